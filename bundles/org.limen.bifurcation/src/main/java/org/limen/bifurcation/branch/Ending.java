package org.limen.bifurcation.branch;

/** Why a curve goes no further. */
public enum Ending {
  /** It leaves the range of a parameter. */
  RANGE,
  /** A population reaches zero, as at a threshold. */
  ZERO,
  /** It comes back to where it began. */
  LOOP,
  /** A state grows without bound. */
  UNBOUNDED,
  /** It could not be followed: the equations jump, are not defined, or turn singular. */
  LOST
}
