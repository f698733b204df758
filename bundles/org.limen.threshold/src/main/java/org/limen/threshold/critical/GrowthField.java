package org.limen.threshold.critical;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.limen.dynamics.steady.Campaigns;
import org.limen.model.Progress;
import org.limen.model.Values;

/**
 * The growth rate on a grid, for drawing the line on which it is zero. It is computed on a coarse
 * mesh and along that line, and filled in elsewhere, so the cost hardly depends on the grid.
 */
public final class GrowthField {
  private static final int COARSE_CELLS = 4;

  /** The line is straight within a cell, which is an eighth of a side, or less on a fine grid. */
  private static final int FINE_CELLS = 8;

  private static final int FINEST_CELLS = 32;
  private static final int NODES_IN_A_CELL = 6;

  private final int width;

  private final BiFunction<Integer, Integer, Values> values;
  private final GrowthSurface surface;
  private final Map<Integer, Double> computed = new HashMap<>();
  private final double[] field;

  private GrowthField(
      int width, int height, BiFunction<Integer, Integer, Values> values, Progress progress) {
    this.width = width;

    this.values = values;
    surface = new GrowthSurface(Campaigns.REFUSE, progress);
    field = new double[width * height];
  }

  /**
   * Row by row; NaN where there is no threshold.
   *
   * @param values those at a column and a row
   */
  public static double[] of(
      int width, int height, BiFunction<Integer, Integer, Values> values, Progress progress) {
    GrowthField grid = new GrowthField(width, height, values, progress);
    grid.fill(0, width - 1, 0, height - 1, 1);
    grid.computed.forEach((node, growth) -> grid.field[node] = growth);
    return grid.field;
  }

  private void fill(int left, int right, int low, int high, int cells) {
    double[] corners = {at(left, low), at(right, low), at(left, high), at(right, high)};
    boolean coarse =
        cells < FINE_CELLS || cells < FINEST_CELLS && right - left > NODES_IN_A_CELL + 1;
    boolean divisible = right - left > 1 || high - low > 1;
    if (divisible && (cells < COARSE_CELLS || coarse && mayCross(corners))) {
      int[] columns = IntStream.of(left, (left + right) / 2, right).distinct().toArray();
      int[] rows = IntStream.of(low, (low + high) / 2, high).distinct().toArray();
      for (int i = 1; i < columns.length; i++) {
        for (int j = 1; j < rows.length; j++) {
          fill(columns[i - 1], columns[i], rows[j - 1], rows[j], 2 * cells);
        }
      }
      return;
    }
    for (int row = low; row <= high; row++) {
      for (int column = left; column <= right; column++) {
        double x = (column - left) / (double) (right - left);
        double y = (row - low) / (double) (high - low);
        field[row * width + column] =
            (1 - y) * ((1 - x) * corners[0] + x * corners[1])
                + y * ((1 - x) * corners[2] + x * corners[3]);
      }
    }
  }

  /**
   * Whether zero lies among the values, or near them beside their spread, or some are not defined.
   */
  private static boolean mayCross(double[] corners) {
    DoubleSummaryStatistics known =
        Arrays.stream(corners).filter(Double::isFinite).summaryStatistics();
    double margin = (known.getMax() - known.getMin()) / 4;
    return known.getCount() > 0
        && (known.getCount() < corners.length && known.getMax() > 0
            || known.getMin() - margin <= 0 && known.getMax() + margin >= 0);
  }

  private double at(int column, int row) {
    return computed.computeIfAbsent(
        row * width + column, node -> surface.at(() -> values.apply(column, row)));
  }
}
