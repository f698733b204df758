package org.limen.ensemble.statistics;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** The values of one output over the runs that gave it. */
public final class Sample {
  private final double[] sorted;

  /** Leaves out the values that are not finite. */
  public Sample(double[] values) {
    sorted = Arrays.stream(values).filter(Double::isFinite).toArray();
    Arrays.sort(sorted);
  }

  public int size() {
    return sorted.length;
  }

  public double mean() {
    return StatUtils.mean(sorted);
  }

  /** The sample standard deviation. */
  public double deviation() {
    return size() < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(sorted));
  }

  /** The quantile by linear interpolation, which is R's default; NaN if the sample is empty. */
  public double quantile(double share) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double position = share * (sorted.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }

  /** Whether the values differ by no more than this share of their size. */
  public boolean isConstant(double resolution) {
    double least = quantile(0);
    double greatest = quantile(1);
    return greatest - least <= resolution * Math.max(Math.abs(least), Math.abs(greatest));
  }

  /** The chance of a value strictly below a level. */
  public Estimate chanceBelow(double level) {
    return Estimate.ofShare(Arrays.stream(sorted).filter(value -> value < level).count(), size());
  }

  /** The edges of equal bins over the sample's range, about as many as the root of its size. */
  public double[] binEdges() {
    int bins = Math.clamp(Math.round(Math.sqrt(size())), 1, 50);
    double least = quantile(0);
    double width = quantile(1) - least;
    double[] edges = new double[bins + 1];
    Arrays.setAll(edges, i -> least + width * i / bins);
    return edges;
  }

  /** The share of the sample in each bin. The last bin includes its upper edge. */
  public double[] shares(double[] edges) {
    double[] shares = new double[edges.length - 1];
    int bin = 0;
    for (double value : sorted) {
      while (bin + 1 < shares.length && value >= edges[bin + 1]) {
        bin++;
      }
      shares[bin] += 1.0 / size();
    }
    return shares;
  }
}
