package org.limen.solver.store;

/**
 * One sudden change of a run's state or rates. Several may follow each other at one time.
 *
 * @param steps how many steps come before it
 */
public record Jump(double time, int steps, Cause cause, Point before, Point after) {

  /**
   * All that the formulas read at one moment.
   *
   * @param x the states, then the delayed reads
   * @param parameters the model's, then the solver's own constants and modes
   */
  public record Point(double[] x, double[] parameters, int stage) {}

  /** Why it came just then. */
  public sealed interface Cause {}

  /** The guard of a switch reached its level. */
  public record Move(int guard) implements Cause {}

  /**
   * A delayed read came to a jump of its state.
   *
   * @param source that jump, or -1 for the start and the jumps of the history
   */
  public record Echo(int read, int source) implements Cause {}

  /**
   * A pulse fired.
   *
   * @param ordinal its place in the pulse's own schedule, from 0; NaN if it was triggered
   * @param input the states and reads that its formulas took
   */
  public record Firing(int pulse, double ordinal, double[] input) implements Cause {}
}
