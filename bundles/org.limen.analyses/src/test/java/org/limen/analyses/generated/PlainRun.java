package org.limen.analyses.generated;

import java.util.Arrays;
import org.limen.model.ModelBuilder;
import org.limen.model.State;
import org.limen.model.Values;
import org.limen.solver.CompiledModel;
import org.limen.solver.Observer;
import org.limen.solver.Run;
import org.limen.solver.Segment;
import org.limen.solver.WideState;

/**
 * The long run of a generated model by simulation alone, with nothing of the dynamics bundle.
 *
 * @param mean of the infectious hosts over the last quarter; NaN if it was still changing
 * @param diesOut whether they fell by many powers of ten in each of the last two quarters
 */
record PlainRun(double mean, boolean diesOut) {
  /** Turnovers of the slowest part in a quarter of the run, if that is slow and if it is not. */
  private static final int LIFETIMES = 4;

  private static final int YEARS = 12;

  /** Readings in a quarter. */
  private static final int Q = 100;

  static PlainRun of(RealisticModel generated) {
    Values values = generated.values();
    int infectious = values.model().stateIndex("I");
    ModelBuilder builder = values.model().toBuilder();
    builder.addState(State.of("sum", values.model().stateReference(infectious)));
    int sum = values.start().length;
    double quarter = generated.turnover() * (generated.turnover() > 5000 ? LIFETIMES : YEARS);
    double[] sums = new double[4 * Q + 1];
    double[] logs = new double[4 * Q + 1];
    double step = quarter / Q;
    Observer watcher =
        new Observer() {
          private int next = 1;

          @Override
          public boolean step(Segment segment) {
            for (; next < sums.length && segment.end() >= next * step; next++) {
              WideState state = new WideState(sum + 1);
              segment.read(next * step, state);
              sums[next] = state.value(sum);
              logs[next] = state.logSize(infectious);
            }
            return true;
          }
        };
    Run run =
        Run.of(values.parameters(), Arrays.copyOf(values.start(), sum + 1), 0, 4 * quarter + 1)
            .withTolerance(1e-7);
    CompiledModel.of(builder.build()).simulator().run(run, watcher);
    double last = (sums[4 * Q] - sums[3 * Q]) / quarter;
    double before = (sums[3 * Q] - sums[2 * Q]) / quarter;
    // Two quarters may hold the same whole number of rare outbreaks, and yet not be whole cycles.
    double weighted = 0;
    for (int k = 0; k < 2 * Q; k++) {
      double bump = 8.0 / 3 * Math.pow(Math.sin(Math.PI * (k + 0.5) / (2 * Q)), 4);
      weighted += bump * (sums[2 * Q + k + 1] - sums[2 * Q + k]) / (2 * quarter);
    }
    boolean steady =
        last > 1e-9 * generated.population()
            && Math.abs(last / before - 1) < 1e-4
            && Math.abs(last / weighted - 1) < 1e-3;
    boolean falling =
        logs[4 * Q] < Math.min(logs[3 * Q] - 20, -50) && logs[3 * Q] < logs[2 * Q] - 20;
    // An infection that waits for the susceptible to return falls ever more slowly.
    boolean forGood = falling && logs[3 * Q] - logs[4 * Q] > 0.99 * (logs[2 * Q] - logs[3 * Q]);
    return new PlainRun(steady ? last : Double.NaN, forGood || Double.isInfinite(logs[4 * Q]));
  }
}
