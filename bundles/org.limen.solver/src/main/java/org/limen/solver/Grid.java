package org.limen.solver;

import java.math.BigDecimal;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.limen.model.InputException;
import org.limen.model.Numbers;

/** The times of a table's rows: ascending, and evenly spaced or listed. */
public final class Grid {
  /** The most rows in one table. */
  public static final int MOST_ROWS = 100_000_000;

  private final int size;
  private final IntToDoubleFunction times;

  private Grid(int size, IntToDoubleFunction times) {
    this.size = size;
    this.times = times;
  }

  /** Rows at {@code from + k*step}, and a last one at {@code to} whatever the step. */
  public static Grid every(double step, double from, double to) {
    Times.requireSpan(from, to);
    if (!(step > 0 && Double.isFinite(step))) {
      throw new InputException(
          "The step must be a number above 0, not " + Numbers.exact(step) + ".");
    }
    double earlier = Math.max(0, Math.ceil((to - from - Times.rounding(to, from)) / step));
    if (earlier >= MOST_ROWS) {
      throw new InputException(
          "A step of "
              + Numbers.exact(step)
              + " gives over 100 million rows. Choose a longer one.");
    }
    // Decimal sums, so that the row after 0.2 is at 0.3 and not at 0.30000000000000004.
    BigDecimal first = BigDecimal.valueOf(from);
    BigDecimal gap = BigDecimal.valueOf(step);
    int last = (int) earlier;
    return new Grid(
        last + 1,
        k -> k == last ? to : first.add(gap.multiply(BigDecimal.valueOf(k))).doubleValue());
  }

  /** So many evenly spaced rows, the last at {@code to}; a single one if no time passes. */
  public static Grid rows(int count, double from, double to) {
    Times.requireSpan(from, to);
    int last = to > from ? Math.max(count - 1, 0) : 0;
    return new Grid(last + 1, k -> k == last ? to : from + (to - from) * k / last);
  }

  /** Rows at these ascending times, which must lie within the run. */
  public static Grid at(double... times) {
    double[] copy = times.clone();
    return new Grid(copy.length, k -> copy[k]);
  }

  /** The number of rows. */
  public int size() {
    return size;
  }

  /** The times of all the rows. */
  public double[] times() {
    return IntStream.range(0, size).mapToDouble(times).toArray();
  }

  /** The time of a row. */
  public double time(int row) {
    return times.applyAsDouble(row);
  }
}
