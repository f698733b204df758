package org.limen.dynamics.steady;

/** The equations of a cycle that keeps its own time, so that its period is one more unknown. */
public interface AutonomousProblem extends SteadyProblem {
  /** The owner of the unknown that is the period. */
  int PERIOD = -1;

  /** The guess that {@link #unknowns} writes. A solution's own period is that of its spectrum. */
  @Override
  double period();

  AutonomousProblem withPeriod(double period);

  /** The same kind of cycle at other values, or on another mesh. */
  AutonomousProblem at(Regime regime, int refinement);
}
