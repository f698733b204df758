package org.limen.surveillance.rt;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.CountDeviance;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;

/**
 * The growth rate of new cases, by log-linear regression with negative binomial variance. The
 * dispersion is the one that brings Pearson's statistic to its degrees of freedom (Breslow 1984),
 * which unlike maximum likelihood is not too small in short windows.
 */
public final class CountRegression {
  /** The fewest counts from which both a rate and the scatter about it can be told. */
  public static final int FEWEST = 3;

  private static final double MAX_DISPERSION = 1e4;
  private static final int MAX_STEPS = 200;

  private final CaseSeries series;
  private final Map<Integer, Double> studentFactors = new HashMap<>();

  public CountRegression(CaseSeries series) {
    this.series = series;
  }

  /** Fits the reported periods of a window, each at its own time. */
  public GrowthFit fit(Window window) {
    int[] periods = series.reported(window);
    if (periods.length < FEWEST) {
      throw new NoEstimate(
          "a growth rate needs counts for at least " + series.timeline().periods(FEWEST));
    }
    double[] y = Arrays.stream(periods).mapToDouble(series::count).toArray();
    long withCases = Arrays.stream(y).filter(count -> count > 0).count();
    if (withCases < 2) {
      throw new NoEstimate(
          withCases == 0
              ? "there are no cases"
              : "all the cases fall in one " + series.timeline().unit());
    }
    // Time runs from -1 to 1 across the window, which keeps the steps well scaled.
    Timeline timeline = series.timeline();
    double days = timeline.between(window.first(), window.last()) / 2;
    Line line =
        new Line(
            Arrays.stream(periods)
                .mapToDouble(i -> timeline.between(window.first(), i) / days - 1)
                .toArray(),
            Arrays.stream(periods).mapToDouble(timeline::relativeLength).toArray(),
            y);
    int freedom = y.length - 2;
    line.solve(0);
    double poissonError = line.slopeError(0);
    double dispersion = line.pearson(0) > freedom ? dispersion(line, freedom) : 0;
    line.solve(dispersion);
    double student = studentFactors.computeIfAbsent(freedom, Interval::studentFactor);
    double scatter =
        student * line.slopeError(dispersion) * Math.sqrt(line.pearson(dispersion) / freedom);
    // Counts that happen to lie on the curve are still no more certain than Poisson counts.
    double halfWidth = Math.max(scatter, Interval.NORMAL_FACTOR * poissonError);

    return new GrowthFit(
        window,
        Interval.around(line.slope / days, halfWidth / days),
        Math.exp(line.centre - line.slope),
        line.explained(dispersion),
        dispersion);
  }

  private static double dispersion(Line line, int freedom) {
    double high = 0.05;
    while (line.solve(high).pearson(high) > freedom) {
      high *= 4;
      if (high > MAX_DISPERSION) {
        throw new NoEstimate("the counts are too erratic for a growth rate");
      }
    }
    if (line.solve(0).pearson(0) <= freedom) {
      return 0;
    }
    return new BrentSolver(1e-9, 1e-15, 1e-9)
        .solve(MAX_STEPS, a -> line.solve(a).pearson(a) - freedom, 0, high);
  }

  /** The line log (mean / length) = centre + slope × x. */
  private static final class Line {
    private final double[] x;
    private final double[] lengths;
    private final double[] y;
    private double centre;
    private double slope;

    Line(double[] x, double[] lengths, double[] y) {
      this.lengths = lengths;
      this.x = x;
      this.y = y;
      centre = Math.log(Arrays.stream(y).average().orElseThrow());
    }

    double mean(int i) {
      return lengths[i] * Math.exp(centre + slope * x[i]);
    }

    /** Newton's method on the concave log-likelihood, with steps of limited length. */
    Line solve(double dispersion) {
      for (int step = 0; step < MAX_STEPS; step++) {
        double[] sums = new double[5];
        for (int i = 0; i < y.length; i++) {
          double mean = mean(i);
          double spread = 1 + dispersion * mean;
          double score = (y[i] - mean) / spread;
          double weight = mean * (1 + dispersion * y[i]) / (spread * spread);
          sums[0] += score;
          sums[1] += score * x[i];
          sums[2] += weight;
          sums[3] += weight * x[i];
          sums[4] += weight * x[i] * x[i];
        }
        double determinant = sums[2] * sums[4] - sums[3] * sums[3];
        double up = (sums[4] * sums[0] - sums[3] * sums[1]) / determinant;
        double tilt = (sums[2] * sums[1] - sums[3] * sums[0]) / determinant;
        double length = Math.abs(up) + Math.abs(tilt);
        centre += up / Math.max(1, length);
        slope += tilt / Math.max(1, length);
        if (length < 1e-10) {
          return this;
        }
      }
      throw new NoEstimate("the regression does not converge on these counts");
    }

    double pearson(double dispersion) {
      double sum = 0;
      for (int i = 0; i < y.length; i++) {
        double mean = mean(i);
        sum += (y[i] - mean) * (y[i] - mean) / (mean * (1 + dispersion * mean));
      }
      return sum;
    }

    double slopeError(double dispersion) {
      double[] sums = new double[3];
      for (int i = 0; i < y.length; i++) {
        double weight = mean(i) / (1 + dispersion * mean(i));
        sums[0] += weight;
        sums[1] += weight * x[i];
        sums[2] += weight * x[i] * x[i];
      }
      return Math.sqrt(sums[0] / (sums[0] * sums[2] - sums[1] * sums[1]));
    }

    /** The share of the deviance about a flat line that the slope removes. */
    double explained(double dispersion) {
      double flat = Arrays.stream(y).sum() / Arrays.stream(lengths).sum();
      double left = 0;
      double whole = 0;
      for (int i = 0; i < y.length; i++) {
        left += CountDeviance.of(y[i], mean(i), dispersion);
        whole += CountDeviance.of(y[i], flat * lengths[i], dispersion);
      }
      return whole > 1e-9 ? Math.clamp(1 - left / whole, 0, 1) : Double.NaN;
    }
  }
}
