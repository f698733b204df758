package org.limen.surveillance.rt;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.TDistribution;

/** An estimate with the ends of its 95% interval. */
public record Interval(double value, double low, double high) {
  /** The probability below the upper end. */
  static final double UPPER = 0.975;

  /** The half-width of an interval in standard errors that are known exactly. */
  static final double NORMAL_FACTOR = 1.959963984540054;

  static Interval around(double value, double halfWidth) {
    return new Interval(value, value - halfWidth, value + halfWidth);
  }

  /** The half-width of an interval in standard errors, by Student's t. */
  static double studentFactor(int degreesOfFreedom) {
    return new TDistribution(null, degreesOfFreedom, 1e-12).inverseCumulativeProbability(UPPER);
  }

  /** The interval of a rising function of the quantity. */
  public Interval map(DoubleUnaryOperator rising) {
    return new Interval(
        rising.applyAsDouble(value), rising.applyAsDouble(low), rising.applyAsDouble(high));
  }

  public boolean contains(double x) {
    return low <= x && x <= high;
  }
}
