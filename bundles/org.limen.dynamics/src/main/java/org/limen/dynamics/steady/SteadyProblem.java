package org.limen.dynamics.steady;

import java.util.stream.IntStream;
import org.limen.dynamics.linear.Jacobian;
import org.limen.dynamics.linear.Matrices;

/**
 * The equations of an equilibrium or a periodic orbit at fixed parameters. The unknowns are the
 * free states at time 0, followed, for an orbit with delays, by the delayed states over the longest
 * lag. One thread may use an instance at a time.
 */
public interface SteadyProblem extends NonlinearSystem {
  /** The residual and its Jacobian at a point. */
  record Linearisation(double[] point, double[] residual, Jacobian slopes) {
    public Linearisation(double[] point, double[] residual, double[][] jacobian) {
      this(point, residual, Jacobian.of(jacobian));
    }

    /** The slopes written out, which for a large problem is costly. */
    public double[][] jacobian() {
      return slopes.dense();
    }
  }

  /** The orbit's period, or 0 for an equilibrium. */
  double period();

  /** The unknowns that stand for a state and its past, which may come from another problem. */
  double[] unknowns(Past past);

  /** The state and past that the unknowns stand for. */
  Past past(double[] unknowns);

  /** For each unknown, the state that it is a value of. */
  int[] owners();

  /** A usual size of each unknown, from that of each state. */
  default double[] sizes(double[] typical) {
    return Matrices.select(typical, owners());
  }

  /** The rates, or the change over a period. Throws an AnalysisException if it is not finite. */
  @Override
  double[] residual(double[] unknowns);

  /** The second derivative of the residual along a change of the unknowns. */
  double[] curvature(double[] unknowns, double[] change);

  /** The spectrum of a solution, for disturbances of the given unknowns only. */
  Spectrum spectrum(Linearisation solution, int[] disturbed);

  /** Whether disturbances of the given unknowns fade, which may cost less than the spectrum. */
  default boolean isStable(Linearisation solution, int[] disturbed) {
    return spectrum(solution, disturbed).isStable();
  }

  default Spectrum spectrum(Linearisation solution) {
    return spectrum(solution, IntStream.range(0, solution.point().length).toArray());
  }
}
