package org.limen.solver.method;

import org.limen.solver.code.WideArray;

/**
 * The units in which the methods see the states. A state too small for a double is stored as a
 * multiple of {@code 2^(exponent + drift*(t - origin))}. The drift takes out its steady growth or
 * decay, so that following it costs few steps. Immutable.
 */
public final class Frame {
  /** Every state is stored as it is, and formulas are computed in doubles. */
  public static final Frame PLAIN = new Frame(0, new int[0], new double[0]);

  /** Above any scaled state and its slope, all through a step. */
  public static final double CEILING = 1e-150;

  private static final double LN_2 = Math.log(2);

  private final double origin;
  private final int[] exponents;
  private final double[] drifts;

  /** Takes over the arrays. A state whose exponent and drift are 0 is stored as it is. */
  public Frame(double origin, int[] exponents, double[] drifts) {
    this.origin = origin;
    this.exponents = exponents;
    this.drifts = drifts;
  }

  /** Whether this is {@link #PLAIN}. */
  public boolean isPlain() {
    return this == PLAIN;
  }

  /** Whether a state is stored in a unit of its own. */
  public boolean scales(int state) {
    return this != PLAIN && (exponents[state] != 0 || drifts[state] != 0);
  }

  /** The time from which the drifts count. */
  public double origin() {
    return origin;
  }

  /** The doublings of a state's unit in one unit of time. */
  public double drift(int state) {
    return this == PLAIN ? 0 : drifts[state];
  }

  /** The relative rate of change of a state's unit. */
  public double growth(int state) {
    return LN_2 * drift(state);
  }

  /** A state's unit, as a power of two. */
  public double level(int state, double t) {
    return this == PLAIN ? 0 : exponents[state] + drifts[state] * (t - origin);
  }

  /** Writes the true value of so many of a state's units. */
  public void widen(int state, double t, double stored, WideArray out, int at) {
    if (scales(state)) {
      out.set(at, stored, exponents[state], drifts[state] * (t - origin));
    } else {
      out.set(at, stored);
    }
  }

  /** A true value in a state's units. */
  public double narrow(int state, double t, WideArray values, int at) {
    return scales(state)
        ? values.over(at, exponents[state], drifts[state] * (t - origin))
        : values.value(at);
  }

  /** The double nearest to so many of a state's units. */
  public double value(int state, double t, double stored) {
    if (!scales(state)) {
      return stored;
    }
    double level = level(state, t);
    double whole = Math.rint(level);
    return Math.scalb(stored * Math.exp(LN_2 * (level - whole)), (int) whole);
  }
}
