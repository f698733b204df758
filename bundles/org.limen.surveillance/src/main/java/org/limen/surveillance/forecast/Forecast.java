package org.limen.surveillance.forecast;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The distribution of one period's count. */
public final class Forecast {
  /** The probabilities at which the forecast hubs ask for quantiles. */
  public static final List<Double> LEVELS =
      Stream.of(
              Stream.of(0.01, 0.025),
              IntStream.range(1, 20).mapToObj(k -> k / 20.0),
              Stream.of(0.975, 0.99))
          .flatMap(levels -> levels)
          .toList();

  /** Those that are printed and scored: the median and the 50%, 80%, 90% and 95% intervals. */
  public static final List<Double> SCORED =
      List.of(0.025, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.975);

  private final double[] quantiles;

  /**
   * @param quantiles at the {@link #LEVELS}, before they are rounded to whole cases
   */
  Forecast(double[] quantiles) {
    this.quantiles = quantiles;
  }

  /** The count at one of the {@link #LEVELS}. */
  public double quantile(double level) {
    return Math.max(0, Math.rint(quantiles[LEVELS.indexOf(level)]));
  }

  /** The chance that the count is above a level, from 0.01 to 0.99: the tails are not known. */
  public double chanceAbove(double count) {
    double edge = Math.floor(count) + 0.5;
    int above = (int) DoubleStream.of(quantiles).filter(quantile -> quantile <= edge).count();
    if (above == 0 || above == quantiles.length) {
      return above == 0 ? LEVELS.getLast() : LEVELS.getFirst();
    }
    double share = (edge - quantiles[above - 1]) / (quantiles[above] - quantiles[above - 1]);
    return 1 - LEVELS.get(above - 1) - share * (LEVELS.get(above) - LEVELS.get(above - 1));
  }
}
