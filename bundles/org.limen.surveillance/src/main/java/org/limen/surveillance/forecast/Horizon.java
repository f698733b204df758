package org.limen.surveillance.forecast;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The forecasts for one number of periods ahead, with a spread learnt from their own past errors.
 */
final class Horizon {
  /** The first forecasts rest on too little for their errors to be typical. */
  private static final int WARM_UP = 8;

  /** The variance that the log count gains in a week, or a month, before errors are seen. */
  private static final double WEEKLY_DRIFT = 0.02;

  private static final double MONTHLY_DRIFT = 0.1;

  /** The variance of a log count's reporting noise, times the count. */
  private static final double NOISE = 0.25;

  /** Rises are less sure than falls: the log spread gains this for each log of forecast change. */
  private static final double RISE_DOUBT = 0.2;

  /**
   * The size of errors before any are seen, in their own scale, and the errors that it is worth.
   */
  private static final double PRIOR_SIZE = 2;

  private static final double PRIOR_SIZE_WORTH = 3;

  /** The number of errors that Student's shape is worth beside the one that they show. */
  private static final double PRIOR_SHAPE_WORTH = 100;

  /** Forecasts improve as history grows, so past errors are a little too large. */
  private static final double LEARNING = 0.96;

  /**
   * Hosts run out, so the upper tail is drawn in above the record so far, or these distances in
   * logs from the median. Else one jump from 0 to 400 would foretell millions ever after.
   */
  private static final double LEAST_ROOM = 0.5;

  private static final double MOST_ROOM = 1.2;

  private final History history;
  private final int ahead;
  private final double[] centres;
  private final double[] scales;
  private final double[] errors;

  /** The periods that have an error, from the lowest error to the highest. */
  private final int[] byError;

  /**
   * @param changes for each period, the change that was forecast then
   */
  Horizon(History history, int ahead, double[] changes) {
    this.history = history;
    this.ahead = ahead;
    int size = history.size();
    double drift = ahead * (history.isWeekly() ? WEEKLY_DRIFT : MONTHLY_DRIFT);
    centres = new double[size];
    scales = new double[size];
    errors = new double[Math.max(0, size - ahead)];
    Arrays.setAll(centres, t -> centre(t, changes[t]));
    Arrays.setAll(
        scales,
        t ->
            Math.sqrt(drift + NOISE * (Math.exp(-history.level(t)) + Math.exp(-centres[t])))
                * Math.exp(RISE_DOUBT * Math.clamp(changes[t], -1, 1)));
    Arrays.setAll(
        errors, t -> (history.change(t, ahead) + history.level(t) - centres[t]) / scales[t]);
    byError =
        IntStream.range(WARM_UP, errors.length)
            .filter(t -> !Double.isNaN(errors[t]))
            .boxed()
            .sorted(Comparator.comparingDouble(t -> errors[t]))
            .mapToInt(t -> t)
            .toArray();
  }

  /** A median may pass the record so far only as far as the counts are already close to it. */
  private double centre(int t, double change) {
    double excess = history.level(t) + change - history.highest(t);
    double closeness = Math.min(1, 2 * Math.exp(history.average(2, t) - history.highest(t)));
    return Math.max(
        0, history.highest(t) + (excess <= 0 ? excess : closeness * Math.log1p(excess)));
  }

  /** The quantiles at {@link Forecast#LEVELS} of the log count, as they were known in a period. */
  double[] logQuantiles(int origin) {
    int[] known = IntStream.of(byError).filter(t -> t + ahead <= origin).toArray();
    double[] below = new double[known.length];
    double total = 0;
    double size = 0;
    for (int i = 0; i < known.length; i++) {
      double weight = history.weight(known[i]);
      below[i] = total + weight / 2;
      total += weight;
      size += weight * Math.abs(errors[known[i]]);
    }
    // Errors of overlapping spans are much alike, so they count for less.
    double worth = known.length / Math.sqrt(ahead);
    double typical =
        (worth * (known.length == 0 ? 0 : size / total) + PRIOR_SIZE_WORTH * PRIOR_SIZE)
            / (worth + PRIOR_SIZE_WORTH);
    double share = worth / (worth + PRIOR_SHAPE_WORTH);
    double[] quantiles = new double[Forecast.LEVELS.size()];
    int next = 0;
    for (int k = 0; k < quantiles.length; k++) {
      while (next < known.length - 1 && below[next] < Forecast.LEVELS.get(k) * total) {
        next++;
      }
      quantiles[k] =
          share * (known.length == 0 ? 0 : errors[known[next]])
              + (1 - share) * typical * Student.QUANTILES[k];
    }
    double halfBias = quantiles[quantiles.length / 2] / 2;
    Arrays.setAll(
        quantiles, k -> centres[origin] + scales[origin] * LEARNING * (quantiles[k] - halfBias));
    double knee =
        Math.clamp(
            history.highest(origin), centres[origin] + LEAST_ROOM, centres[origin] + MOST_ROOM);
    Arrays.setAll(
        quantiles,
        k -> quantiles[k] <= knee ? quantiles[k] : knee + Math.log1p(quantiles[k] - knee));
    return quantiles;
  }

  /** Student's t with 5 degrees of freedom, scaled to a mean size of 1. */
  private static final class Student {
    private static final double MEAN_SIZE = 0.949;
    static final double[] QUANTILES =
        Forecast.LEVELS.stream()
            .mapToDouble(new TDistribution(null, 5)::inverseCumulativeProbability)
            .map(t -> t / MEAN_SIZE)
            .toArray();

    private Student() {}
  }
}
