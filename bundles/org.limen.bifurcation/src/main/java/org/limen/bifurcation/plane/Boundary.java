package org.limen.bifurcation.plane;

/** A curve over two parameters, across which the long run may change. */
public record Boundary(Kind kind, double[] x, double[] y) {

  /** What happens on it. */
  public enum Kind {
    /** R0 is 1. */
    THRESHOLD,
    FOLD,
    /** A fold of limit cycles, or of orbits of several periods. */
    CYCLE_FOLD,
    HOPF,
    FLIP,
    TORUS,
    /** Another population can just invade, as a second strain does. */
    BRANCH_POINT
  }
}
