package org.limen.solver.method;

/** A one-step method with an error estimate and dense output. */
public interface Stepper {
  /**
   * Tries a step, and writes the state at its end.
   *
   * @return the error as a multiple of the tolerance; NaN or infinite if the step broke down
   */
  double attempt(Step step, ErrorScale scale);

  /** Writes the rates at the end of the step just attempted. */
  void finish(Step step);

  /** Writes the polynomial through the step just finished. */
  void interpolate(Step step, Polynomial out);

  /** The factor by which to change the step size after a step with this error. */
  double sizeFactor(double error);
}
