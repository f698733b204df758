package org.limen.model;

/** A closed interval of values. */
public record Range(double low, double high) {
  public boolean contains(double value) {
    return low <= value && value <= high;
  }

  public double width() {
    return high - low;
  }

  /** The value at a share of the way from low to high, exact at both ends. */
  public double at(double share) {
    return share == 1 ? high : low + share * width();
  }
}
