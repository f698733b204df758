package org.limen.solver.method;

/** The right-hand side of a system of differential equations, smooth within a step. */
@FunctionalInterface
public interface Equations {
  /**
   * Writes the rates. The equations may use the entries of {@code x} past the states as scratch.
   */
  void rates(double t, double[] x, double[] out);
}
