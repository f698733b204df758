package org.limen.dynamics.steady;

/**
 * The weight for time averages of periodic and quasi-periodic motion. It fades smoothly at both
 * ends, so the place where a window is cut off does not show in the mean.
 */
public final class BumpWindow {
  private BumpWindow() {}

  /** The weight at a share of the way through the window. Rounding may put that just outside it. */
  public static double weight(double share) {
    return Math.exp(-1 / Math.abs(share * (1 - share)));
  }
}
