package org.limen.ensemble.statistics;

import java.util.Arrays;

/**
 * A sample as its different values.
 *
 * @param values ascending
 * @param upTo how many of the sample lie at or below each
 */
public record Cumulative(double[] values, long[] upTo) {

  public long size() {
    return upTo.length == 0 ? 0 : upTo[upTo.length - 1];
  }

  /**
   * The quantile by linear interpolation, as {@link Sample} gives it; NaN if there are no values.
   */
  public double quantile(double share) {
    if (size() == 0) {
      return Double.NaN;
    }
    // In thousandths, so that 5% of 1,001 runs is a whole number of them.
    double position = Math.rint(1000 * share * (size() - 1)) / 1000;
    long below = (long) position;
    return ranked(below)
        + Math.rint(1000 * (position - below)) * (ranked(below + 1) - ranked(below)) / 1000;
  }

  /** The quantile, between the ranks that hold the true one with a chance of 95%. */
  public Estimate estimate(double share) {
    double reach = Estimate.Z * Math.sqrt(share * (1 - share) / size());
    return new Estimate(
        quantile(share),
        quantile(Math.max(0, share - reach)),
        quantile(Math.min(1, share + reach)));
  }

  /** How many lie at or below a level. */
  public long atMost(double level) {
    int place = Arrays.binarySearch(values, Math.nextUp(level));
    int last = (place < 0 ? -place - 1 : place) - 1;
    return last < 0 ? 0 : upTo[last];
  }

  private double ranked(long rank) {
    int place = Arrays.binarySearch(upTo, Math.min(rank + 1, size()));
    return values[place < 0 ? -place - 1 : place];
  }
}
