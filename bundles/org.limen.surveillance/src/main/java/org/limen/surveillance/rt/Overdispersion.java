package org.limen.surveillance.rt;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;

/**
 * How much more than Poisson counts the cases scatter about the renewal equation: α in variance =
 * mean + α mean². It comes from second differences of cases over infectiousness, which a steady
 * drift in R leaves alone.
 *
 * @param freedom the degrees of freedom of the estimate
 */
record Overdispersion(double alpha, int freedom) {
  /** Neighbouring second differences share their terms, so each is worth about half of one. */
  private static final double WORTH = 18.0 / 35;

  /** Counts are taken as Poisson unless their scatter would be this rare. */
  private static final double RARE = 0.005;

  private static final double MAX_ALPHA = 100;

  /** The scatter in some periods, if it is clearly more than Poisson. */
  static Optional<Overdispersion> in(
      int[] periods, IntToDoubleFunction cases, IntToDoubleFunction infectiousness) {
    int[] used = IntStream.of(periods).filter(i -> infectiousness.applyAsDouble(i) > 0).toArray();
    List<double[]> bends = new ArrayList<>();
    for (int k = 1; k + 1 < used.length; k++) {
      double bend = 0;
      double perRatio = 0;
      double sum = 0;
      double exposure = 0;
      for (int j = -1; j <= 1; j++) {
        double weight = j == 0 ? 1 : -0.5;
        double own = infectiousness.applyAsDouble(used[k + j]);
        bend += weight * cases.applyAsDouble(used[k + j]) / own;
        perRatio += weight * weight / own;
        sum += cases.applyAsDouble(used[k + j]);
        exposure += own;
      }
      double ratio = sum / exposure;
      if (sum > 0) {
        // The square, and its expected value per unit of Poisson and of extra variance.
        bends.add(new double[] {bend * bend, ratio * perRatio, 1.5 * ratio * ratio});
      }
    }
    DoubleUnaryOperator pearson =
        alpha -> bends.stream().mapToDouble(b -> b[0] / (b[1] + alpha * b[2])).sum();
    int n = bends.size();
    if (n < 2
        || Gamma.regularizedGammaQ(WORTH * n / 2, WORTH * pearson.applyAsDouble(0) / 2) > RARE) {
      return Optional.empty();
    }
    double alpha =
        pearson.applyAsDouble(MAX_ALPHA) > n
            ? MAX_ALPHA
            : new BrentSolver(1e-6, 1e-12)
                .solve(200, a -> pearson.applyAsDouble(a) - n, 0, MAX_ALPHA);
    return Optional.of(new Overdispersion(alpha, (int) Math.max(2, WORTH * n)));
  }

  double variance(double mean) {
    return mean * (1 + alpha * mean);
  }
}
