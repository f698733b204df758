package org.limen.surveillance.reading;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.tables.table.Dialogue;

/** Finds the few cases that lie far from all the rest, as those with a mistyped year do. */
record StrayDates(CaseSeries series, Dialogue dialogue) {
  /** Strays hold at most this share of the periods with cases, at each end; or one period. */
  private static final double MOST_PERIODS = 0.03;

  /** Or they hold at most this share of the cases, as the slips in a long list do. */
  private static final double MOST_CASES = 0.005;

  private static final int FEWEST_TO_JUDGE = 6;
  private static final int SHORTEST_GAP_DAYS = 120;
  private static final int TIMES_THE_USUAL_GAP = 4;
  private static final int STRAYS_NAMED = 5;

  /**
   * The periods between the strays, which a warning names.
   *
   * @param place for a period, where in the file its first row is
   */
  Window core(IntFunction<String> place) {
    Timeline timeline = series.timeline();
    int[] filled =
        IntStream.of(series.reported(timeline.all())).filter(i -> series.count(i) > 0).toArray();
    if (filled.length < FEWEST_TO_JUDGE) {
      return timeline.all();
    }
    int first = spare(filled, 1);
    int last = filled.length - 1 - spare(filled, -1);
    if (last <= first) {
      return timeline.all();
    }
    double usual =
        IntStream.range(first, last)
            .mapToDouble(i -> timeline.between(filled[i], filled[i + 1]))
            .max()
            .orElseThrow();
    double far = Math.max(SHORTEST_GAP_DAYS, TIMES_THE_USUAL_GAP * usual);
    while (first > 0 && !isBreak(filled[first - 1], filled[first], far)) {
      first--;
    }
    while (last < filled.length - 1 && !isBreak(filled[last], filled[last + 1], far)) {
      last++;
    }
    Window core =
        new Window(
            first == 0 ? 0 : filled[first],
            last == filled.length - 1 ? series.size() - 1 : filled[last]);
    int[] strays = IntStream.of(filled).filter(i -> i < core.first() || i > core.last()).toArray();
    if (strays.length > 0) {
      String named =
          IntStream.of(strays)
              .limit(STRAYS_NAMED)
              .mapToObj(i -> timeline.label(i) + " on " + place.apply(i))
              .collect(Collectors.joining("; "));
      dialogue.warn(
          "stray-dates",
          "Far from the rest, which run from "
              + timeline.describe(core)
              + ", "
              + (strays.length == 1 ? "is " : "are ")
              + named
              + (strays.length > STRAYS_NAMED
                  ? "; and " + (strays.length - STRAYS_NAMED) + " more"
                  : "")
              + ". Is a year mistyped? Estimates leave out such rows.");
    }
    return core;
  }

  /** How many of the periods with cases at one end may be strays. */
  private int spare(int[] filled, int direction) {
    double allowance = MOST_CASES * series.total(series.timeline().all());
    int count = 0;
    for (int i = direction > 0 ? 0 : filled.length - 1;
        allowance >= series.count(filled[i]);
        i += direction) {
      allowance -= series.count(filled[i]);
      count++;
    }
    return Math.max(count, Math.max(1, (int) (MOST_PERIODS * filled.length)));
  }

  private boolean isBreak(int before, int after, double far) {
    return series.timeline().between(before, after) > far;
  }
}
