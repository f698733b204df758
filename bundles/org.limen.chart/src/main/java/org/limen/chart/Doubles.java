package org.limen.chart;

import java.util.Arrays;

/** An immutable column of numbers that knows its extent, so that redrawing need not scan it. */
public final class Doubles {
  /** The column with no numbers. */
  public static final Doubles NONE = of();

  private final double[] values;
  private final double min;
  private final double minPositive;
  private final double max;
  private final boolean ascending;

  private Doubles(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    double leastPositive = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    double previous = Double.NEGATIVE_INFINITY;
    boolean ordered = true;
    for (double value : values) {
      ordered &= value >= previous;
      previous = value;
      if (Double.isFinite(value)) {
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
        if (value > 0 && value < leastPositive) {
          leastPositive = value;
        }
      }
    }
    this.values = values;
    this.min = least;
    this.minPositive = leastPositive;
    this.max = greatest;
    this.ascending = ordered;
  }

  /** Copies the numbers. */
  public static Doubles of(double... values) {
    return new Doubles(values.clone());
  }

  public int size() {
    return values.length;
  }

  public double get(int index) {
    return values[index];
  }

  public double[] toArray() {
    return values.clone();
  }

  /** The least finite number, or positive infinity where there is none. */
  public double min() {
    return min;
  }

  /** The least finite number above zero, or positive infinity where there is none. */
  public double minPositive() {
    return minPositive;
  }

  /** The greatest finite number, or negative infinity where there is none. */
  public double max() {
    return max;
  }

  /** Whether no number is NaN or less than the one before it. */
  public boolean ascending() {
    return ascending;
  }

  /** In an ascending column, the index of the first number at or above the value, or the size. */
  public int ceilingIndex(double value) {
    int low = 0;
    int high = values.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (values[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Doubles column && Arrays.equals(values, column.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return values.length <= 12 ? Arrays.toString(values) : values.length + " numbers";
  }
}
