package org.limen.ensemble.statistics;

import java.util.Arrays;
import java.util.List;

/** The distribution of some outputs at each of some times, over any number of runs. */
public final class CourseSummary {
  /** The most outputs times rows. */
  public static final int MOST_CELLS = 200_000;

  /** What follows an output's name in the headings of its columns. */
  public static final List<String> SUFFIXES = List.of("_mean", "_sd", "_q05", "_q50", "_q95");

  /** The places of all the cells' tables together, at 12 bytes each. */
  private static final int PLACES = 6_000_000;

  private final Frequencies[] cells;
  private final int outputs;

  public CourseSummary(int times, int outputs) {
    this.outputs = outputs;
    cells = new Frequencies[times * outputs];
    int places =
        Math.clamp(Integer.highestOneBit(PLACES / Math.max(1, cells.length)), 128, 1 << 14);
    Arrays.setAll(cells, cell -> new Frequencies(3 * places / 4));
  }

  /** Adds a run: the outputs at the first time, then at the second, and so on. */
  public void add(double[] values) {
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell].add(values[cell]);
    }
  }

  public Frequencies at(int time, int output) {
    return cells[time * outputs + output];
  }

  /** The numbers of an output's columns. */
  public static double[] columns(Frequencies values) {
    Cumulative sorted = values.cumulative();
    return new double[] {
      values.mean(),
      values.deviation(),
      sorted.quantile(0.05),
      sorted.quantile(0.5),
      sorted.quantile(0.95)
    };
  }
}
