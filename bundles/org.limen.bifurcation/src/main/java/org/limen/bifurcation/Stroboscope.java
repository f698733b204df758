package org.limen.bifurcation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.Window;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.dynamics.steady.Rhythm;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.solver.Observer;
import org.limen.solver.Segment;
import org.limen.solver.Tolerance;

/**
 * The values that a quantity keeps coming back to on the attractor of the model's own start: once
 * in each period of the pulses or seasons, or else at its peaks and troughs.
 */
public final class Stroboscope {
  private static final Tolerance ACCURACY = Tolerance.of(1e-10);

  /** The steps of the solver that one period of settling stands for. */
  private static final int STEPS_PER_PERIOD = 100;

  /** A run that has not settled goes on for this many times as long, and again. */
  private static final int PATIENCE = 4;

  private static final int ATTEMPTS = 3;
  private static final int FEWEST_STEPS = 3000;

  /** Values within this share of each other are one. */
  private static final double SAME = 1e-6;

  /** The same near zero, as a share of the largest, for a quantity that changes sign. */
  private static final double SAME_AT_ZERO = 1e-9;

  private final Quantity quantity;
  private final int settle;
  private final int keep;

  /** What is recorded. */
  @FunctionalInterface
  public interface Quantity {
    /**
     * @param state the states that feed back
     */
    double at(LongRun run, double time, double[] state);
  }

  /**
   * What one run showed.
   *
   * @param values the distinct ones, in ascending order; where it is undecided, the latest
   */
  public record Flashes(Attractor attractor, double[] values) {}

  /**
   * @param settle about how many periods to allow at first for a run to settle
   * @param keep the periods to look at, where they do not repeat
   */
  public Stroboscope(Quantity quantity, int settle, int keep) {
    this.quantity = quantity;
    this.settle = settle;
    this.keep = keep;
  }

  /** The time between flashes; 0 if the model has no endless pulses or seasons. */
  public static double period(LongRun run) {
    Rhythm rhythm = run.regime().rhythm();
    return run.period() > 0 ? run.period() : Matrices.largest(rhythm.periods());
  }

  /** Throws an AnalysisException if the run fails. */
  public Flashes at(Values values, Progress progress) {
    LongRun run = LongRun.of(values, progress);
    long steps = Math.max(FEWEST_STEPS, (long) settle * STEPS_PER_PERIOD);
    Past start = run.afterCampaign(values.start());
    Attractor end = run.from(start, steps);
    for (int attempt = 1;
        attempt < ATTEMPTS && end instanceof Attractor.Undecided undecided && !undecided.failed();
        attempt++) {
      steps *= PATIENCE;
      end = run.from(start, steps);
    }
    if (end instanceof Attractor.Undecided undecided && undecided.failed()) {
      throw new AnalysisException(undecided.reason());
    }
    return new Flashes(end, distinct(record(run, end)));
  }

  private double[] record(LongRun run, Attractor end) {
    Window window = end.window();
    if (end instanceof Attractor.Steady found && !found.steady().slice().isCycle()) {
      return found.steady().atEachPeriod().stream()
          .mapToDouble(state -> quantity.at(run, 0, state))
          .toArray();
    }
    Propagator propagator = window.regime().propagator(ACCURACY);
    double period = period(run);
    if (period == 0) {
      Turns turns = new Turns(run);
      // A cycle is gone round twice, so that a turn at its very start is seen too.
      double length = end instanceof Attractor.LimitCycle ? 2 * window.length() : window.length();
      if (length > 0) {
        propagator.advance(window.start(), window.from(), window.from() + length, turns);
      }
      double[] seen = turns.seen.build().toArray();
      return seen.length > 0
          ? seen
          : new double[] {quantity.at(run, window.from(), window.start().now())};
    }
    double[] seen = new double[keep];
    Past past = window.start();
    double time = window.from();
    for (int flash = 0; flash < keep; flash++) {
      double next = period * (Math.ceil(window.from() / period) + flash + 1);
      past = propagator.advance(past, time, next);
      time = next;
      seen[flash] = quantity.at(run, time, past.now());
    }
    return seen;
  }

  private static double[] distinct(double[] seen) {
    Arrays.sort(seen);
    double floor =
        seen[0] < 0
            ? SAME_AT_ZERO
                * Matrices.largest(DoubleStream.of(seen).filter(Double::isFinite).toArray())
            : 0;
    DoubleStream.Builder distinct = DoubleStream.builder().add(seen[0]);
    double last = seen[0];
    for (double value : seen) {
      if (value - last > SAME * Math.abs(value) + floor) {
        distinct.add(value);
        last = value;
      }
    }
    return distinct.build().toArray();
  }

  /** Collects the quantity wherever it turns or jumps. */
  private final class Turns implements Observer {
    private static final int PARTS = 4;

    /** The quantity's slope is a difference over this share of a step. */
    private static final double NUDGE = 1e-5;

    private static final int MOST_EVALUATIONS = 200;

    private final DoubleStream.Builder seen = DoubleStream.builder();
    private final LongRun run;
    private final double[] state;
    private int count;
    private double trend;

    Turns(LongRun run) {
      this.run = run;
      state = new double[run.regime().reference().length];
    }

    @Override
    public boolean step(Segment segment) {
      DoubleUnaryOperator curve =
          time -> {
            segment.read(time, state);
            return quantity.at(run, time, state);
          };
      double part = (segment.end() - segment.start()) / PARTS;
      double nudge = NUDGE * part;
      for (int node = 0; node <= PARTS; node++) {
        double time = Math.min(segment.start() + node * part, segment.end() - nudge);
        double slope = curve.applyAsDouble(time + nudge) - curve.applyAsDouble(time);
        if (slope * trend < 0) {
          add(
              node == 0
                  ? curve.applyAsDouble(time)
                  : extreme(curve, time - part + 2 * nudge, time + nudge, trend > 0));
        }
        trend = slope == 0 ? trend : Math.signum(slope);
      }
      return count < 2 * keep;
    }

    @Override
    public boolean pulse(int pulse, double t, double[] before, double[] after) {
      double from = quantity.at(run, t, Arrays.copyOf(before, state.length));
      double to = quantity.at(run, t, Arrays.copyOf(after, state.length));
      if (from != to) {
        add(from);
        add(to);
        trend = 0;
      }
      return true;
    }

    private static double extreme(DoubleUnaryOperator curve, double from, double to, boolean peak) {
      return new BrentOptimizer(SAME, SAME)
          .optimize(
              new MaxEval(MOST_EVALUATIONS),
              new UnivariateObjectiveFunction(
                  share -> curve.applyAsDouble(from + share * (to - from))),
              peak ? GoalType.MAXIMIZE : GoalType.MINIMIZE,
              new SearchInterval(0, 1))
          .getValue();
    }

    private void add(double value) {
      seen.add(value);
      count++;
    }
  }
}
