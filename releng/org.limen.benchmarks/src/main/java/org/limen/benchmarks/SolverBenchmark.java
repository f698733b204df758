package org.limen.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.solver.CompiledModel;
import org.limen.solver.Run;
import org.limen.solver.Simulator;

/** Single runs: small, stiff, delayed and large, and what each allocates. */
public final class SolverBenchmark implements Benchmark {
  private static final String ROBERTSON =
      """
      a' = -0.04*a + 1e4*b*c
      b' = 0.04*a - 1e4*b*c - 3e7*b^2
      c' = 3e7*b^2
      a(0) = 1
      """;

  private static final String MACKEY_GLASS =
      """
      x' = 0.2*x(t - 17)/(1 + x(t - 17)^10) - 0.1*x
      x(0) = 1.2
      """;

  private static final String PATCH =
      """
      cases# = 0.5*S#*I#/(S# + I# + R#)
      S#' = 0.1 - cases# - 1e-4*S#
      I#' = cases# - 0.2*I# + 0.01*(I@ - I#)
      R#' = 0.2*I# - 1e-4*R#
      S#(0) = 1000
      """;

  @Override
  public void run(Bench bench) throws Exception {
    String releases =
        Files.readString(
            bench.root().resolve("releng/org.limen.benchmarks/ensemble/releases.model"));
    warm(bench, "a year of weekly releases", releases, 365);
    warm(bench, "Robertson's problem to 1e5", ROBERTSON, 1e5);
    warm(bench, "Mackey and Glass's delay equation to 1,000", MACKEY_GLASS, 1000);
    for (int patches : new int[] {167, 1667}) {
      Model ring = ModelParser.parse(ring(patches), "ring");
      bench.time(
          "compile and run a year of " + 3 * patches + " states",
          1,
          3,
          () ->
              CompiledModel.of(ring.toBuilder().build())
                  .simulator()
                  .run(Run.of(Values.of(ring), 0, 365)));
    }
  }

  private static void warm(Bench bench, String label, String text, double to) throws Exception {
    Model model = ModelParser.parse(text, label);
    Simulator simulator = CompiledModel.of(model).simulator();
    Run run = Run.of(Values.of(model), 0, to);
    bench.time(label, 1500, 201, () -> simulator.run(run));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    long steps = simulator.run(run).steps();
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    bench.report("  allocated in its " + steps + " steps", bytes, "bytes");
  }

  private static String ring(int patches) {
    StringBuilder text = new StringBuilder("I0(0) = 1\n");
    for (int i = 0; i < patches; i++) {
      text.append(
          PATCH
              .replace("#", Integer.toString(i))
              .replace("@", Integer.toString((i + 1) % patches)));
    }
    return text.toString();
  }
}
