package org.limen.analyses.planning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;
import org.limen.model.Numbers;
import org.limen.model.Range;
import org.limen.planning.LineSearch;
import org.limen.planning.Rounding;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;

/** What the scan of a single unknown shows beyond its least value. */
record ScanReport(Sink sink, PlanWords words, LineSearch line) {
  private static final int MOST_STRETCHES_NAMED = 8;

  void emit() {
    List<Range> successes = line.successes();
    sink.value(
        "successes",
        Data.list(
            successes.stream().map(range -> Data.numbers(range.low(), range.high())).toList()));
    if (line.isFlat()) {
      sink.finding(
          Finding.caveat("Every " + words.name(0) + " that was judged gives this same result."));
    } else if (!successes.isEmpty() && !isOneSided(successes)) {
      sink.finding(
          Finding.caveat(
              "More is not always better here: the goal is reached only for "
                  + words.name(0)
                  + " "
                  + successes.stream()
                      .limit(MOST_STRETCHES_NAMED)
                      .map(this::stretch)
                      .collect(Collectors.joining(", and "))
                  + (successes.size() > MOST_STRETCHES_NAMED
                      ? ", and in further stretches."
                      : ".")));
    }
  }

  private boolean isOneSided(List<Range> successes) {
    Range all = words.unknowns().getFirst().range();
    return successes.size() == 1
        && (successes.getFirst().low() <= all.at(0.01)
            || successes.getFirst().high() >= all.at(0.99));
  }

  /**
   * Its ends are rounded inwards, so that both reach the goal, unless it is too narrow for that.
   */
  private String stretch(Range range) {
    double low = rounded(range.low(), RoundingMode.CEILING);
    double high = rounded(range.high(), RoundingMode.FLOOR);
    Range shown = low <= high ? new Range(low, high) : range;
    return "from "
        + Numbers.significant(shown.low(), 9)
        + words.date(0, shown.low())
        + " to "
        + Numbers.significant(shown.high(), 9)
        + words.date(0, shown.high());
  }

  private static double rounded(double value, RoundingMode way) {
    return BigDecimal.valueOf(value).round(new MathContext(Rounding.DIGITS, way)).doubleValue();
  }
}
