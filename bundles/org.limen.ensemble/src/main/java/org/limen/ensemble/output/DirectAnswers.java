package org.limen.ensemble.output;

import java.util.List;
import java.util.OptionalDouble;
import org.limen.ensemble.output.Evaluation.Gap;
import org.limen.ensemble.output.Slots.Slot;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.threshold.Threshold;
import org.limen.threshold.critical.CriticalValues;

/** Answers the queries of one run that do not simulate up to the horizon. */
final class DirectAnswers {
  private final Outputs outputs;
  private final Answers answers;
  private final Horizon horizon;
  private final Progress progress;
  private Threshold threshold;

  DirectAnswers(Outputs outputs, Answers answers, Horizon horizon, Progress progress) {
    this.outputs = outputs;
    this.answers = answers;
    this.horizon = horizon;
    this.progress = progress;
  }

  void answer(Slot slot) {
    try {
      switch (slot.kind()) {
        case INITIAL -> answers.put(slot, atStart(slot.argument()));
        case R0 -> answers.put(slot, threshold().r0());
        case GROWTH_RATE -> answers.put(slot, threshold().growthRate());
        case R0_HOST_TO_HOST ->
            putIfPresent(
                slot,
                threshold().hostToHost(),
                "There is no host-to-host number: transmission does not alternate between two groups.");
        case MULTIPLIER ->
            putIfPresent(
                slot,
                threshold().multiplier(),
                "There is no multiplier: the model has no period. Use growth_rate() or r0().");
        case CRITICAL -> critical(slot);
        case ORBIT_MEAN ->
            answers.put(slot, outputs.orbitMean(slot).at(answers.values(), horizon, progress));
        default -> throw new IllegalArgumentException(slot.kind() + " needs a simulation");
      }
    } catch (AnalysisException | InputException e) {
      answers.fail(slot, e.getMessage());
    }
  }

  private double atStart(Expr formula) {
    return Evaluator.at(horizon.from(), answers.values().start(), answers.numbers()).value(formula);
  }

  private Threshold threshold() {
    if (threshold == null) {
      threshold = Threshold.of(answers.values(), progress);
    }
    return threshold;
  }

  private void putIfPresent(Slot slot, OptionalDouble value, String otherwise) {
    answers.put(slot, value.orElseThrow(() -> new AnalysisException(otherwise)));
  }

  private void critical(Slot slot) {
    Expr.Param parameter = (Expr.Param) slot.argument();
    Range range = new Range(atStart(slot.arguments().get(1)), atStart(slot.arguments().get(2)));
    if (!(range.width() > 0 && Double.isFinite(range.width()))) {
      throw new InputException(slot.answer().name() + " needs a finite range, lower end first.");
    }
    CriticalValues found =
        CriticalValues.find(answers.values(), parameter.index(), range, progress);
    List<Double> values = found.values();
    if (values.isEmpty()) {
      String side = found.bestGrowth() > 0 ? "above" : "below";
      String span = Numbers.brief(range.low()) + " to " + Numbers.brief(range.high());
      answers.leave(
          slot,
          new Gap(
              "R0 stays " + side + " 1 for " + parameter.name() + " from " + span + ".", false));
      return;
    }
    if (values.size() > 1) {
      answers.warn(
          List.of("R0 is 1 at several values of " + parameter.name() + "; the least is given."));
    }
    answers.put(slot, values.getFirst());
  }
}
