package org.limen.planning.optimiser;

import java.util.Arrays;

/** Arithmetic on arrays. Of two that differ in length, the longer one's tail is left out. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < Math.min(a.length, b.length); i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static void addTo(double[] sum, double times, double[] term) {
    for (int i = 0; i < Math.min(sum.length, term.length); i++) {
      sum[i] += times * term[i];
    }
  }

  static double[] difference(double[] a, double[] b) {
    double[] gap = a.clone();
    addTo(gap, -1, b);
    return gap;
  }

  /** A point after a share of a move, kept within the box from 0 to {@code upper}. */
  static double[] moved(double[] point, double[] move, double length, double[] upper) {
    double[] there = new double[point.length];
    Arrays.setAll(there, i -> Math.clamp(point[i] + length * move[i], 0, upper[i]));
    return there;
  }
}
