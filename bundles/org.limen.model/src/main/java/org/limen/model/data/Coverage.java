package org.limen.model.data;

import java.util.List;
import java.util.Optional;
import org.limen.model.Range;
import org.limen.model.structure.PulseTrain;

/**
 * The times for which an input has data.
 *
 * @param input its name
 * @param file as the model names it
 * @param span from its first value to where its last one ends
 * @param gaps in order
 * @param calendar by which messages give dates
 */
public record Coverage(
    String input, String file, Range span, List<Gap> gaps, Optional<Calendar> calendar) {
  private static final int MOST_NAMED = 3;

  public Coverage {
    gaps = List.copyOf(gaps);
  }

  /**
   * Rows that are absent or have no value.
   *
   * @param affected the times at which the input would need them
   * @param missing the times of the first and the last such row
   * @param bridged whether it is short enough for a straight line to stand in
   */
  public record Gap(Range affected, Range missing, boolean bridged) {}

  /** Why the input cannot be read from one time to another, if so. */
  public Optional<String> refusal(double from, double to) {
    double rounding = PulseTrain.rounding(Math.abs(from) + Math.abs(to), span.low());
    boolean early = from < span.low() - rounding;
    if (early || to > span.high() + rounding) {
      return Optional.of(
          "The run needs "
              + input
              + (early ? " from " + when(from) : " until " + when(to))
              + ", but "
              + file
              + " covers only "
              + when(span.low())
              + " to "
              + when(span.high())
              + ". "
              + (early ? "Start later" : "End sooner")
              + ", add rows, or make it a typical year with \"repeats\".");
    }
    return within(from, to, false).stream()
        .findFirst()
        .map(
            gap ->
                file
                    + " has no value of "
                    + input
                    + " from "
                    + describe(gap)
                    + ", which is too long a gap to bridge. Run before or after it, or fill it in.");
  }

  /** Names the gaps that are bridged from one time to another, if there are any. */
  public Optional<String> note(double from, double to) {
    List<Gap> bridged = within(from, to, true);
    if (bridged.isEmpty()) {
      return Optional.empty();
    }
    List<String> named = bridged.stream().limit(MOST_NAMED).map(this::describe).toList();
    int more = bridged.size() - named.size();
    return Optional.of(
        file
            + " has no value of "
            + input
            + " for "
            + String.join(", ", named)
            + (more > 0 ? " and " + more + (more == 1 ? " more gap" : " more gaps") : "")
            + ". Straight lines bridge "
            + (bridged.size() == 1 ? "the gap." : "the gaps."));
  }

  /** The end of the stretch with no long gap that starts at a time. */
  public double endFrom(double from) {
    return within(from, span.high(), false).stream()
        .mapToDouble(gap -> gap.affected.low())
        .findFirst()
        .orElse(span.high());
  }

  private List<Gap> within(double from, double to, boolean bridged) {
    double rounding = PulseTrain.rounding(from, to);
    return gaps.stream()
        .filter(
            gap ->
                gap.bridged == bridged
                    && gap.affected.low() < to - rounding
                    && gap.affected.high() > from + rounding)
        .toList();
  }

  private String describe(Gap gap) {
    String first = when(gap.missing.low());
    String last = when(gap.missing.high());
    return first.equals(last) ? first : first + " to " + last;
  }

  private String when(double time) {
    return Calendar.describe(time, calendar);
  }
}
