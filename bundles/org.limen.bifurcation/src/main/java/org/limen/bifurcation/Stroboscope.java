package org.limen.bifurcation;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.dynamics.steady.Rhythm;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyModel;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.solver.CompiledModel;
import org.limen.solver.Observer;
import org.limen.solver.Run;
import org.limen.solver.Segment;
import org.limen.solver.Tolerance;
import org.limen.threshold.critical.Scan;

/**
 * The values that one state keeps coming back to from the model's own start: once in each period of
 * the pulses or seasons, or else at its peaks and troughs. One value is a steady state, two are a
 * doubled period or a limit cycle, and a smear is a torus or chaos.
 */
public final class Stroboscope {
  private static final Tolerance ACCURACY = Tolerance.of(1e-8);
  private static final int SETTLING_STEPS = 2000;

  /** With no period to count, this many steps of the solver stand for one. */
  private static final int STEPS_PER_TURN = 15;

  private static final double FOR_EVER = 1e7;

  private final int state;
  private final int settle;
  private final int keep;
  private final Progress progress;

  /**
   * @param state its position in the model
   * @param settle the periods to leave out at first
   * @param keep the periods to look at
   */
  public Stroboscope(int state, int settle, int keep, Progress progress) {
    this.state = state;
    this.settle = settle;
    this.keep = keep;
    this.progress = progress;
  }

  /** The time between flashes; 0 if the model has no endless pulses or seasons. */
  public static double period(Values values) {
    Rhythm rhythm = SteadyModel.of(values.model()).rhythm(values, Campaigns.ENDED);
    return rhythm.kind() == Rhythm.Kind.PERIODIC
        ? rhythm.period()
        : Matrices.largest(rhythm.periods());
  }

  /** The distinct values, in ascending order. Throws an AnalysisException if the run fails. */
  public double[] at(Values values) {
    double[] seen = settled(values).orElseGet(() -> simulated(values));
    Arrays.sort(seen);
    double same = 1e-6 * Matrices.largest(seen);
    DoubleStream.Builder distinct = DoubleStream.builder();
    double last = Double.NEGATIVE_INFINITY;
    for (double value : seen) {
      if (value - last > same) {
        distinct.add(value);
        last = value;
      }
    }
    return distinct.build().toArray();
  }

  /** Newton's method finishes what would take a slow compartment thousands of periods. */
  private Optional<double[]> settled(Values values) {
    if (values.model().pulses().stream()
        .anyMatch(pulse -> pulse.schedule() instanceof Schedule.When)) {
      return Optional.empty();
    }
    try {
      LongRun run = LongRun.of(Slice.of(values, Campaigns.ENDED, progress));
      return run.settle(run.afterCampaign(values.start()), SETTLING_STEPS, LongRun.NO_SHORTCUT)
          .steadyState()
          .filter(steady -> !steady.slice().isCycle())
          .map(this::visits);
    } catch (AnalysisException leftToSimulation) {
      return Optional.empty();
    }
  }

  private double[] visits(SteadyState steady) {
    Slice slice = steady.slice();
    double[] seen = new double[slice.cycles()];
    Past past = steady.past();
    for (int cycle = 0; cycle < seen.length; cycle++) {
      if (cycle > 0) {
        past =
            slice
                .regime()
                .propagator(Propagator.TIGHT)
                .advance(past, 0, steady.period() / seen.length);
      }
      seen[cycle] = slice.withCounters(past.now())[state];
    }
    return seen;
  }

  private double[] simulated(Values values) {
    double period = period(values);
    if (period == 0) {
      Turns turns = new Turns();
      Run run = Run.of(values, 0, FOR_EVER).withTolerance(ACCURACY).withProgress(progress.silent());
      double last = CompiledModel.of(values.model()).simulator().run(run, turns).state()[state];
      double[] seen = turns.seen.build().toArray();
      return seen.length == 0 ? new double[] {last} : seen;
    }
    Propagator propagator = new Propagator(values.model(), values.parameters(), ACCURACY, progress);
    long first = Math.max(settle, (long) Math.ceil(propagator.longestLag() / period));
    Past past = propagator.begin(values.start(), first * period);
    double[] seen = new double[keep];
    for (int flash = 0; flash < keep; flash++) {
      past = propagator.advance(past, (first + flash) * period, (first + flash + 1) * period);
      seen[flash] = past.now()[state];
    }
    return seen;
  }

  /** Collects the state wherever it turns or jumps, once the run has settled. */
  private final class Turns implements Observer {
    private final DoubleStream.Builder seen = DoubleStream.builder();
    private long steps;

    @Override
    public boolean step(Segment segment) {
      DoubleUnaryOperator slope = time -> segment.slope(state, time);
      if (++steps > (long) settle * STEPS_PER_TURN
          && slope.applyAsDouble(segment.start()) * slope.applyAsDouble(segment.end()) < 0) {
        seen.add(segment.value(state, Scan.root(slope, segment.start(), segment.end(), 1e-12)));
      }
      return steps < (long) (settle + keep) * STEPS_PER_TURN;
    }

    @Override
    public boolean pulse(int pulse, double t, double[] before, double[] after) {
      if (steps > (long) settle * STEPS_PER_TURN) {
        seen.add(before[state]).add(after[state]);
      }
      return true;
    }
  }
}
