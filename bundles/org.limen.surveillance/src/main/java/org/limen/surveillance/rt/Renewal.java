package org.limen.surveillance.rt;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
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
  /**
   * Gaps among a period's infectors are bridged, as weekends must be, up to this share of them.
   * Past it the period is not used.
   */
  private static final double MOST_IN_GAPS = 0.4;

  /** The scatter of the counts is judged on at least so many periods, up to the window's end. */
  private static final int PERIODS_FOR_SCATTER = 28;

  private static final double STEEPEST_LOG_RATIO = 3;

  private final CaseSeries local;
  private final SerialInterval interval;
  private final GammaBelief prior;
  private final double[] infectiousness;
  private final double[] weights;
  private final int[] firstSteps;
  private final CaseSeries bridged;
  private final Map<Integer, Double> studentFactors = new HashMap<>();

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
    firstSteps = new int[all.size() + 1];
    Arrays.setAll(
        firstSteps,
        i ->
            interval instanceof SerialInterval.Tabulated
                ? i
                : (int) Math.round(timeline.elapsed(i)));
    bridged = bridged(all);
    double[] fine = spread(bridged, firstSteps);
    BitSet inGaps = new BitSet();
    all.gaps(timeline.all())
        .forEach(gap -> inGaps.set(firstSteps[gap.first()], firstSteps[gap.last() + 1]));
    weights = interval.weights();
    infectiousness = new double[all.size()];
    for (int period = 0; period < all.size(); period++) {
      for (int t = firstSteps[period]; t < firstSteps[period + 1]; t++) {
        infectiousness[period] += infectiousness(fine, inGaps, t);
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

  /**
   * A belief with the same mean that allows for counts which scatter more than Poisson ones;
   * nothing if they do not. The scatter may lie in the infections, or in the reports, where it also
   * blurs the infectors. The wider of the two is taken.
   */
  public Optional<GammaBelief> widened(Window window, GammaBelief poisson) {
    Window recent =
        new Window(
            Math.clamp(window.last() + 1L - PERIODS_FOR_SCATTER, 0, window.first()), window.last());
    int[] settled =
        IntStream.of(usable(recent))
            .filter(i -> local.timeline().elapsed(i) >= interval.meanDays())
            .toArray();
    return Overdispersion.in(settled, local::count, this::infectiousness)
        .map(
            scatter -> {
              int[] usable = usable(window);
              double expected =
                  poisson.mean() * IntStream.of(usable).mapToDouble(this::infectiousness).sum();
              double ofInfections =
                  IntStream.of(usable)
                      .mapToDouble(i -> scatter.variance(poisson.mean() * infectiousness[i]))
                      .sum();
              double variance = Math.max(ofInfections, ofReports(usable, poisson.mean(), scatter));
              double student =
                  studentFactors.computeIfAbsent(scatter.freedom(), Interval::studentFactor)
                      / Interval.NORMAL_FACTOR;
              double inflation = student * student * Math.max(1, variance / expected);
              return new GammaBelief(poisson.shape() / inflation, poisson.scale() * inflation);
            });
  }

  /** The variance of cases less R times their infectors, where each report errs by itself. */
  private double ofReports(int[] usable, double r, Overdispersion scatter) {
    BitSet steps = new BitSet();
    IntStream.of(usable).forEach(i -> steps.set(firstSteps[i], firstSteps[i + 1]));
    double variance = 0;
    for (int period = usable[usable.length - 1];
        period >= 0 && firstSteps[period + 1] + weights.length > firstSteps[usable[0]];
        period--) {
      double reach = 0;
      for (int t = firstSteps[period]; t < firstSteps[period + 1]; t++) {
        for (int later = steps.nextSetBit(t);
            later >= 0 && later - t < weights.length;
            later = steps.nextSetBit(later + 1)) {
          reach += weights[later - t];
        }
      }
      double effect =
          (steps.get(firstSteps[period]) ? 1 : 0)
              - r * reach / (firstSteps[period + 1] - firstSteps[period]);
      // A count's square exceeds its mean's by the factor 1 + α.
      variance += effect * effect * scatter.variance(bridged.count(period)) / (1 + scatter.alpha());
    }
    return variance;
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

  private double infectiousness(double[] cases, BitSet inGaps, int t) {
    double sum = 0;
    double guessed = 0;
    for (int lag = 1; lag < weights.length && lag <= t; lag++) {
      sum += weights[lag] * cases[t - lag];
      guessed += inGaps.get(t - lag) ? weights[lag] : 0;
    }
    return guessed > MOST_IN_GAPS ? Double.NaN : sum;
  }

  /** Each gap filled along the exponential curve between the counts at its ends. */
  private static CaseSeries bridged(CaseSeries series) {
    double[] counts = IntStream.range(0, series.size()).mapToDouble(series::count).toArray();
    for (Window gap : series.gaps(series.timeline().all())) {
      int before = gap.first() > 0 ? gap.first() - 1 : Math.min(gap.last() + 1, counts.length - 1);
      int after = gap.last() + 1 < counts.length ? gap.last() + 1 : before;
      for (int i = gap.first(); i <= gap.last(); i++) {
        double share = (i - gap.first() + 1.0) / (gap.length() + 1);
        counts[i] =
            Math.expm1(
                (1 - share) * Math.log1p(counts[before]) + share * Math.log1p(counts[after]));
      }
    }
    return new CaseSeries(series.timeline(), counts);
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
