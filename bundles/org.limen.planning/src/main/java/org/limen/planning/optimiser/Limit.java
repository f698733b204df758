package org.limen.planning.optimiser;

import org.apache.commons.math3.util.FastMath;

/**
 * Scales a limit's excess for the optimiser: in proportion near the limit, and by its logarithm far
 * from it, where a state may be many powers of ten too large.
 *
 * @param size the excess that counts as large
 */
public record Limit(double size) {
  /** By the level that is not to be passed or, if that is 0 or unknown, by another size. */
  public static Limit of(double level, double otherwise) {
    double size = level != 0 && Double.isFinite(level) ? level : otherwise;
    return new Limit(size != 0 && Double.isFinite(size) ? Math.abs(size) : 1);
  }

  public double scaled(double excess) {
    return FastMath.asinh(excess / size);
  }

  /** The derivative of {@link #scaled}. */
  public double slope(double excess) {
    return 1 / Math.hypot(size, excess);
  }
}
