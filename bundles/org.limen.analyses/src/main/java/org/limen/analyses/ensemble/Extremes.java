package org.limen.analyses.ensemble;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.ensemble.output.Evaluation;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.Numbers;

/** The least and the greatest value of a sweep's first few outputs. */
final class Extremes {
  private static final int MOST = 4;

  private final List<OutputFormula> formulas;
  private final List<DoubleSummaryStatistics> seen;

  Extremes(List<OutputFormula> formulas) {
    this.formulas = formulas;
    seen =
        Stream.generate(DoubleSummaryStatistics::new)
            .limit(Math.min(MOST, formulas.size()))
            .toList();
  }

  void add(Evaluation result) {
    for (int i = 0; i < seen.size(); i++) {
      if (!Double.isNaN(result.value(i))) {
        seen.get(i).accept(result.value(i));
      }
    }
  }

  Optional<String> describe(long runs) {
    String ranges =
        IntStream.range(0, seen.size())
            .filter(i -> seen.get(i).getCount() > 0)
            .mapToObj(
                i ->
                    formulas.get(i).text()
                        + " goes from "
                        + Numbers.brief(seen.get(i).getMin())
                        + " to "
                        + Numbers.brief(seen.get(i).getMax()))
            .collect(Collectors.joining(", "));
    return ranges.isEmpty() || runs < 2
        ? Optional.empty()
        : Optional.of("Over " + runs + " runs, " + ranges + ".");
  }
}
