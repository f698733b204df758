package org.limen.surveillance.forecast;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;

/** Blends two regressions and the method of analogues, with the same weights for every series. */
public final class Forecaster {
  /** The fewest counts from which a forecast is made. */
  public static final int FEWEST = 8;

  /** The longest series that is taken: about a century of weeks. */
  public static final int MOST = 5500;

  private static final double RICH = 0.57;
  private static final double PLAIN = 0.12;
  private static final double ANALOGUES = 1 - RICH - PLAIN;

  /** Reports are seldom late for more periods than this. */
  private static final int MOST_INCOMPLETE = 3;

  /**
   * A last count below this share of the one before is set aside unasked. Real outbreaks do end
   * fast, and in back-tests a laxer rule did more harm than good.
   */
  private static final double COLLAPSE = 0.3;

  private static final double FEWEST_TO_COLLAPSE = 25;

  /** A count is suspect below this share of its forecast median, and below all its quantiles. */
  private static final double SUSPECT = 0.6;

  private final CaseSeries series;
  private final History history;
  private final TrendRegression rich;
  private final TrendRegression plain;
  private final Analogues analogues;
  private final OptionalInt incomplete;
  private final Map<Integer, Horizon> horizons = new HashMap<>();

  /**
   * @param series weekly or monthly counts, of which the first is reported
   * @param incomplete how many of the last periods are not yet fully reported, if the user knows
   */
  public Forecaster(CaseSeries series, OptionalInt incomplete) {
    this.series = series;
    this.incomplete = incomplete;
    history = new History(series);
    rich = TrendRegression.rich(history);
    plain = TrendRegression.plain(history);
    analogues = new Analogues(history);
  }

  public CaseSeries series() {
    return series;
  }

  /** Whether enough counts had come in by a period to forecast from it. */
  public boolean canForecast(int asOf) {
    int last = Math.min(asOf - incomplete.orElse(0), series.size() - 1);
    return IntStream.rangeClosed(0, last).filter(t -> !series.isMissing(t)).limit(FEWEST).count()
        == FEWEST;
  }

  /**
   * The forecasts of the periods after one, from what was known in it.
   *
   * @param asOf may lie past the last count
   */
  public List<Forecast> asOf(int asOf, int ahead) {
    int origin = lastTrusted(asOf);
    return IntStream.rangeClosed(1, ahead).mapToObj(k -> forecast(origin, asOf + k)).toList();
  }

  /** The last period whose count is used: the last reported, unless it is plainly incomplete. */
  public int lastTrusted(int asOf) {
    int last = lastReported(asOf - incomplete.orElse(0));
    double before = series.count(lastReported(last - 1));
    boolean collapses = before >= FEWEST_TO_COLLAPSE && series.count(last) < COLLAPSE * before;
    return collapses && history.isWeekly() ? lastUnsuspected(asOf) : last;
  }

  /**
   * The last period before those that fall ever further short, as they do while reports come in.
   */
  public int lastUnsuspected(int asOf) {
    int last = lastReported(asOf - incomplete.orElse(0));
    if (incomplete.isPresent() || last < FEWEST + MOST_INCOMPLETE) {
      return last;
    }
    int origin = last;
    while (last - origin < MOST_INCOMPLETE
        && origin > FEWEST
        && fallsShort(lastReported(origin - 1), origin, 0.1, 1)) {
      origin = lastReported(origin - 1);
    }
    boolean suspect =
        origin < last
            && (fallsShort(origin, last, 0.01, SUSPECT)
                || fallsShort(lastReported(last - 1), last, 0.01, SUSPECT));
    return suspect ? origin : last;
  }

  private boolean fallsShort(int origin, int period, double level, double share) {
    Forecast expected = forecast(origin, period);
    return series.count(period)
        < Math.min(expected.quantile(level), share * expected.quantile(0.5));
  }

  private int lastReported(int period) {
    int last = Math.min(period, series.size() - 1);
    while (last > 0 && series.isMissing(last)) {
      last--;
    }
    return Math.max(0, last);
  }

  private Forecast forecast(int origin, int target) {
    double[] logs = horizons.computeIfAbsent(target - origin, this::horizon).logQuantiles(origin);
    Timeline timeline = series.timeline();
    double length =
        history.isWeekly()
            ? 1
            : timeline.extended(Math.max(0, target + 1 - timeline.size())).relativeLength(target);
    return new Forecast(DoubleStream.of(logs).map(log -> length * Math.expm1(log)).toArray());
  }

  private Horizon horizon(int ahead) {
    double[] byRich = rich.changes(ahead);
    double[] byPlain = plain.changes(ahead);
    double[] changes = analogues.changes(ahead);
    Arrays.setAll(changes, t -> RICH * byRich[t] + PLAIN * byPlain[t] + ANALOGUES * changes[t]);
    return new Horizon(history, ahead, changes);
  }
}
