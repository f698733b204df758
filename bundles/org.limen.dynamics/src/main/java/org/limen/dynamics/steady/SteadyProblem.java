package org.limen.dynamics.steady;

import java.util.stream.IntStream;

/**
 * The equations of an equilibrium or a periodic orbit at fixed parameters. The unknowns are the
 * free states at time 0, followed, for an orbit with delays, by the delayed states over the longest
 * lag. One thread may use an instance at a time.
 */
public sealed interface SteadyProblem permits EquilibriumProblem, OrbitProblem {
  /** The residual and its Jacobian at a point. */
  record Linearisation(double[] point, double[] residual, double[][] jacobian) {}

  /** The orbit's period, or 0 for an equilibrium. */
  double period();

  /** The unknowns that stand for a state and its past, which may come from another problem. */
  double[] unknowns(Past past);

  /** The state and past that the unknowns stand for. */
  Past past(double[] unknowns);

  /** For each unknown, the state that it is a value of. */
  int[] owners();

  /** The rates, or the change over a period. Throws an AnalysisException if it is not finite. */
  double[] residual(double[] unknowns);

  Linearisation linearise(double[] unknowns);

  /** The second derivative of the residual along a change of the unknowns. */
  double[] curvature(double[] unknowns, double[] change);

  /** The spectrum of a solution, for disturbances of the given unknowns only. */
  Spectrum spectrum(Linearisation solution, int[] disturbed);

  default Spectrum spectrum(Linearisation solution) {
    return spectrum(solution, IntStream.range(0, solution.point().length).toArray());
  }
}
