package org.limen.solver;

/**
 * Watches a run. The arrays and the segment are lent for the call alone. Each array holds the
 * states, then the delayed reads, as a kernel takes them.
 */
public interface Observer {
  /** Watches nothing. */
  Observer NONE = new Observer() {};

  /** Sees an accepted step, and says whether to go on. */
  default boolean step(Segment segment) {
    return true;
  }

  /** Sees a pulse, by its position in the model, and says whether to go on. */
  default boolean pulse(int pulse, double t, double[] before, double[] after) {
    return true;
  }

  /** Sees a pulse with the true sizes of tiny states. Unless overridden, passes on the doubles. */
  default boolean pulse(int pulse, double t, WideState before, WideState after) {
    return pulse(pulse, t, before.values(), after.values());
  }

  /** Sees the state at the end time, after the pulses there, unless the run stopped or failed. */
  default void end(double t, double[] x) {}

  /** Sees the end with the true sizes of tiny states. Unless overridden, passes on the doubles. */
  default void end(double t, WideState x) {
    end(t, x.values());
  }
}
