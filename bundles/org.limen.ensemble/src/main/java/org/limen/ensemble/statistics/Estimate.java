package org.limen.ensemble.statistics;

/** A number from a sample, with its 95% confidence interval. */
public record Estimate(double value, double low, double high) {

  /** The 97.5% point of the standard normal distribution. */
  static final double Z = 1.959963984540054;

  /** The share of successes, with Wilson's score interval (JASA 22, 1927). */
  public static Estimate ofShare(long successes, long trials) {
    double share = (double) successes / trials;
    double weight = Z * Z / trials;
    double centre = (share + weight / 2) / (1 + weight);
    double half = Math.sqrt(weight * share * (1 - share) + weight * weight / 4) / (1 + weight);
    return new Estimate(
        share, successes == 0 ? 0 : centre - half, successes == trials ? 1 : centre + half);
  }
}
