package org.limen.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Thresholds with their advice, as whole commands, in units of the one on dengue-culling. */
public final class ThresholdBenchmark implements Benchmark {
  @Override
  public void run(Bench bench) throws Exception {
    Path models = bench.root().resolve("releng/org.limen.benchmarks/threshold");
    List<String> plain = command(bench, "threshold", "dengue-culling");
    double unit = bench.time("threshold dengue-culling", 2, 5, () -> StartUpBenchmark.run(plain));
    List<String> lines =
        new ArrayList<>(
            List.of("threshold delay270", "threshold seasons", "threshold districts-full"));
    for (int size : new int[] {10, 100, 1000}) {
      lines.add("threshold districts --set=n=" + size);
      lines.add("critical districts --vary=phi --set=n=" + size);
      lines.add("elasticity districts --set=n=" + size);
    }
    for (String line : lines) {
      String[] arguments = line.split(" ");
      arguments[1] = models.resolve(arguments[1] + ".model").toString();
      double millis = bench.time(line, 0, 3, () -> StartUpBenchmark.run(command(bench, arguments)));
      bench.report("  the same", millis / unit, "units");
    }
  }

  private static List<String> command(Bench bench, String... arguments) {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.addFirst(bench.root().resolve("limen").toString());
    return command;
  }
}
