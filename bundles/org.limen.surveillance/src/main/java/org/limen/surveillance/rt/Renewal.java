package org.limen.surveillance.rt;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.limen.model.InputException;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;

/**
 * The instantaneous reproduction number of Cori et al. (2013), with imported cases as in Thompson
 * et al. (2019): local cases are Poisson with mean R times the infectiousness of all earlier cases.
 *
 * <p>With weekly or monthly counts and an interval in days, each period is first spread over its
 * days along the local exponential trend. That is exact under steady growth, however short the
 * interval.
 */
public final class Renewal {
  /** A period is not used if more than this share of its infectors would lie in gaps. */
  private static final double MOST_IN_GAPS = 0.01;

  private static final double STEEPEST_LOG_RATIO = 3;

  private final CaseSeries local;
  private final SerialInterval interval;
  private final GammaBelief prior;
  private final double[] infectiousness;

  /** A gamma distribution for R. */
  public record GammaBelief(double shape, double scale) {
    public static GammaBelief of(double mean, double sd) {
      if (!(mean >= 1e-3 && mean <= 1e3 && sd >= 1e-3 && sd <= 1e3)) {
        throw new InputException(
            "A prior needs a mean and a standard deviation from 0.001 to 1000.");
      }
      return new GammaBelief(mean * mean / (sd * sd), sd * sd / mean);
    }

    public double mean() {
      return shape * scale;
    }

    public double sd() {
      return Math.sqrt(shape) * scale;
    }

    public double quantile(double probability) {
      if (shape > 1e5) {
        // The cube root is normal to rounding here (Wilson and Hilferty), and the series is slow.
        double z = Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
        return mean() * Math.pow(1 - 1 / (9 * shape) + z / (3 * Math.sqrt(shape)), 3);
      }
      double high = shape + 10 * Math.sqrt(shape) + 20;
      return scale
          * new BrentSolver(1e-12, 1e-14, 0)
              .solve(1000, x -> Gamma.regularizedGammaP(shape, x) - probability, 0, high, shape);
    }

    /** The mean, with the central 95% credible interval. */
    public Interval interval() {
      return new Interval(mean(), quantile(1 - Interval.UPPER), quantile(Interval.UPPER));
    }
  }

  /**
   * @param local the cases that were infected here
   * @param all those and the imported cases, on the same timeline
   */
  public Renewal(CaseSeries local, CaseSeries all, SerialInterval interval, GammaBelief prior) {
    this.local = local;
    this.interval = interval;
    this.prior = prior;
    Timeline timeline = all.timeline();
    int[] firstSteps = new int[all.size() + 1];
    Arrays.setAll(
        firstSteps,
        i ->
            interval instanceof SerialInterval.Tabulated
                ? i
                : (int) Math.round(timeline.elapsed(i)));
    double[] fine = spread(all, firstSteps);
    double[] weights = interval.weights();
    infectiousness = new double[all.size()];
    for (int period = 0; period < all.size(); period++) {
      for (int t = firstSteps[period]; t < firstSteps[period + 1]; t++) {
        infectiousness[period] += infectiousness(fine, weights, t);
      }
    }
  }

  /** The posterior for an R that is constant over the window. */
  public GammaBelief estimate(Window window) {
    if (local.timeline().elapsed(window.last() + 1) <= interval.meanDays()) {
      throw new NoEstimate("the counts so far span less than one serial interval");
    }
    int[] usable = usable(window);
    if (usable.length == 0) {
      throw new NoEstimate(
          window.last() == 0
              ? "there are no earlier cases"
              : "the counts of possible infectors are missing");
    }
    double cases = Arrays.stream(usable).mapToDouble(local::count).sum();
    double exposure = Arrays.stream(usable).mapToDouble(i -> infectiousness[i]).sum();
    if (exposure == 0) {
      throw new NoEstimate(
          cases == 0
              ? "there are no cases"
              : "there are no earlier cases that could have caused these");
    }
    return new GammaBelief(prior.shape() + cases, 1 / (1 / prior.scale() + exposure));
  }

  /** The periods of a window whose own count, and those of their infectors, are known. */
  public int[] usable(Window window) {
    return IntStream.of(local.reported(window))
        .filter(i -> i > 0 && !Double.isNaN(infectiousness[i]))
        .toArray();
  }

  /** The cases that a period would have at R = 1. */
  public double infectiousness(int period) {
    return infectiousness[period];
  }

  private static double infectiousness(double[] cases, double[] weights, int t) {
    double sum = 0;
    double inGaps = 0;
    for (int lag = 1; lag < weights.length && lag <= t; lag++) {
      if (Double.isNaN(cases[t - lag])) {
        inGaps += weights[lag];
      } else {
        sum += weights[lag] * cases[t - lag];
      }
    }
    return inGaps > MOST_IN_GAPS ? Double.NaN : sum / (1 - inGaps);
  }

  private static double[] spread(CaseSeries series, int[] firstSteps) {
    double[] fine = new double[firstSteps[series.size()]];
    for (int period = 0; period < series.size(); period++) {
      int steps = firstSteps[period + 1] - firstSteps[period];
      double trend = steps == 1 ? 0 : trend(series, period);
      double sum = IntStream.range(0, steps).mapToDouble(day -> Math.exp(trend * day)).sum();
      for (int day = 0; day < steps; day++) {
        fine[firstSteps[period] + day] = series.count(period) * Math.exp(trend * day) / sum;
      }
    }
    return fine;
  }

  /** The growth rate a day, from the neighbours that are reported. */
  private static double trend(CaseSeries series, int period) {
    int before = period > 0 && !series.isMissing(period - 1) ? period - 1 : period;
    int after = period + 1 < series.size() && !series.isMissing(period + 1) ? period + 1 : period;
    if (before == after || series.isMissing(period)) {
      return 0;
    }
    double ratio = Math.max(0.5, series.count(after)) / Math.max(0.5, series.count(before));
    Timeline timeline = series.timeline();
    double rate =
        Math.log(ratio * timeline.days(before) / timeline.days(after))
            / timeline.between(before, after);
    double steepest = STEEPEST_LOG_RATIO / timeline.days(period);
    return Math.clamp(rate, -steepest, steepest);
  }
}
