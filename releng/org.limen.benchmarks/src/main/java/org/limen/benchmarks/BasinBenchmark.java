package org.limen.benchmarks;

import org.limen.model.Values;
import org.limen.scenario.Analysis;
import org.limen.scenario.Request;
import org.limen.scenario.run.Library;

/** Basin maps of 200 by 200 starts, with their figures and tables. */
public final class BasinBenchmark implements Benchmark {
  private final Library library = Library.standard();

  @Override
  public void run(Bench bench) throws Exception {
    time(bench, "roguing-continuous", "X=1:100", "Y=0:2");
    time(bench, "wolbachia-release", "FU=0:20", "FI=0:5");
  }

  private void time(Bench bench, String name, String... varied) throws Exception {
    Analysis basins = library.analyses().find("basins").orElseThrow();
    Request request =
        Request.of(Values.of(library.open(name).model().orElseThrow()))
            .with("vary", varied)
            .with("grid", "200");
    bench.time("200 x 200 basin map of " + name, 1, 3, () -> request.run(basins));
  }
}
