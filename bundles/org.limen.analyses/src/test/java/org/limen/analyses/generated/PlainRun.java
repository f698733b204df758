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

  static PlainRun of(RealisticModel generated) {
    Values values = generated.values();
    int infectious = values.model().stateIndex("I");
    ModelBuilder builder = values.model().toBuilder();
    builder.addState(State.of("sum", values.model().stateReference(infectious)));
    int sum = values.start().length;
    double quarter = generated.turnover() * (generated.turnover() > 5000 ? LIFETIMES : YEARS);
    double[] sums = new double[9];
    double[] logs = new double[9];
    double eighth = quarter / 2;
    Observer watcher =
        new Observer() {
          private int next = 1;

          @Override
          public boolean step(Segment segment) {
            for (; next < sums.length && segment.end() >= next * eighth; next++) {
              WideState state = new WideState(sum + 1);
              segment.read(next * eighth, state);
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
    double last = (sums[8] - sums[6]) / quarter;
    double before = (sums[6] - sums[4]) / quarter;
    // Two quarters may hold the same whole number of rare outbreaks, and yet not be whole cycles.
    double longer = (sums[8] - sums[5]) / (3 * eighth);
    boolean steady =
        last > 1e-9 * generated.population()
            && Math.abs(last / before - 1) < 1e-4
            && Math.abs(last / longer - 1) < 1e-3;
    boolean falling = logs[8] < Math.min(logs[6] - 20, -50) && logs[6] < logs[4] - 20;
    // An infection that waits for the susceptible to return falls ever more slowly.
    boolean forGood = falling && logs[6] - logs[8] > 0.99 * (logs[4] - logs[6]);
    return new PlainRun(steady ? last : Double.NaN, forGood || Double.isInfinite(logs[8]));
  }
}
