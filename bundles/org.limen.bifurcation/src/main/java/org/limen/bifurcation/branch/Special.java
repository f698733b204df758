package org.limen.bifurcation.branch;

import org.apache.commons.math3.complex.Complex;
import org.limen.dynamics.steady.SteadyState;

/**
 * A point of a branch at which a disturbance passes between fading and growing.
 *
 * @param critical the eigenvalue or multiplier of that disturbance
 */
public record Special(Kind kind, Point point, Complex critical) {

  /** What happens there. */
  public enum Kind {
    /** The branch turns back: two steady states meet and vanish. */
    FOLD,
    /** Another branch crosses, as at a threshold. */
    BRANCH_POINT,
    /** An equilibrium gives way to oscillation. */
    HOPF,
    /** An orbit gives way to one of twice the period. */
    FLIP,
    /** An orbit gains a second, unrelated rhythm (Neimark-Sacker). */
    TORUS
  }

  /** On which side of a Hopf point or a flip the new orbits lie. */
  public enum Criticality {
    /** Where the disturbance grows: they take it up, and grow from nothing. */
    SUPERCRITICAL,
    /** Where it fades: they are unstable, and past the point nothing nearby takes over. */
    SUBCRITICAL
  }

  /** Whether it lies on a branch of cycles, or of orbits of several periods. */
  public boolean isOnCycle() {
    return Branch.isCycle(point.steady());
  }

  /** The parameter's value. */
  public double value() {
    return point.value();
  }

  /** The period of the oscillation that sets in; infinite at a fold or a branch point. */
  public double newPeriod() {
    double period = point.steady().period();
    return switch (kind) {
      case FOLD, BRANCH_POINT -> Double.POSITIVE_INFINITY;
      case HOPF -> 2 * Math.PI / Math.abs(critical.getImaginary());
      case FLIP, TORUS -> period * 2 * Math.PI / Math.abs(critical.getArgument());
    };
  }

  /** Whether the branch is stable on one side of it. */
  public boolean changesStability() {
    SteadyState steady = point.steady();
    double growth = steady.period() > 0 ? Math.log(critical.abs()) : critical.getReal();
    return steady.growth(0) <= Math.max(0, growth) + 1e-9 * critical.abs();
  }
}
