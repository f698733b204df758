package org.limen.analyses.ensemble;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.limen.ensemble.Factor;
import org.limen.ensemble.Tally;
import org.limen.model.Numbers;
import org.limen.scenario.Data;
import org.limen.scenario.Sink;

/** Tells the user how many runs went wrong and why, with a run to repeat for each reason. */
final class Troubles {
  private static final int MOST_INPUTS_NAMED = 12;

  private Troubles() {}

  static void report(Tally tally, List<Factor> factors, Sink sink) {
    sink.value("runs", tally.runs());
    sink.value("failed", tally.incomplete());
    sink.value("problems", Data.list(tally.troubles().stream().map(Troubles::data).toList()));
    for (Tally.Trouble trouble : tally.troubles()) {
      String fate =
          switch (trouble.severity()) {
            case FAILED -> "failed";
            case NO_VALUE -> "had no value";
            case WARNED -> "gave a warning";
          };
      sink.warning(
          "%s of %s runs %s. In run %s (%s): %s"
              .formatted(
                  trouble.count(),
                  tally.runs(),
                  fate,
                  trouble.run() + 1,
                  inputs(factors, trouble.point()),
                  trouble.message()));
    }
  }

  private static String inputs(List<Factor> factors, List<Double> point) {
    return IntStream.range(0, Math.min(factors.size(), MOST_INPUTS_NAMED))
        .mapToObj(j -> factors.get(j).label() + "=" + Numbers.significant(point.get(j), 6))
        .collect(Collectors.joining(",", "", factors.size() > MOST_INPUTS_NAMED ? ",…" : ""));
  }

  private static Data data(Tally.Trouble trouble) {
    return Data.fields()
        .with("kind", trouble.severity().name().toLowerCase(Locale.ROOT))
        .with("count", trouble.count())
        .with("first_run", trouble.run() + 1)
        .with("message", trouble.message());
  }
}
