package org.limen.analyses.surveillance;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.surveillance.forecast.Forecaster;

/**
 * One series to be forecast.
 *
 * @param name empty if the file holds just the one
 * @param asOf the period after which forecasts begin, which may lie past the last count
 */
record ForecastPlace(String name, CaseSeries series, int asOf, OptionalInt incomplete) {
  /** Counts that stopped longer ago than this, in days, say little of what comes now. */
  private static final int STALE_DAYS = 100;

  /**
   * @param asOfStart where that period starts, on the timeline's scale
   */
  static ForecastPlace of(String name, CaseSeries counts, int asOfStart, OptionalInt incomplete) {
    int first =
        IntStream.range(Math.max(0, counts.size() - Forecaster.MOST), counts.size())
            .filter(i -> !counts.isMissing(i))
            .findFirst()
            .orElse(0);
    CaseSeries series = counts.part(new Window(first, counts.size() - 1));
    Timeline timeline = series.timeline();
    int last = series.size() - 1;
    long later =
        Math.round(
            (asOfStart - timeline.position(last))
                / (timeline.isDated() ? timeline.step().meanDays() : 1));
    return new ForecastPlace(name, series, last + (int) later, incomplete);
  }

  Forecaster forecaster() {
    return new Forecaster(series, incomplete);
  }

  /** Why there can be no forecast, if so. */
  Optional<String> obstacle(Forecaster forecaster) {
    Timeline timeline = series.timeline();
    if (!forecaster.canForecast(asOf)) {
      return Optional.of("it needs counts for at least " + timeline.periods(Forecaster.FEWEST));
    }
    return Optional.of("the counts end in " + timeline.label(series.lastReported()))
        .filter(reason -> asOf - series.lastReported() > timeline.periodsIn(STALE_DAYS, 1));
  }
}
