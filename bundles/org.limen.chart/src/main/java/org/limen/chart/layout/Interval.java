package org.limen.chart.layout;

/** A stretch of an axis, in the axis's own units. */
public record Interval(double min, double max) {
  static final Interval EMPTY = new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  Interval union(Interval other) {
    return new Interval(Math.min(min, other.min), Math.max(max, other.max));
  }

  boolean isEmpty() {
    return min > max;
  }
}
