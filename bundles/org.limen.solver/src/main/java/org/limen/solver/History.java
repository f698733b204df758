package org.limen.solver;

/** The states before the start of a run, given by the caller in place of the model's history. */
@FunctionalInterface
public interface History {
  /** A state at an earlier time. At a jump, either side's value will do. */
  double value(int state, double t);

  /** The earlier times at which a state or its slope jumps. The start always counts as one. */
  default double[] jumps() {
    return new double[0];
  }
}
