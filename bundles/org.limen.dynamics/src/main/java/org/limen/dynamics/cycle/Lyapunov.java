package org.limen.dynamics.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.dynamics.steady.Regime;
import org.limen.solver.Tolerance;

/**
 * The largest Lyapunov exponent: how fast, on average, two close runs part. It is measured on two
 * runs and not on the variational equation (Benettin, Galgani and Strelcyn 1976), so that triggered
 * pulses and rates that jump count too.
 *
 * @param exponent in a unit of time
 * @param error its standard error, from the scatter between parts of the run
 * @param duration of the run that it was measured on
 */
public record Lyapunov(double exponent, double error, double duration) {
  private static final double STANDARD_ERRORS = 3;

  /** Runs on a torus part too, but in proportion to the time, and never by this many e-folds. */
  private static final double LEAST_FOLDS = 12;

  /** Whether close runs part beyond doubt. */
  public boolean isChaotic() {
    return exponent > STANDARD_ERRORS * error && exponent * duration > LEAST_FOLDS;
  }

  /**
   * From a state on the attractor at time 0. States that are zero there stay so.
   *
   * @param steps about how many steps of the solver to spend
   * @throws org.limen.model.AnalysisException if the simulation fails
   */
  public static Lyapunov of(Regime regime, Past start, long steps) {
    return new Pair(regime, start).measure(steps);
  }

  /** A run, and another that is kept close beside it. */
  private static final class Pair {
    private static final Tolerance ACCURACY = Tolerance.of(1e-11);

    /** Their relative distance: far above the solver's error, and far below any curvature. */
    private static final double APART = 1e-7;

    private static final double NEAREST = APART / 30;
    private static final double FARTHEST = APART * 10;
    private static final double MOST_FOLDS_IN_A_STRETCH = 4;
    private static final int BATCHES = 10;
    private static final int FEWEST_STRETCHES = 10 * (BATCHES + 1);
    private static final int MOST_STRETCHES = 20_000;
    private static final int MOST_DOUBLINGS = 40;
    private static final int SAMPLES_OF_THE_PAST = 8;

    private final Propagator propagator;
    private final double[] least;
    private final double[] greatest;
    private final double shortest;
    private Past run;
    private Past beside;

    Pair(Regime regime, Past start) {
      propagator = regime.propagator(ACCURACY);
      run = start;
      least = start.now().clone();
      greatest = start.now().clone();
      double[] periods = regime.rhythm().periods();
      shortest = Arrays.stream(periods).min().orElseGet(() -> regime.fastestTimeScale(start));
      double[] factors = new SplittableRandom(1).doubles(least.length, 0.5, 1).toArray();
      beside =
          start.map(
              state -> {
                double[] moved = new double[state.length];
                Arrays.setAll(moved, i -> state[i] * (1 - APART * factors[i]));
                return regime
                    .totals()
                    .complete(Matrices.select(moved, regime.totals().free()), state);
              });
    }

    Lyapunov measure(long steps) {
      List<double[]> stretches = new ArrayList<>();
      double time = 0;
      int doublings = 0;
      while (stretches.size() < FEWEST_STRETCHES
          || propagator.steps() < steps && stretches.size() < MOST_STRETCHES) {
        double length = Math.scalb(shortest, doublings);
        long before = propagator.steps();
        double folds = advance(time, time + length);
        time += length;
        stretches.add(new double[] {length, folds});
        if (Math.abs(folds) > MOST_FOLDS_IN_A_STRETCH) {
          doublings = Math.max(0, doublings - 1);
        } else if (Math.abs(folds) < 1
            && propagator.steps() - before < steps / FEWEST_STRETCHES / 4) {
          doublings = Math.min(MOST_DOUBLINGS, doublings + 1);
        }
      }
      return summarise(stretches);
    }

    /** The first batch is left out, as the disturbance has yet to find its direction. */
    private static Lyapunov summarise(List<double[]> stretches) {
      SummaryStatistics rates = new SummaryStatistics();
      double duration = 0;
      double total = 0;
      for (int batch = 1; batch <= BATCHES; batch++) {
        List<double[]> part =
            stretches.subList(
                batch * stretches.size() / (BATCHES + 1),
                (batch + 1) * stretches.size() / (BATCHES + 1));
        double length = part.stream().mapToDouble(each -> each[0]).sum();
        double folds = part.stream().mapToDouble(each -> each[1]).sum();
        rates.addValue(folds / length);
        duration += length;
        total += folds;
      }
      return new Lyapunov(
          total / duration, rates.getStandardDeviation() / Math.sqrt(BATCHES), duration);
    }

    /** By how many e-folds the two part. */
    private double advance(double from, double to) {
      double before = distance();
      run = propagator.advance(run, from, to);
      beside = propagator.advance(beside, from, to);
      double after = distance();
      Arrays.setAll(least, i -> Math.min(least[i], run.now()[i]));
      Arrays.setAll(greatest, i -> Math.max(greatest[i], run.now()[i]));
      // Only when needed, since pushing them apart may leave the states that the model allows.
      if (after > FARTHEST || after < NEAREST) {
        beside = run.towards(beside, APART / after);
      }
      return Math.log(after / before);
    }

    /** A population counts by its logarithm, so that a deep trough does not look like calm. */
    private double distance() {
      double most = Math.ulp(1.0);
      int samples = propagator.longestLag() > 0 ? SAMPLES_OF_THE_PAST : 0;
      for (int i = 0; i < least.length; i++) {
        for (int sample = 0; sample <= samples; sample++) {
          double time = -propagator.longestLag() * (sample - 0.5) / SAMPLES_OF_THE_PAST;
          double own = sample == 0 ? run.now()[i] : run.value(i, time);
          double other = sample == 0 ? beside.now()[i] : beside.value(i, time);
          double size = least[i] > 0 && own > 0 ? own : Math.max(greatest[i], -least[i]);
          most = size > 0 ? Math.max(most, Math.abs(other - own) / size) : most;
        }
      }
      return most;
    }
  }
}
