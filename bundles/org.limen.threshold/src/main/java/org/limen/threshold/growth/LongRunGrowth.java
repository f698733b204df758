package org.limen.threshold.growth;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.BumpWindow;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Rhythm;
import org.limen.model.AnalysisException;
import org.limen.solver.Tolerance;

/**
 * Growth where nothing repeats exactly: the time average of the logarithmic growth, weighted by a
 * smooth bump. That converges faster than any power on quasi-periodic motion (Das and Yorke 2018).
 */
final class LongRunGrowth implements Growth {
  private static final Tolerance TOLERANCE = Tolerance.of(1e-9);
  private static final int FEWEST_STRIDES = 64;
  private static final int LONGEST_PERIODS_AT_FIRST = 3;
  private static final long MOST_STEPS = 1_500_000;

  /** Agreement of two windows, as a share of the typical growth in a stride. */
  private static final double CONVERGED = 2e-8;

  private static final double USABLE = 1e-4;
  private static final double SEARCH = 1e-3;

  private final Past start;
  private final double stride;
  private final double firstWindow;
  private final DoubleFunction<LinearRun> runs;
  private final Map<Double, Double> known = new HashMap<>();
  private double roughness;

  LongRunGrowth(RareInfection infection, RareInfection.Scaled scaled) {
    Rhythm rhythm = infection.rhythm();
    double longestPeriod = Arrays.stream(rhythm.periods()).max().orElse(0);
    double fastest = Matrices.largest(infection.atStart().transitions().diagonal());
    // Samples are a pulse period apart, so that they vary smoothly.
    stride =
        rhythm.trains().stream()
            .mapToDouble(Rhythm.Train::period)
            .min()
            .orElse(longestPeriod > 0 ? longestPeriod : fastest > 0 ? 1 / fastest : 1);
    start =
        LinearRun.beside(
            infection.background().past(), LinearRun.spread(infection.invasion().size()));
    runs = factor -> infection.run(infection.parameters(scaled, factor, 0, 0), TOLERANCE);
    firstWindow =
        Math.max(FEWEST_STRIDES, Math.ceil(LONGEST_PERIODS_AT_FIRST * longestPeriod / stride));
  }

  @Override
  public double roughness() {
    return roughness;
  }

  @Override
  public double accuracy() {
    return Math.max(1e-8, roughness);
  }

  @Override
  public double rate(double factor) {
    return known.computeIfAbsent(factor, key -> average(key, Double.NaN));
  }

  @Override
  public double rateBeside(double target, double factor) {
    return known.containsKey(factor) ? known.get(factor) : average(factor, target);
  }

  /**
   * @param target the rate that a search is after, or NaN for full accuracy
   */
  private double average(double factor, double target) {
    if (2 * firstWindow > MOST_STEPS) {
      throw new AnalysisException(
          "The pulses are too frequent beside the longest period to average the growth over it.");
    }
    LinearRun run = runs.apply(factor);
    long mostSteps = MOST_STEPS / Math.max(1, start.now().length / 10);
    double[] logs = new double[0];
    Past past = start;
    double previous = Double.NaN;
    for (int count = (int) firstWindow; ; count *= 2) {
      int done = logs.length;
      logs = Arrays.copyOf(logs, count);
      for (int k = done; k < count; k++) {
        LinearRun.Result next = run.advance(past, k * stride, (k + 1) * stride);
        if (!Double.isFinite(next.logScale())) {
          return next.logScale();
        }
        past = next.past();
        logs[k] = next.logScale();
      }
      double mean = weightedMean(logs);
      // Near the threshold the mean is zero, so the error is measured against the swings as well.
      double size =
          Arrays.stream(logs).map(Math::abs).average().orElseThrow() + Math.abs(logs[0]) + 1e-3;
      double error = Math.abs(mean - previous) / size;
      double distance = Math.abs(mean - target * stride) / size;
      if (error < SEARCH * distance) {
        return mean / stride;
      }
      boolean exhausted = done > 0 && 2 * run.steps() > mostSteps;
      if (error < CONVERGED || exhausted && error < USABLE) {
        roughness = error < CONVERGED ? roughness : Math.max(roughness, error);
        // To search on within the error would only chase noise.
        return distance < error ? target : mean / stride;
      }
      if (exhausted) {
        throw new AnalysisException(
            "The long-run growth rate did not converge. The model may be chaotic.");
      }
      previous = mean;
    }
  }

  private static double weightedMean(double[] samples) {
    double sum = 0;
    double weights = 0;
    for (int k = 0; k < samples.length; k++) {
      double share = (k + 0.5) / samples.length;
      double weight = BumpWindow.weight(share);
      sum += weight * samples[k];
      weights += weight;
    }
    return sum / weights;
  }
}
