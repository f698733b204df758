package org.limen.surveillance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** New cases in each period of a timeline. A period without a report holds NaN. */
public final class CaseSeries {
  private static final int RUNS_NAMED = 12;

  private final Timeline timeline;
  private final double[] counts;

  public CaseSeries(Timeline timeline, double... counts) {
    if (timeline.size() != counts.length) {
      throw new IllegalArgumentException("One count is needed for each period");
    }
    this.timeline = timeline;
    this.counts = counts.clone();
  }

  public Timeline timeline() {
    return timeline;
  }

  public int size() {
    return counts.length;
  }

  public double count(int period) {
    return counts[period];
  }

  public boolean isMissing(int period) {
    return Double.isNaN(counts[period]);
  }

  /** The periods of a window as a series of their own. */
  public CaseSeries part(Window window) {
    return new CaseSeries(
        timeline.part(window), Arrays.copyOfRange(counts, window.first(), window.last() + 1));
  }

  /** The same periods with other counts. */
  public CaseSeries map(IntToDoubleFunction count) {
    return new CaseSeries(timeline, IntStream.range(0, size()).mapToDouble(count).toArray());
  }

  /** The periods of a window that have a count. */
  public int[] reported(Window window) {
    return IntStream.rangeClosed(window.first(), window.last())
        .filter(i -> !isMissing(i))
        .toArray();
  }

  /** The last period that has a count, or 0 if none has. */
  public int lastReported() {
    return IntStream.range(0, size()).filter(i -> !isMissing(i)).max().orElse(0);
  }

  public double total(Window window) {
    return Arrays.stream(counts, window.first(), window.last() + 1)
        .filter(count -> !Double.isNaN(count))
        .sum();
  }

  /** The runs of periods without a count, within a window. */
  public List<Window> gaps(Window window) {
    return runs(window, this::isMissing);
  }

  /** The runs of consecutive periods that pass a test, within a window. */
  public static List<Window> runs(Window window, IntPredicate test) {
    List<Window> runs = new ArrayList<>();
    int first = -1;
    for (int i = window.first(); i <= window.last() + 1; i++) {
      boolean inside = i <= window.last() && test.test(i);
      if (inside && first < 0) {
        first = i;
      } else if (!inside && first >= 0) {
        runs.add(new Window(first, i - 1));
        first = -1;
      }
    }
    return runs;
  }

  /** Names runs of periods for a sentence, such as "3 weeks (2013-W05, 2013-W09 to 2013-W10)". */
  public String describe(List<Window> runs) {
    String named =
        String.join(", ", runs.stream().limit(RUNS_NAMED).map(timeline::describe).toList());
    String rest =
        runs.size() > RUNS_NAMED ? " and " + (runs.size() - RUNS_NAMED) + " more runs" : "";
    return timeline.periods(runs.stream().mapToInt(Window::length).sum())
        + " ("
        + named
        + rest
        + ")";
  }
}
