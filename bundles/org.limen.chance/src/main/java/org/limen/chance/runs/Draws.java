package org.limen.chance.runs;

import java.util.SplittableRandom;
import org.apache.commons.math3.special.Gamma;
import org.limen.chance.events.HeadCounts;

/**
 * Random numbers whose distribution changes with every draw, which samplers that prepare for one
 * distribution are too slow for. Counts are doubles, as the states are.
 */
final class Draws {
  /** Below this mean, adding up the probabilities is quicker than rejection. */
  private static final double FEW = 12;

  private final SplittableRandom random;

  /** The stream of one run, which depends on nothing but the seed and the run's number. */
  Draws(long seed, long run) {
    random = new SplittableRandom(new SplittableRandom(seed).nextLong() + run).split();
  }

  long bits() {
    return random.nextLong();
  }

  /** Between 0 and 1, and neither. */
  double uniform() {
    return ((random.nextLong() >>> 12) + 0.5) * 0x1p-52;
  }

  double exponential() {
    return -Math.log(uniform());
  }

  /** One of the two whole numbers beside a value, with the value as its mean. */
  double rounded(double value) {
    return HeadCounts.isWhole(value) ? Math.rint(value) : Math.floor(value + uniform());
  }

  /**
   * The position of one of some weights, by its share of their sum; -1 with the rest of a total.
   */
  int choice(double[] weights, double total) {
    double left = uniform() * total;
    for (int k = 0; k < weights.length; k++) {
      left -= weights[k];
      if (left < 0) {
        return k;
      }
    }
    return -1;
  }

  /** Where the kth of n points lies that are spread at random between 0 and 1. */
  double orderStatistic(double k, double n) {
    if (k == 1) {
      return -Math.expm1(-exponential() / n);
    }
    double before = gamma(k);
    return before / (before + gamma(n - k + 1));
  }

  double poisson(double mean) {
    if (mean >= FEW) {
      return manyPoisson(mean);
    }
    double left = uniform();
    if (left < 1 - mean) {
      return 0;
    }
    double term = Math.exp(-mean);
    int count = 0;
    while ((left -= term) > 0 && term > 0) {
      term *= mean / ++count;
    }
    return term > 0 ? count : poisson(mean);
  }

  /** Halves the trials by their median's order statistic, until few successes are left. */
  double binomial(double trials, double chance) {
    if (trials == 0 || chance <= 0 || chance >= 1) {
      return chance >= 1 ? trials : 0;
    }
    if (chance > 0.5) {
      return trials - binomial(trials, 1 - chance);
    }
    if (trials * chance >= FEW) {
      double k = Math.ceil(trials * chance);
      double at = orderStatistic(k, trials);
      return at <= chance
          ? k + binomial(trials - k, (chance - at) / (1 - at))
          : binomial(k - 1, chance / at);
    }
    double odds = chance / (1 - chance);
    double term = Math.exp(trials * Math.log1p(-chance));
    double left = uniform();
    int count = 0;
    while ((left -= term) > 0 && term > 0) {
      term *= odds * (trials - count) / ++count;
    }
    return term > 0 ? count : binomial(trials, chance);
  }

  /** Marsaglia and Tsang's squeeze, for a shape of 1 or more. */
  private double gamma(double shape) {
    double d = shape - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    while (true) {
      double z = random.nextGaussian();
      double root = 1 + c * z;
      double cube = root * root * root;
      double u = uniform();
      if (root > 0
          && (u < 1 - 0.0331 * z * z * z * z
              || Math.log(u) < z * z / 2 + d * (1 - cube + Math.log(cube)))) {
        return d * cube;
      }
    }
  }

  /** Hörmann's transformed rejection with a squeeze. */
  private double manyPoisson(double mean) {
    double b = 0.931 + 2.53 * Math.sqrt(mean);
    double a = -0.059 + 0.02483 * b;
    while (true) {
      double u = uniform() - 0.5;
      double v = uniform();
      double edge = 0.5 - Math.abs(u);
      double count = Math.floor((2 * a / edge + b) * u + mean + 0.43);
      if (edge >= 0.07 && v * (b - 2) <= 0.9277 * (b - 2) - 3.6224) {
        return count;
      }
      if (count >= 0 && (edge >= 0.013 || v <= edge)) {
        double height = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b);
        if (isUnderPoisson(height, count, mean)) {
          return count;
        }
      }
    }
  }

  /** By Stirling's series, in a form that stays accurate for a mean of billions. */
  private static boolean isUnderPoisson(double height, double count, double mean) {
    if (count < FEW) {
      return Math.log(height) <= count * Math.log(mean) - mean - Gamma.logGamma(count + 1);
    }
    double excess = count - mean;
    double series = (1.0 / 12 - 1 / (360 * count * count)) / count;
    return Math.log(height * Math.sqrt(2 * Math.PI * count))
        <= excess - count * Math.log1p(excess / mean) - series;
  }
}
