package org.limen.surveillance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.tables.cell.Step;

/** Finds counts so far below those around them that reporting, and not transmission, has failed. */
public record ReportingDips(CaseSeries series) {
  private static final int NEIGHBOURS = 5;

  /** A dip holds less than this share of the usual count on both sides of it. */
  private static final double SHARE = 0.12;

  /** Below this, such a share is within the reach of chance. */
  private static final double LEAST_USUAL = 15;

  /** The runs of such periods within a window. Counts by month or year swing too much to tell. */
  public List<Window> in(Window window) {
    return series.timeline().step().isLongerThan(Step.WEEK)
        ? List.of()
        : CaseSeries.runs(window, this::isDip);
  }

  private boolean isDip(int period) {
    // Days are compared with the same day of other weeks, as weekends are always low.
    int stride = series.timeline().step() == Step.DAY ? 7 : 1;
    double[] before = neighbours(period, -stride);
    double[] after = neighbours(period, stride);
    if (before.length == 0) {
      return false;
    }
    // With nothing after it, only a sudden drop tells a dip from the end of an outbreak.
    double usual = Math.min(median(before), after.length > 0 ? median(after) : before[0]);
    return usual >= LEAST_USUAL
        && series.count(period) < SHARE * usual
        && (after.length > 0 || stride == 1);
  }

  private double[] neighbours(int period, int stride) {
    return IntStream.iterate(period + stride, i -> i >= 0 && i < series.size(), i -> i + stride)
        .limit(NEIGHBOURS)
        .filter(i -> !series.isMissing(i))
        .mapToDouble(series::count)
        .toArray();
  }

  private static double median(double[] counts) {
    return Arrays.stream(counts).sorted().toArray()[counts.length / 2];
  }
}
