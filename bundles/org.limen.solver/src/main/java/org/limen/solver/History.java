package org.limen.solver;

/** The states before the start of a run, given by the caller in place of the model's history. */
@FunctionalInterface
public interface History {
  /** A state at an earlier time. At a jump, either side's value will do. */
  double value(int state, double t);

  /**
   * The natural logarithm of a state's size. It is asked where {@link #value} is too small for a
   * double, and the sign is then that of the zero.
   */
  default double logSize(int state, double t) {
    return Math.log(Math.abs(value(state, t)));
  }

  /** The earlier times at which a state or its slope jumps. The start always counts as one. */
  default double[] jumps() {
    return new double[0];
  }
}
