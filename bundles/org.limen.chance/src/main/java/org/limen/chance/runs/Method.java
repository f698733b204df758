package org.limen.chance.runs;

/** How a run draws its events. */
public enum Method {
  /** Leaps over the events of large populations where that is cheaper, and draws the others. */
  AUTO(100),
  /** Draws every event. */
  EXACT(Double.POSITIVE_INFINITY),
  /** Leaps over the events of all but the smallest populations. */
  LEAP(10);

  /** The fewest events' worth of members that a state must have for a leap to change it. */
  final double many;

  Method(double many) {
    this.many = many;
  }
}
