package org.limen.fitting;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.limen.ensemble.statistics.Sample;

/**
 * How well some chains of one quantity have mixed. Each chain is split in two and its values are
 * replaced by the normal scores of their ranks, so that neither a trend nor a heavy tail hides.
 *
 * @param rhat the larger of those for the values and for their distances from the median
 * @param ess the effective sample size: the least of those for the bulk and for either 5% tail
 */
public record Mixing(double rhat, double ess) {

  /** The chains are equally long. */
  static Mixing of(double[][] chains) {
    int half = chains[0].length / 2;
    int parts = 2 * chains.length;
    double[] all =
        Stream.of(chains).flatMapToDouble(chain -> Arrays.stream(chain, 0, 2 * half)).toArray();
    double[] ranks = ranks(all);
    double[] scores = scores(ranks);
    double median = new Sample(all).quantile(0.5);
    double[] folded = scores(ranks(DoubleStream.of(all).map(x -> Math.abs(x - median)).toArray()));
    double ess = effective(scores, parts);
    for (double tail : new double[] {0.05, 0.95}) {
      ess =
          Math.min(
              ess,
              effective(
                  DoubleStream.of(ranks).map(rank -> rank <= tail * all.length ? 1 : 0).toArray(),
                  parts));
    }
    double rhat =
        Math.sqrt(
            Math.max(
                pooled(scores, parts) / within(scores, parts, 0),
                pooled(folded, parts) / within(folded, parts, 0)));
    return new Mixing(
        Double.isNaN(rhat) ? Double.POSITIVE_INFINITY : rhat, Double.isNaN(ess) ? 0 : ess);
  }

  /** Equal values share the mean of their ranks. */
  private static double[] ranks(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double[] shared = new double[sorted.length];
    for (int first = 0, last = 0; first < sorted.length; first = last) {
      while (last < sorted.length && sorted[last] == sorted[first]) {
        last++;
      }
      Arrays.fill(shared, first, last, (first + last + 1) / 2.0);
    }
    return DoubleStream.of(values)
        .map(value -> shared[Arrays.binarySearch(sorted, value)])
        .toArray();
  }

  private static double[] scores(double[] ranks) {
    return DoubleStream.of(ranks)
        .map(rank -> Erf.erfInv(2 * (rank - 0.375) / (ranks.length + 0.25) - 1))
        .toArray();
  }

  private static double[] means(double[] all, int parts) {
    int length = all.length / parts;
    return IntStream.range(0, parts)
        .mapToDouble(part -> StatUtils.mean(all, part * length, length))
        .toArray();
  }

  private static double within(double[] all, int parts, int lag) {
    return covariance(all, means(all, parts), lag);
  }

  /** The mean over the parts of the covariance at a lag. */
  private static double covariance(double[] all, double[] means, int lag) {
    int length = all.length / means.length;
    double sum = 0;
    for (int part = 0; part < means.length; part++) {
      for (int k = part * length + lag; k < (part + 1) * length; k++) {
        sum += (all[k] - means[part]) * (all[k - lag] - means[part]);
      }
    }
    return sum / (all.length - means.length);
  }

  private static double pooled(double[] all, int parts) {
    return within(all, parts, 0) * (1 - (double) parts / all.length)
        + StatUtils.variance(means(all, parts));
  }

  /** Adds up the autocorrelations in pairs, for as long as those are positive and fall. */
  private static double effective(double[] all, int parts) {
    double[] means = means(all, parts);
    double variance = covariance(all, means, 0);
    double pooled = pooled(all, parts);
    double time = -1;
    double last = Double.POSITIVE_INFINITY;
    for (int lag = 0; lag + 1 < all.length / parts && last > 0; lag += 2) {
      double pair =
          2
              - (2 * variance - covariance(all, means, lag) - covariance(all, means, lag + 1))
                  / pooled;
      last = Math.min(last, pair);
      time += 2 * Math.max(0, last);
    }
    return all.length / Math.max(1, time);
  }
}
