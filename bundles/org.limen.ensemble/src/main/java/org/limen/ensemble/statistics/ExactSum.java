package org.limen.ensemble.statistics;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A sum with no rounding, and so the same in any order: a few doubles that do not overlap. */
final class ExactSum {
  private double[] parts = new double[2];
  private int size;

  void add(double value) {
    double carried = value;
    int kept = 0;
    for (int k = 0; k < size; k++) {
      double sum = carried + parts[k];
      double fromPart = sum - carried;
      double lost = carried - (sum - fromPart) + (parts[k] - fromPart);
      if (lost != 0) {
        parts[kept++] = lost;
      }
      carried = sum;
    }
    if (kept == parts.length) {
      parts = Arrays.copyOf(parts, 2 * kept);
    }
    parts[kept] = carried;
    size = kept + 1;
  }

  /** Numbers that add up to it. */
  DoubleStream parts() {
    return Arrays.stream(parts, 0, size);
  }

  BigDecimal value() {
    return parts().mapToObj(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
