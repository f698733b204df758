package org.limen.surveillance.rt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.limen.model.Progress;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;

/**
 * The growth rate of the running total, by unweighted least squares of c exp(λt) (Wu and Wong). The
 * total runs from the start of the year, even where the window starts later. A running total always
 * rises, so this rate is positive whatever new cases do.
 */
public record CumulativeCurve(CaseSeries series) {
  private static final double STEEPEST = 256;

  /** The running total in each period of a window. */
  public double[] totals(Window window) {
    int origin = series.timeline().firstOfYear(window.first());
    List<Window> gaps = series.gaps(new Window(origin, window.last()));
    if (!gaps.isEmpty()) {
      throw new NoEstimate("the running total lacks " + series.describe(gaps));
    }
    double[] totals = new double[window.last() - origin + 1];
    Arrays.setAll(totals, i -> series.count(origin + i));
    Arrays.parallelPrefix(totals, Double::sum);
    return Arrays.copyOfRange(totals, window.first() - origin, totals.length);
  }

  public GrowthFit fit(Window window) {
    int n = window.length();
    if (n < CountRegression.FEWEST) {
      throw new NoEstimate(
          "a growth rate needs at least " + series.timeline().periods(CountRegression.FEWEST));
    }
    double[] y = totals(window);
    if (y[n - 1] == y[0] || y[n - 2] == 0) {
      throw new NoEstimate(
          y[n - 1] == y[0]
              ? "there are no new cases"
              : "all the cases fall in the last " + series.timeline().unit());
    }
    Timeline timeline = series.timeline();
    double end = timeline.elapsed(window.last() + 1);
    double days = end - timeline.elapsed(window.first() + 1);
    double[] times = new double[n];
    Arrays.setAll(times, i -> (timeline.elapsed(window.first() + i + 1) - end) / days);
    double high = 1;
    while (new Sums(times, y, high).gradient() > 0) {
      high *= 2;
      if (high > STEEPEST) {
        throw new NoEstimate("the running total rises too abruptly for an exponential curve");
      }
    }
    double growth =
        new BrentSolver(1e-15, 1e-14, 0).solve(500, g -> new Sums(times, y, g).gradient(), 0, high);
    Sums sums = new Sums(times, y, growth);
    double last = sums.ye / sums.ee;
    double mean = Arrays.stream(y).average().orElseThrow();
    double left = 0;
    double whole = 0;
    for (int i = 0; i < n; i++) {
      left += Math.pow(y[i] - last * Math.exp(growth * times[i]), 2);
      whole += Math.pow(y[i] - mean, 2);
    }
    double error =
        Math.sqrt(left / (n - 2) / (last * last * (sums.eett - sums.eet * sums.eet / sums.ee)));

    Interval rate = Interval.around(growth / days, Interval.studentFactor(n - 2) * error / days);
    return new GrowthFit(window, rate, last * Math.exp(-growth), 1 - left / whole, Double.NaN);
  }

  /** The fits that start where the range does and end within it, from the shortest allowed on. */
  public List<GrowthFit> fitsByEnd(Window range, int shortest, Progress progress) {
    List<GrowthFit> fits = new ArrayList<>();
    NoEstimate obstacle =
        new NoEstimate("the search needs at least " + series.timeline().periods(shortest));
    for (int last = range.first() + shortest - 1; last <= range.last(); last++) {
      progress.checkCancelled();
      try {
        fits.add(fit(new Window(range.first(), last)));
      } catch (NoEstimate e) {
        obstacle = e;
      }
    }
    if (fits.isEmpty()) {
      throw obstacle;
    }
    return fits;
  }

  /** Sums of the totals y and the curve e = exp(growth × t), with t from -1 to 0. */
  private static final class Sums {
    private double ye;
    private double yet;
    private double ee;
    private double eet;
    private double eett;

    Sums(double[] times, double[] y, double growth) {
      for (int i = 0; i < y.length; i++) {
        double t = times[i];
        double e = Math.exp(growth * t);
        ye += y[i] * e;
        yet += y[i] * e * t;
        ee += e * e;
        eet += e * e * t;
        eett += e * e * t * t;
      }
    }

    /** Positive where more growth fits better, with the curve's height at its best. */
    double gradient() {
      return yet / ye - eet / ee;
    }
  }
}
