package org.limen.threshold.growth;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.limen.dynamics.steady.Past;
import org.limen.model.AnalysisException;
import org.limen.solver.Tolerance;

/**
 * Growth where nothing repeats exactly: the time average of the logarithmic growth, weighted by a
 * smooth bump. That converges faster than any power on quasi-periodic motion (Das and Yorke 2018).
 */
final class LongRunGrowth implements Growth {
  private static final Tolerance TOLERANCE = Tolerance.of(1e-9);

  /** For a first look, which is enough far from a threshold. */
  private static final Tolerance LOOSE = Tolerance.of(1e-6);

  private static final int LONGEST_PERIODS_AT_FIRST = 3;
  private static final long MOST_STEPS = 1_500_000;

  /** Agreement of two windows, as a share of the typical growth in a stride. */
  private static final double CONVERGED = 2e-8;

  private static final double USABLE = 1e-4;
  private static final double SEARCH = Root.NOISE / 4;

  private final Past start;
  private final Window first;
  private final BiFunction<Double, Tolerance, LinearRun> runs;
  private final Map<Double, Double> known = new HashMap<>();
  private double roughness;

  LongRunGrowth(RareInfection infection, RareInfection.Scaled scaled) {
    first = Window.of(infection, 0, LONGEST_PERIODS_AT_FIRST);
    start =
        LinearRun.beside(
            infection.background().past(), LinearRun.spread(infection.invasion().size()));
    runs =
        (factor, tolerance) -> infection.run(infection.parameters(scaled, factor, 0, 0), tolerance);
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
    return known.computeIfAbsent(factor, key -> average(runs.apply(key, TOLERANCE), Double.NaN));
  }

  @Override
  public double rateBeside(double target, double factor) {
    if (known.containsKey(factor)) {
      return known.get(factor);
    }
    double rough = average(runs.apply(factor, LOOSE), target);
    return Double.isNaN(rough) ? average(runs.apply(factor, TOLERANCE), target) : rough;
  }

  /**
   * @param target the rate that a search is after, or NaN for full accuracy
   * @return NaN if a loose run is too near the target to tell
   */
  private double average(LinearRun run, double target) {
    double stride = first.stride();
    boolean loose = run.tolerance() == LOOSE.relative();
    long mostSteps = MOST_STEPS / Math.max(1, start.now().length / 10);
    double[] logs = new double[0];
    Past past = start;
    double previous = Double.NaN;
    for (Window window = first; ; window = window.doubled()) {
      int count = window.count();
      int done = logs.length;
      logs = Arrays.copyOf(logs, count);
      for (int k = done; k < count; k++) {
        LinearRun.Result next = run.advance(past, window.time(k), window.time(k + 1));
        if (!Double.isFinite(next.logScale())) {
          return next.logScale();
        }
        past = next.past();
        logs[k] = next.logScale();
      }
      double mean = window.mean(logs);
      // Near the threshold the mean is zero, so the error is measured against the swings as well.
      double size =
          Arrays.stream(logs).map(Math::abs).average().orElseThrow() + Math.abs(logs[0]) + 1e-3;
      double error = Math.abs(mean - previous) / size;
      double distance = Math.abs(mean - target * stride) / size;
      if (loose
          && (window.count() > 4 * first.count()
              || run.errorInRate() * stride / size > SEARCH * distance)) {
        return Double.NaN;
      }
      if (error < SEARCH * distance) {
        return mean / stride;
      }
      boolean exhausted = !loose && done > 0 && 2 * run.steps() > mostSteps;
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
}
