package org.limen.fitting;

import java.util.Arrays;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.limen.surveillance.CountDeviance;

/**
 * How counts scatter about their expected values. The scatter's own size is α in variance = mean +
 * α mean² for the negative binomial, the variance for least squares, and 0 for Poisson counts.
 */
public enum ErrorModel {
  NEGATIVE_BINOMIAL,
  POISSON,
  LEAST_SQUARES;

  private static final double LEAST_DISPERSION = 1e-9;
  private static final double MOST_DISPERSION = 100;
  private static final double LARGE_COUNT = 200;

  /** Residuals below this share of the mean count are the integrator's error, not the data's. */
  private static final double RESOLUTION = 1e-6;

  /** The size of the scatter that is most likely, given the expected counts. */
  double bestScatter(double[] counts, double[] means) {
    return switch (this) {
      case POISSON -> 0;
      case LEAST_SQUARES -> {
        double floor = RESOLUTION * Arrays.stream(counts).average().orElseThrow();
        yield Math.max(floor * floor, squares(counts, means) / counts.length);
      }
      case NEGATIVE_BINOMIAL ->
          Math.exp(
              new BrentOptimizer(1e-6, 1e-5)
                  .optimize(
                      new MaxEval(200),
                      new UnivariateObjectiveFunction(log -> loss(counts, means, Math.exp(log))),
                      GoalType.MINIMIZE,
                      new SearchInterval(
                          Math.log(LEAST_DISPERSION), Math.log(MOST_DISPERSION), Math.log(0.05)))
                  .getPoint());
    };
  }

  /** The negative log-likelihood. */
  double loss(double[] counts, double[] means, double scatter) {
    if (this == LEAST_SQUARES) {
      return (counts.length * Math.log(2 * Math.PI * scatter) + squares(counts, means) / scatter)
          / 2;
    }
    double loss = 0;
    for (int i = 0; i < counts.length; i++) {
      loss +=
          CountDeviance.of(counts[i], means[i], scatter) / 2
              - logDensityAtOwnMean(counts[i], scatter);
    }
    return loss;
  }

  private static double logDensityAtOwnMean(double count, double dispersion) {
    if (count == 0) {
      return 0;
    }
    if (dispersion == 0) {
      return count * Math.log(count) - count - Gamma.logGamma(count + 1);
    }
    double size = 1 / dispersion;
    return -Math.log(count)
        - Beta.logBeta(count, size)
        - size * Math.log1p(count / size)
        - count * Math.log1p(size / count);
  }

  public double variance(double mean, double scatter) {
    return this == LEAST_SQUARES ? scatter : mean * (1 + scatter * mean);
  }

  /** The deviance residual, which is near standard normal if the model is right. */
  public double residual(double count, double mean, double scatter) {
    return this == LEAST_SQUARES
        ? (count - mean) / Math.sqrt(scatter)
        : Math.copySign(Math.sqrt(CountDeviance.of(count, mean, scatter)), count - mean);
  }

  /** The count that is not exceeded with the given probability. */
  public double quantile(double probability, double mean, double scatter) {
    double sd = Math.sqrt(variance(mean, scatter));
    if (this == LEAST_SQUARES || (mean > 1e4 && sd < 0.02 * mean)) {
      return mean + sd * Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
    }
    double below = -1;
    double above = Math.ceil(mean + sd / Math.sqrt(1 - probability));
    while (above - below > Math.max(1, 1e-9 * above)) {
      double count = Math.floor((below + above) / 2);
      double share =
          scatter * mean < 1e-3
              ? Gamma.regularizedGammaQ(count + 1, mean)
              : Beta.regularizedBeta(1 / (1 + scatter * mean), 1 / scatter, count + 1);
      below = share < probability ? count : below;
      above = share < probability ? above : count;
    }
    return above;
  }

  /** A random observation. */
  double draw(double mean, double scatter, RandomGenerator random) {
    if (this == LEAST_SQUARES || mean <= 0) {
      return mean + (this == LEAST_SQUARES ? Math.sqrt(scatter) * random.nextGaussian() : 0);
    }
    double rate =
        scatter > 0 ? new GammaDistribution(random, 1 / scatter, mean * scatter).sample() : mean;
    // The library's sampler of large counts is slow, and they are all but normal.
    return rate > LARGE_COUNT
        ? Math.max(0, Math.rint(rate + Math.sqrt(rate) * random.nextGaussian()))
        : rate > 0
            ? new PoissonDistribution(
                    random,
                    rate,
                    PoissonDistribution.DEFAULT_EPSILON,
                    PoissonDistribution.DEFAULT_MAX_ITERATIONS)
                .sample()
            : 0;
  }

  private static double squares(double[] counts, double[] means) {
    double sum = 0;
    for (int i = 0; i < counts.length; i++) {
      sum += (counts[i] - means[i]) * (counts[i] - means[i]);
    }
    return sum;
  }
}
