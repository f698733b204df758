package org.limen.surveillance.forecast;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.surveillance.CaseSeries;
import org.limen.tables.cell.Step;

/** What was known in each period: the log of its count plus one, and running averages of that. */
final class History {
  /** The weight of the newest week in each average, from the count itself to about a year's. */
  private static final double[] WEEKLY_RATES = {1, 0.6, 0.35, 0.17, 0.06, 0.015};

  private static final double[] MONTHLY_RATES = {1, 0.85, 0.6, 0.35, 0.15, 0.05};
  private static final double DAYS_IN_YEAR = 365.2425;

  private final CaseSeries series;
  private final double[] logs;
  private final double[][] averages;
  private final double[] means;
  private final double[] records;

  /** The first period must have a count. */
  History(CaseSeries series) {
    this.series = series;
    logs =
        IntStream.range(0, series.size())
            .mapToDouble(t -> Math.log1p(series.count(t) / series.timeline().relativeLength(t)))
            .toArray();
    averages =
        DoubleStream.of(isWeekly() ? WEEKLY_RATES : MONTHLY_RATES)
            .mapToObj(rate -> average(logs, rate))
            .toArray(double[][]::new);
    means = average(logs, 0);
    records = DoubleStream.of(logs).map(log -> Double.isNaN(log) ? 0 : log).toArray();
    Arrays.parallelPrefix(records, Math::max);
  }

  /**
   * An exponentially weighted mean, which stands still across gaps. At a rate of 0, the plain one.
   */
  static double[] average(double[] values, double rate) {
    double[] average = new double[values.length];
    double sum = 0;
    double weight = 0;
    for (int t = 0; t < values.length; t++) {
      if (!Double.isNaN(values[t])) {
        sum = (1 - rate) * sum + values[t];
        weight = (1 - rate) * weight + 1;
      }
      average[t] = weight == 0 ? 0 : sum / weight;
    }
    return average;
  }

  int size() {
    return logs.length;
  }

  boolean isWeekly() {
    return series.timeline().step() == Step.WEEK;
  }

  /** The log count of a period of mean length; NaN in a gap. */
  double log(int t) {
    return logs[t];
  }

  /** The current level, from which changes are forecast. */
  double level(int t) {
    return averages[1][t];
  }

  /**
   * The change from the level of one period to the count so many later; NaN if either is absent.
   */
  double change(int t, int ahead) {
    return Double.isNaN(logs[t]) ? Double.NaN : logs[t + ahead] - level(t);
  }

  /** One of the averages, from 0 for the quickest to 5 for the slowest. */
  double average(int speed, int t) {
    return averages[speed][t];
  }

  /** A quick average less a slow one, which is a trend. */
  double trend(int quick, int slow, int t) {
    return averages[quick][t] - averages[slow][t];
  }

  /** The mean of all so far. */
  double mean(int t) {
    return means[t];
  }

  /** The highest log count so far. */
  double highest(int t) {
    return records[t];
  }

  /** The time of year, as an angle. */
  double season(int t) {
    return 2 * Math.PI * series.timeline().elapsed(t) / DAYS_IN_YEAR;
  }

  /** Errors count in cases, so busy periods weigh more; less than in full, as they are few. */
  double weight(int t) {
    return Math.exp(level(t) / 2);
  }
}
