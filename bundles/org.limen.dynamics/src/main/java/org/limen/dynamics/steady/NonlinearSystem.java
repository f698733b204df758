package org.limen.dynamics.steady;

import org.limen.dynamics.steady.SteadyProblem.Linearisation;

/** Equations for {@link Newton}. Where they are not defined they throw an AnalysisException. */
public interface NonlinearSystem {
  double[] residual(double[] unknowns);

  Linearisation linearise(double[] unknowns);
}
