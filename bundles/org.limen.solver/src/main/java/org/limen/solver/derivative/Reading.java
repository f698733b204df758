package org.limen.solver.derivative;

/**
 * A formula at one moment of a stored run.
 *
 * @param formula its position among those of the {@link Sensitivities}
 * @param jump the jump whose time it follows when parameters change, or -1 for a fixed time
 * @param before whether it is read just before that jump
 */
public record Reading(int formula, double time, int jump, boolean before) {
  /** At a fixed time, after any pulses there. */
  public static Reading at(int formula, double time) {
    return new Reading(formula, time, -1, false);
  }

  /** At a fixed time, as late as it can be and still come before any jump there. */
  public static Reading justBefore(int formula, double time, LinearisedRun run) {
    return at(formula, Math.max(run.run.from(), time - 4 * run.margin));
  }
}
