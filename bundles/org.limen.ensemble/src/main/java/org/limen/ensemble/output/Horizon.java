package org.limen.ensemble.output;

import org.limen.solver.Run;
import org.limen.solver.Tolerance;

/** The span of time that an output formula is about, and how accurately it is simulated. */
public record Horizon(double from, double to, Tolerance tolerance) {

  /** Refuses a span that runs backwards, once and not in each of many runs. */
  public Horizon {
    Run.of(new double[0], new double[0], from, to);
  }

  /** From 0, at the default tolerance. */
  public static Horizon until(double to) {
    return new Horizon(0, to, Tolerance.DEFAULT);
  }
}
