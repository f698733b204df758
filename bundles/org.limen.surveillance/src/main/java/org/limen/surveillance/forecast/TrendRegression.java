package org.limen.surveillance.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/**
 * A ridge regression of the coming change on recent trends, the height above the usual level and
 * the season, refitted as each period arrives. With little history it forecasts little change.
 */
final class TrendRegression {
  /** A forecast may pass the largest change ever seen over its span by this much, in logs. */
  private static final double BEYOND_PRECEDENT = 0.3;

  /** Around this count, chance and a true trend move the counts alike. */
  private static final double NOISY_COUNT = 20;

  /** A season shows in fewer months than weeks, so its penalties are this share of the weekly. */
  private static final double MONTHLY_SHARE = 0.3;

  /**
   * One predictor.
   *
   * @param penalty how many periods' worth of evidence pull its coefficient to 0, a period ahead
   */
  private record Predictor(double penalty, IntToDoubleFunction value) {}

  private final History history;
  private final double[] penalties;
  private final double[][] rows;

  private TrendRegression(History history, List<Predictor> predictors) {
    this.history = history;
    penalties = predictors.stream().mapToDouble(Predictor::penalty).toArray();
    rows =
        IntStream.range(0, history.size())
            .mapToObj(
                t -> predictors.stream().mapToDouble(p -> p.value().applyAsDouble(t)).toArray())
            .toArray(double[][]::new);
  }

  /** Linear, with a smooth and doubted season. */
  static TrendRegression plain(History history) {
    List<Predictor> predictors = trends(history);
    addSeason(predictors, history, 2, k -> 30 * k * k);
    return new TrendRegression(history, predictors);
  }

  /** With a sharper season, and with terms by which large outbreaks turn, as they use up hosts. */
  static TrendRegression rich(History history) {
    List<Predictor> predictors = trends(history);
    IntToDoubleFunction excess = t -> Math.max(0, history.average(2, t) - history.mean(t));
    double[] recentCases =
        History.average(
            IntStream.range(0, history.size()).mapToDouble(t -> Math.exp(history.log(t))).toArray(),
            history.isWeekly() ? 0.03 : 0.12);
    predictors.add(new Predictor(4, t -> Math.pow(excess.applyAsDouble(t), 2)));
    predictors.add(new Predictor(0.6, t -> excess.applyAsDouble(t) * history.trend(1, 3, t)));
    predictors.add(new Predictor(4, t -> Math.log(recentCases[t]) - history.average(4, t)));
    predictors.add(new Predictor(8, t -> history.average(5, t) - history.mean(t)));
    addSeason(predictors, history, history.isWeekly() ? 4 : 3, k -> 12 * Math.pow(k, 1.5));
    return new TrendRegression(history, predictors);
  }

  private static List<Predictor> trends(History history) {
    double[] penalties = {0.2, 0.12, 0.2, 0.8};
    IntToDoubleFunction trust = t -> 1 / (1 + NOISY_COUNT * Math.exp(-history.level(t))) - 0.5;
    List<Predictor> predictors = new ArrayList<>();
    for (int i = 0; i < penalties.length; i++) {
      int speed = i;
      predictors.add(new Predictor(penalties[i], t -> history.trend(speed, speed + 1, t)));
      if (i < 3) {
        predictors.add(
            new Predictor(
                2 * penalties[i],
                t -> history.trend(speed, speed + 1, t) * trust.applyAsDouble(t)));
      }
    }
    predictors.add(new Predictor(4, t -> history.average(4, t) - history.mean(t)));
    predictors.add(new Predictor(4, t -> history.average(2, t) - history.mean(t)));
    predictors.add(new Predictor(12, t -> 1));
    return predictors;
  }

  private static void addSeason(
      List<Predictor> predictors,
      History history,
      int harmonics,
      IntToDoubleFunction weeklyPenalty) {
    for (int k = 1; k <= harmonics; k++) {
      int harmonic = k;
      double penalty = weeklyPenalty.applyAsDouble(k) * (history.isWeekly() ? 1 : MONTHLY_SHARE);
      predictors.add(new Predictor(penalty, t -> Math.sin(harmonic * history.season(t))));
      predictors.add(new Predictor(penalty, t -> Math.cos(harmonic * history.season(t))));
    }
  }

  /** For each period, the change that would have been forecast then for so many periods later. */
  double[] changes(int ahead) {
    int size = penalties.length;
    double[][] products = new double[size][size];
    double[] moments = new double[size];
    double[] changes = new double[rows.length];
    double weights = 0;
    int seen = 0;
    double largest = 0;
    for (int t = ahead; t < rows.length; t++) {
      double change = history.change(t - ahead, ahead);
      if (!Double.isNaN(change)) {
        double weight = history.weight(t - ahead);
        double[] row = rows[t - ahead];
        for (int i = 0; i < size; i++) {
          moments[i] += weight * row[i] * change;
          for (int j = 0; j <= i; j++) {
            products[i][j] += weight * row[i] * row[j];
            products[j][i] = products[i][j];
          }
        }
        weights += weight;
        seen++;
        largest = Math.max(largest, Math.abs(change));
      }
      if (seen > 0) {
        double forecast = predict(products, moments, weights / seen * Math.sqrt(ahead), rows[t]);
        changes[t] = Math.clamp(forecast, -largest - BEYOND_PRECEDENT, largest + BEYOND_PRECEDENT);
      }
    }
    return changes;
  }

  private double predict(double[][] products, double[] moments, double strength, double[] row) {
    Array2DRowRealMatrix normal = new Array2DRowRealMatrix(products);
    for (int i = 0; i < penalties.length; i++) {
      normal.addToEntry(i, i, strength * penalties[i]);
    }
    return new CholeskyDecomposition(normal)
        .getSolver()
        .solve(new ArrayRealVector(moments, false))
        .dotProduct(new ArrayRealVector(row, false));
  }
}
