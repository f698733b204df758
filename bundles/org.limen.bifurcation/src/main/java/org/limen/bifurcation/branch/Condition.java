package org.limen.bifurcation.branch;

import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;
import org.limen.dynamics.steady.SteadyState;

/** The further equation that keeps a curve in two parameters on folds, Hopf points or the like. */
public interface Condition {
  /**
   * Zero on the curve, and smooth near it.
   *
   * @param present the unknowns that are not held at zero
   * @throws org.limen.model.AnalysisException where it is not defined
   */
  double at(Slice slice, Linearisation here, int[] present);

  /** Tells it of the point from which the next step is taken. */
  default void follow(SteadyState steady) {}
}
