package org.limen.solver.method;

/** The range of a quantity and of its slope over a span of time. */
public final class Bounds {
  /** The least value. */
  public double low;

  /** The greatest value. */
  public double high;

  /** The least slope. */
  public double slopeLow;

  /** The greatest slope. */
  public double slopeHigh;

  /** Empties the ranges. */
  public void clear() {
    low = Double.POSITIVE_INFINITY;
    high = Double.NEGATIVE_INFINITY;
    slopeLow = Double.POSITIVE_INFINITY;
    slopeHigh = Double.NEGATIVE_INFINITY;
  }

  /** Widens the ranges to hold a scaled state, of which no more than the sign may be known. */
  void includeTiny(boolean positive, boolean negative) {
    include(positive ? Double.MIN_VALUE : -Frame.CEILING, 0, 0, Frame.CEILING);
    include(negative ? -Double.MIN_VALUE : Frame.CEILING, 0, 0, Frame.CEILING);
  }

  /** Widens the ranges to hold a value and a slope, each give or take its spread. */
  public void include(double value, double spread, double slope, double slopeSpread) {
    low = Math.min(low, value - spread);
    high = Math.max(high, value + spread);
    slopeLow = Math.min(slopeLow, slope - slopeSpread);
    slopeHigh = Math.max(slopeHigh, slope + slopeSpread);
  }
}
