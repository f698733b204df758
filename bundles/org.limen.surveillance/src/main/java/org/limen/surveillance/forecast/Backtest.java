package org.limen.surveillance.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.limen.model.Progress;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Window;

/** Past forecasts, each from what was then known, scored beside a forecast of no change. */
public record Backtest(List<Trial> trials) {
  /**
   * One forecast and what came of it.
   *
   * @param wis the weighted interval score, in cases; lower is better
   */
  public record Trial(
      int asOf, int ahead, Forecast forecast, double count, double wis, double baselineWis) {
    /** The period that was forecast. */
    public int target() {
      return asOf + ahead;
    }

    boolean isCovered() {
      return forecast.quantile(0.05) <= count && count <= forecast.quantile(0.95);
    }
  }

  /**
   * Means over some trials; NaN if there are none.
   *
   * @param coverage the share of counts within the 90% interval
   */
  public record Skill(int trials, double wis, double baselineWis, double coverage) {
    public static Skill pooled(List<Skill> parts) {
      int trials = parts.stream().mapToInt(Skill::trials).sum();
      ToDoubleFunction<ToDoubleFunction<Skill>> mean =
          part ->
              parts.stream()
                      .filter(skill -> skill.trials > 0)
                      .mapToDouble(skill -> skill.trials * part.applyAsDouble(skill))
                      .sum()
                  / trials;
      return new Skill(
          trials,
          mean.applyAsDouble(Skill::wis),
          mean.applyAsDouble(Skill::baselineWis),
          mean.applyAsDouble(Skill::coverage));
    }
  }

  /** Forecasts as of each period of a span, for the later periods that have a count. */
  public static Backtest of(Forecaster forecaster, Window span, int ahead, Progress progress) {
    CaseSeries series = forecaster.series();
    List<Trial> trials = new ArrayList<>();
    for (int asOf : series.reported(span)) {
      progress.checkCancelled();
      progress.report((asOf - span.first()) / (double) span.length());
      int known = Math.min(ahead, series.size() - 1 - asOf);
      List<Forecast> forecasts =
          forecaster.canForecast(asOf) ? forecaster.asOf(asOf, known) : List.of();
      for (int k = 1; k <= forecasts.size(); k++) {
        double count = series.count(asOf + k);
        if (!Double.isNaN(count)) {
          Forecast forecast = forecasts.get(k - 1);
          trials.add(
              new Trial(
                  asOf,
                  k,
                  forecast,
                  count,
                  score(forecast::quantile, count),
                  score(flat(series, asOf, k), count)));
        }
      }
    }
    return new Backtest(trials);
  }

  /** Twice the mean pinball loss . */
  private static double score(DoubleUnaryOperator quantile, double count) {
    double sum = 0;
    for (double level : Forecast.SCORED) {
      double over = quantile.applyAsDouble(level) - count;
      sum += ((over > 0 ? 1 : 0) - level) * over;
    }
    return 2 * sum / Forecast.SCORED.size();
  }

  /** The last count, spread by all past changes over as long a span, taken both ways. */
  private static DoubleUnaryOperator flat(CaseSeries series, int asOf, int ahead) {
    double[] sizes =
        IntStream.rangeClosed(ahead, asOf)
            .mapToDouble(
                t -> Math.abs(Math.log((1 + series.count(t)) / (1 + series.count(t - ahead)))))
            .filter(size -> !Double.isNaN(size))
            .sorted()
            .toArray();
    int n = sizes.length;
    IntToDoubleFunction move =
        rank -> n == 0 ? 0 : rank < n ? -sizes[n - 1 - rank] : sizes[rank - n];
    return level -> {
      double rank = level * Math.max(0, 2 * n - 1);
      int low = (int) rank;
      double change =
          move.applyAsDouble(low)
              + (rank - low) * (move.applyAsDouble(low + 1) - move.applyAsDouble(low));
      return Math.max(0, (1 + series.count(asOf)) * Math.exp(change) - 1);
    };
  }

  /** The trials of one number of periods ahead. */
  public Backtest at(int ahead) {
    return new Backtest(trials.stream().filter(trial -> trial.ahead() == ahead).toList());
  }

  /** The trials of the periods up to one. */
  public Backtest upTo(int period) {
    return new Backtest(trials.stream().filter(trial -> trial.target() <= period).toList());
  }

  public Skill skill() {
    return Skill.pooled(
        trials.stream()
            .map(trial -> new Skill(1, trial.wis, trial.baselineWis, trial.isCovered() ? 1 : 0))
            .toList());
  }
}
