package org.limen.surveillance.reading;

import java.util.Arrays;
import java.util.BitSet;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Timeline;
import org.limen.tables.table.Dialogue;

/** The new cases of one or more series of running totals, added up. */
final class Differences {
  /** A first total up to this is taken for one period's cases, whatever follows. */
  private static final int SMALL_START = 10;

  private final Timeline timeline;
  private final boolean yearly;
  private final double[] counts;
  private final BitSet unknown = new BitSet();
  private final BitSet shared = new BitSet();

  Differences(Timeline timeline, RunningTotals.Mode mode) {
    this.timeline = timeline;
    yearly = mode == RunningTotals.Mode.YEARLY;
    counts = new double[timeline.size()];
    Arrays.fill(counts, Double.NaN);
  }

  void add(CaseSeries totals) {
    int[] reported = totals.reported(timeline.all());
    for (int k = 0; k < reported.length; k++) {
      int period = reported[k];
      boolean follows =
          k > 0 && !(yearly && timeline.year(reported[k - 1]) != timeline.year(period));
      if (follows) {
        spread(totals.count(period) - totals.count(reported[k - 1]), reported[k - 1] + 1, period);
      } else if (yearly && k > 0 && timeline.opensYear(timeline.firstOfYear(period))) {
        spread(totals.count(period), timeline.firstOfYear(period), period);
      } else if ((yearly && timeline.opensYear(period)) || startsFromNothing(totals, reported)) {
        spread(totals.count(period), period, period);
      } else {
        unknown.set(period);
      }
    }
  }

  /** A rise across a gap is shared evenly, in whole cases, among the periods that it covers. */
  private void spread(double rise, int first, int last) {
    double given = 0;
    for (int period = rise < 0 ? last : first; period <= last; period++) {
      double due =
          period == last ? rise : Math.rint(rise * (period - first + 1) / (last - first + 1));
      counts[period] = (Double.isNaN(counts[period]) ? 0 : counts[period]) + due - given;
      given = due;
    }
    if (last > first && rise > 0) {
      shared.set(first, last + 1);
    }
  }

  /** Whether the first total is small enough to be one period's cases. */
  private boolean startsFromNothing(CaseSeries totals, int[] reported) {
    double first = totals.count(reported[0]);
    double soon = totals.count(reported[Math.min(reported.length - 1, 3)]);
    return (timeline.opensYear(reported[0])
            && first <= totals.count(reported[reported.length - 1]) / 2)
        || (!yearly && first <= Math.max(SMALL_START, soon - first));
  }

  CaseSeries sum(Dialogue dialogue) {
    CaseSeries series = new CaseSeries(timeline, counts);
    if (!unknown.isEmpty()) {
      dialogue.warn(
          "unknown-new-cases",
          "With no running total before them, the new cases of "
              + series.describe(CaseSeries.runs(timeline.all(), unknown::get))
              + " are not known.");
    }
    if (!shared.isEmpty()) {
      dialogue.warn(
          "rise-across-gap",
          "Where a running total is absent, the next rise is shared evenly: over "
              + series.describe(CaseSeries.runs(timeline.all(), shared::get))
              + ".");
    }
    return series.map(i -> unknown.get(i) ? Double.NaN : counts[i]);
  }
}
