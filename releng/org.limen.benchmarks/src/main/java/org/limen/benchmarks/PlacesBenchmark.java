package org.limen.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Analysis;
import org.limen.scenario.Request;
import org.limen.scenario.run.Library;

/** Reads, runs and judges rings of districts, and districts that are all linked. */
public final class PlacesBenchmark implements Benchmark {
  private final Library library = Library.standard();

  @Override
  public void run(Bench bench) throws Exception {
    Path models = bench.root().resolve("releng/org.limen.benchmarks/threshold");
    String ring = Files.readString(models.resolve("districts.model"));
    for (int size : new int[] {10, 100, 1000}) {
      time(bench, size + " districts", ring.replaceFirst("param n = \\d+", "param n = " + size));
    }
    time(bench, "districts-full", Files.readString(models.resolve("districts-full.model")));
  }

  private void time(Bench bench, String label, String text) throws Exception {
    bench.time("read " + label, 1, 3, () -> ModelParser.parse(text, label));
    Request request = Request.of(Values.of(ModelParser.parse(text, label)));
    for (String id : List.of("simulate", "verdict")) {
      Analysis analysis = library.analyses().find(id).orElseThrow();
      bench.time(id + " " + label, 0, 1, () -> request.run(analysis));
    }
  }
}
