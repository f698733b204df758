package org.limen.surveillance;

/** How far a count is from its expected value, on the scale of twice the log-likelihood. */
public final class CountDeviance {
  private CountDeviance() {}

  /**
   * For variance = mean + dispersion × mean²: negative binomial, or Poisson at a dispersion of 0.
   */
  public static double of(double count, double mean, double dispersion) {
    // Both terms are written in the relative error, so that they keep their digits as it vanishes.
    double error = count - mean;
    double own =
        count > 0
            ? count * (count > mean / 2 ? Math.log1p(error / mean) : Math.log(count / mean))
            : 0;
    double shared =
        dispersion == 0
            ? error
            : (count + 1 / dispersion) * Math.log1p(dispersion * error / (1 + dispersion * mean));
    return Math.max(0, 2 * (own - shared));
  }
}
