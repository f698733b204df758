package org.limen.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.limen.chance.branching.Introductions;
import org.limen.chance.branching.Surroundings;
import org.limen.chance.events.JumpModel;
import org.limen.chance.runs.Method;
import org.limen.chance.runs.SamplePath;
import org.limen.chance.runs.StochasticModel;
import org.limen.chance.runs.StochasticSimulator;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.run.Library;
import org.limen.solver.Grid;

/** Stochastic runs beside the plain C program, and the cost of an event as districts are added. */
public final class ChanceBenchmark implements Benchmark {
  private static final int ROUNDS = 5;
  private static final int EXACT_RUNS = 20;
  private static final int LEAPING_RUNS = 400;
  private static final Pattern PEER_TIME = Pattern.compile("([\\d.]+) ms a run");

  private final Path folder = Path.of(System.getProperty("limen.shared"), "bench");

  /** The processor time of a run, and its number of events. */
  private record Cost(double millis, double events) {}

  @Override
  public void run(Bench bench) throws Exception {
    if (!Files.isDirectory(folder)) {
      System.err.println("Left out: there is no " + folder + ".");
      return;
    }
    Values values = load("host-vector.model", Map.of());
    Path peer = bench.root().resolve(".cache/ssa");
    Files.createDirectories(peer.getParent());
    Programs.output(
        "gcc",
        "-O3",
        "-march=native",
        "-o",
        peer.toString(),
        folder.resolve("ssa.c").toString(),
        "-lm");
    StochasticSimulator exact = simulator(values, 365, Method.EXACT);
    StochasticSimulator auto = simulator(values, 365, Method.AUTO);
    double[][] millis = new double[3][ROUNDS + 1];
    for (int round = 0; round <= ROUNDS; round++) {
      Matcher printed =
          PEER_TIME.matcher(
              Programs.output(peer.toString(), Integer.toString(EXACT_RUNS), "10", "365"));
      millis[0][round] = printed.find() ? Double.parseDouble(printed.group(1)) : Double.NaN;
      millis[1][round] = cost(exact, EXACT_RUNS).millis();
      millis[2][round] = cost(auto, LEAPING_RUNS).millis();
    }
    double[] medians =
        Stream.of(millis).mapToDouble(each -> StatUtils.percentile(each, 1, ROUNDS, 50)).toArray();
    bench.report("A year of host-vector in C", medians[0], "CPU ms");
    bench.report("The same, exact", medians[1], "CPU ms");
    bench.report("The same, auto", medians[2], "CPU ms");
    bench.report("Exact, as a share of C's time", medians[1] / medians[0], "");
    bench.report("Auto, times as fast as C", medians[0] / medians[2], "");
    for (int n : new int[] {10, 100, 1000}) {
      StochasticSimulator districts =
          simulator(
              load("districts.model", Map.of("n", "" + n, "phi", "0")), 2000 / n, Method.EXACT);
      cost(districts, 2);
      Cost cost = cost(districts, 4);
      bench.report(
          "An exact event among " + n + " districts",
          1e6 * cost.millis() / cost.events(),
          "CPU ns");
    }
    Values culling =
        Overrides.NONE.apply(Library.standard().open("dengue-culling").model().orElseThrow());
    bench.time(
        "The outbreak figure of dengue-culling",
        20,
        20,
        () ->
            Introductions.of(
                    JumpModel.of(culling.model()),
                    culling,
                    Surroundings.Basis.SETTLED,
                    Progress.NONE)
                .over(Grid.rows(183, 0, 6).times()));
  }

  private Values load(String file, Map<String, String> set) {
    return new Overrides(set, Map.of())
        .apply(Library.standard().open(folder.resolve(file).toString()).model().orElseThrow());
  }

  /** It reads every state once a day, as the peer does. */
  private static StochasticSimulator simulator(Values values, double to, Method method) {
    List<Expr> states =
        IntStream.range(0, values.start().length)
            .<Expr>mapToObj(values.model()::stateReference)
            .toList();
    return StochasticModel.of(JumpModel.of(values.model()), states)
        .simulator(values, Grid.every(1, 0, to).times(), method);
  }

  private static Cost cost(StochasticSimulator simulator, int runs) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long began = threads.getCurrentThreadCpuTime();
    double events = 0;
    for (int run = 0; run < runs; run++) {
      SamplePath path = simulator.run(1, run, Progress.NONE);
      events += path.drawn() + path.leapt();
    }
    return new Cost((threads.getCurrentThreadCpuTime() - began) / 1e6 / runs, events / runs);
  }
}
