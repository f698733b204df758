package org.limen.solver;

/** The solution over one step. It holds no jump: at its end it gives the state before any pulse. */
public interface Segment {
  double start();

  double end();

  /** A state, or a delayed read counted on from the last state. */
  double value(int index, double t);

  /** A state's rate of change. */
  double slope(int state, double t);

  /** Fills an array with the states, then with as many delayed reads as it has room for. */
  void read(double t, double[] out);

  /** The same, with the true sizes of values that are too small for a double. */
  default void read(double t, WideState out) {
    read(t, out.wrap(out.values()).values());
  }
}
