package org.limen.fitting;

import java.util.LinkedHashMap;
import java.util.SequencedMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.limen.model.Numbers;

/**
 * What the residuals say against a fitted curve.
 *
 * @param warnings sentences, by their ids
 * @param misses whether it is so far from the observations that no advice should rest on it
 */
public record Misfit(SequencedMap<String, String> warnings, boolean misses) {
  private static final double UNLIKELY = 0.001;
  private static final double WIDE_DISPERSION = 1;

  /**
   * A curve whose total is further than this factor from the reported one has not found the counts.
   */
  private static final double FAR_OFF = 3;

  /**
   * A curve whose residuals come in runs misses unless it leaves less than this share of the
   * variation.
   */
  private static final double UNEXPLAINED = 0.5;

  public static Misfit of(FittedCurve curve) {
    FitProblem problem = curve.problem();
    SequencedMap<String, String> warnings = new LinkedHashMap<>();
    double[] all = curve.residuals();
    boolean misses = false;
    for (int b = 0; b < problem.blocks().size(); b++) {
      FitProblem.Block block = problem.blocks().get(b);
      int[] seen = block.observations();
      double squares = IntStream.of(seen).mapToDouble(i -> all[i] * all[i]).sum();
      int freedom = Math.max(1, seen.length - problem.unknowns().size());
      if (block.errors() == ErrorModel.POISSON
          && squares > 1.5 * freedom
          && Gamma.regularizedGammaQ(freedom / 2.0, squares / 2) < UNLIKELY) {
        warnings.put(
            "overdispersed",
            "The counts vary "
                + Numbers.brief(squares / freedom)
                + " times as much as Poisson counts would, so the intervals are too narrow. Use --errors negative-binomial.");
      }
      if (block.errors() == ErrorModel.NEGATIVE_BINOMIAL && curve.scatter()[b] > WIDE_DISPERSION) {
        warnings.put(
            "wide-scatter",
            "The counts scatter about the curve by more than its own height. Check the flow, its scale and the bounds.");
        misses = true;
      }
      double lagged =
          IntStream.of(seen)
              .filter(i -> i > 0)
              .mapToDouble(i -> all[i] * all[i - 1])
              .filter(x -> !Double.isNaN(x))
              .sum();
      boolean visible = squares > 0.1 * seen.length;
      if (visible && lagged / squares > Math.max(0.3, 2 / Math.sqrt(seen.length))) {
        warnings.put(
            "residual-runs",
            "The residuals come in runs (autocorrelation "
                + Numbers.significant(lagged / squares, 2)
                + "): the model misses some of the curve's shape, and the intervals are too narrow.");
        misses |= unexplained(curve, seen) > UNEXPLAINED;
      }
      double expected = IntStream.of(seen).mapToDouble(i -> Math.abs(curve.expected()[i])).sum();
      double total = IntStream.of(seen).mapToDouble(i -> Math.abs(problem.counts()[i])).sum();
      if (expected > FAR_OFF * total || total > FAR_OFF * expected) {
        warnings.put(
            "far-off",
            "The model's total is far from the reported one. If its states are shares, multiply --flow by the population.");
        misses = true;
      }
    }
    return new Misfit(warnings, misses);
  }

  /** Of the variation of the square roots, on which counts of all sizes scatter about alike. */
  private static double unexplained(FittedCurve curve, int[] seen) {
    double[] roots =
        IntStream.of(seen)
            .mapToDouble(i -> Math.sqrt(Math.abs(curve.problem().counts()[i])))
            .toArray();
    double left =
        IntStream.range(0, seen.length)
            .mapToDouble(
                k -> Math.pow(roots[k] - Math.sqrt(Math.abs(curve.expected()[seen[k]])), 2))
            .sum();
    return left / (StatUtils.populationVariance(roots) * roots.length);
  }
}
