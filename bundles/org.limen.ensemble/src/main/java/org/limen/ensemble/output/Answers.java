package org.limen.ensemble.output;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.limen.ensemble.output.Evaluation.Gap;
import org.limen.ensemble.output.Slots.Slot;
import org.limen.model.Values;

/** One run on its way to an {@link Evaluation}: the answers so far, and why some do not exist. */
final class Answers {
  private final Values values;
  private final double[] numbers;
  private final Gap[] gaps;
  private List<String> warnings = List.of();

  Answers(Values values, Slots slots) {
    this.values = values;
    numbers = Arrays.copyOf(values.parameters(), slots.width());
    gaps = new Gap[numbers.length];
  }

  Values values() {
    return values;
  }

  /** The parameters followed by the answers: the array itself, as kernels take it. */
  double[] numbers() {
    return numbers;
  }

  void put(Slot slot, double value) {
    numbers[slot.index()] = value;
    // A final value may stand in a branch that is not taken: the whole formula is judged later.
    if (Double.isNaN(value) && slot.kind() != QueryKind.FINAL) {
      fail(slot, slot.answer().name() + " is undefined.");
    }
  }

  void fail(Slot slot, String reason) {
    leave(slot, new Gap(reason, true));
  }

  void leave(Slot slot, Gap gap) {
    gaps[slot.index()] = gap;
  }

  /** Why the first of these that has no answer has none. */
  Optional<Gap> gap(List<Slot> slots) {
    for (int i = 0; i < slots.size(); i++) {
      if (gaps[slots.get(i).index()] != null) {
        return Optional.of(gaps[slots.get(i).index()]);
      }
    }
    return Optional.empty();
  }

  void warn(List<String> more) {
    if (!more.isEmpty()) {
      warnings = Stream.concat(warnings.stream(), more.stream()).distinct().toList();
    }
  }

  List<String> warnings() {
    return warnings;
  }
}
