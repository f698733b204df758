package org.limen.surveillance.forecast;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Forecasts what followed earlier periods of a like season, level and trend. It never extrapolates.
 */
final class Analogues {
  /** How far two periods may differ and be alike: in standard deviations of each trait. */
  private static final double[] REACH = {0.6, 0.8, 1.2};

  /** The same for the season, in radians: about three weeks. */
  private static final double SEASON_REACH = 0.35;

  /** The weight of "no change", as a share of one perfect match. */
  private static final double DOUBT = 0.2;

  private static final int MOST_PERIODS_BACK = 1600;
  private static final double LEAST_VARIANCE = 1e-3;

  private final History history;

  /** For each period, how like it is to those 1, 2, 3... before. */
  private final float[][] likeness;

  Analogues(History history) {
    this.history = history;
    double[][] traits = {
      each(t -> history.trend(1, 3, t)),
      each(t -> history.average(2, t)),
      each(t -> history.trend(3, 4, t))
    };
    double[][] variances =
        Stream.of(traits).map(Analogues::runningVariance).toArray(double[][]::new);
    double[] sines = each(t -> Math.sin(history.season(t)));
    double[] cosines = each(t -> Math.cos(history.season(t)));
    double[] weights = each(t -> Math.sqrt(history.weight(t)));
    likeness = new float[history.size()][];
    for (int t = 0; t < likeness.length; t++) {
      likeness[t] = new float[Math.min(t, MOST_PERIODS_BACK)];
      for (int back = 1; back <= likeness[t].length; back++) {
        int s = t - back;
        double distance =
            2 * (1 - sines[t] * sines[s] - cosines[t] * cosines[s]) / (SEASON_REACH * SEASON_REACH);
        for (int k = 0; k < traits.length; k++) {
          double apart = (traits[k][t] - traits[k][s]) / REACH[k];
          distance += apart * apart / variances[k][t];
        }
        // Heavy tails leave some matches for a period that is like none before it.
        double root = 1 / ((1 + distance / 4) * (1 + distance / 4));
        likeness[t][back - 1] = (float) (root * root * weights[s]);
      }
    }
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, history.size()).mapToDouble(value).toArray();
  }

  private static double[] runningVariance(double[] values) {
    double[] means = History.average(values, 0);
    double[] variances = History.average(DoubleStream.of(values).map(x -> x * x).toArray(), 0);
    Arrays.setAll(variances, t -> Math.max(LEAST_VARIANCE, variances[t] - means[t] * means[t]));
    return variances;
  }

  /** For each period, the change that would have been forecast then for so many periods later. */
  double[] changes(int ahead) {
    return each(
        t -> {
          double sum = 0;
          double weight = DOUBT * Math.exp(history.mean(t) / 4);
          for (int back = ahead; back <= likeness[t].length; back++) {
            double change = history.change(t - back, ahead);
            if (!Double.isNaN(change)) {
              sum += likeness[t][back - 1] * change;
              weight += likeness[t][back - 1];
            }
          }
          return sum / weight;
        });
  }
}
