package org.limen.bifurcation.branch;

/** Why a curve goes no further. */
public enum Ending {
  /** It leaves the range of a parameter. */
  RANGE,
  /** A population reaches zero, as at a threshold, or a cycle's period does. */
  ZERO,
  /** It comes back to where it began. */
  LOOP,
  /** A state grows without bound. */
  UNBOUNDED,
  /** A cycle shrinks into a Hopf point, or a doubled orbit into a flip. */
  JOINS,
  /** A cycle's period grows without bound, as it comes to touch a steady state. */
  INFINITE_PERIOD,
  /** A cycle has grown so unstable that no run stays near it for a single period. */
  UNSTABLE,
  /** It could not be followed: the equations jump, are not defined, or turn singular. */
  LOST
}
