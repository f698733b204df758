package org.limen.benchmarks;

import java.nio.file.Path;
import java.util.List;
import org.limen.model.TextFiles;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Analyses;
import org.limen.scenario.Analysis;
import org.limen.scenario.Request;
import org.limen.scenario.run.Library;

/** Verdicts and basins of models that settle slowly, or have many states. */
public final class LongRunBenchmark implements Benchmark {
  @Override
  public void run(Bench bench) throws Exception {
    Analyses analyses = Library.standard().analyses();
    Analysis verdict = analyses.find("verdict").orElseThrow();
    Analysis basins = analyses.find("basins").orElseThrow();
    for (String name : List.of("ross", "seasons", "delayed-patches", "erlang100")) {
      Request request = request(text(bench, name));
      bench.time("Verdict on " + name, 0, 1, () -> request.run(verdict));
      bench.time("  with no advice", 0, 1, () -> request.with("no-advice", "true").run(verdict));
    }
    Request map = request(text(bench, "ross")).with("vary", "I_h=0:100", "I_v=0:100");
    bench.time("100 x 100 basin map of ross", 0, 1, () -> map.run(basins));
    for (int count : new int[] {10, 100, 1000}) {
      Request districts =
          request(text(bench, "districts").replace("n = 100", "n = " + count))
              .with("no-advice", "true");
      bench.time(
          "Verdict on " + count + " districts, with no advice", 0, 1, () -> districts.run(verdict));
    }
  }

  private static String text(Bench bench, String name) {
    Path folder = bench.root().resolve("releng/org.limen.benchmarks/threshold");
    return TextFiles.read(folder.resolve(name + ".model"));
  }

  private static Request request(String text) {
    return Request.of(Values.of(ModelParser.parse(text, "benchmark")));
  }
}
