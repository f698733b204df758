package org.limen.dynamics.linear;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The coefficients of a linear delay equation: {@code y' = sum of A(lag) y(t - lag)}. */
public final class DelayedMatrix {
  private final int size;
  private final SortedMap<Double, double[][]> byLag = new TreeMap<>();

  /** All zero. */
  public DelayedMatrix(int size) {
    this.size = size;
    byLag.put(0.0, new double[size][size]);
  }

  public int size() {
    return size;
  }

  /** The matrix of each lag, from lag 0 up. */
  public SortedMap<Double, double[][]> byLag() {
    return byLag;
  }

  public double longestLag() {
    return byLag.lastKey();
  }

  public void add(double lag, int row, int column, double value) {
    if (value != 0) {
      byLag.computeIfAbsent(lag + 0.0, key -> new double[size][size])[row][column] += value;
    }
  }

  /** A new one: this plus a multiple of another. */
  public DelayedMatrix plus(double factor, DelayedMatrix other) {
    DelayedMatrix sum = new DelayedMatrix(size);
    byLag.forEach((lag, matrix) -> sum.byLag.put(lag, Matrices.shifted(matrix, 0)));
    other.byLag.forEach(
        (lag, matrix) ->
            sum.byLag.put(
                lag,
                Matrices.plus(
                    sum.byLag.getOrDefault(lag, new double[size][size]), factor, matrix)));
    return sum;
  }

  /** How it acts on a solution that grows at this rate; at rate 0, the plain sum. */
  public double[][] atGrowth(double rate) {
    double[][] sum = new double[size][size];
    for (Map.Entry<Double, double[][]> each : byLag.entrySet()) {
      sum = Matrices.plus(sum, Math.exp(-rate * each.getKey()), each.getValue());
    }
    return sum;
  }

  /** Whether no state holds another back, now or later, so that the rightmost root is real. */
  public boolean isCooperative() {
    for (Map.Entry<Double, double[][]> each : byLag.entrySet()) {
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          if (each.getValue()[i][j] < 0 && (i != j || each.getKey() > 0)) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
