package org.limen.dynamics.steady;

import org.limen.solver.Observer;
import org.limen.solver.Segment;
import org.limen.solver.Tolerance;

/** The least, greatest and mean value that each of some formulas takes on a steady state. */
public record Extent(double[] least, double[] greatest, double[] mean) {
  private static final Tolerance ACCURACY = Tolerance.of(1e-9);

  /** Simpson's rule on so many parts of each step. */
  private static final int PARTS = 16;

  /** Of the states themselves. */
  public static Extent of(SteadyState steady) {
    return of(steady, steady.state().length, (time, state) -> state);
  }

  /** Formulas of the time and the states. */
  @FunctionalInterface
  public interface Formulas {
    double[] at(double time, double[] state);
  }

  public static Extent of(SteadyState steady, int count, Formulas formulas) {
    double[] first = formulas.at(0, steady.state());
    if (steady.period() == 0) {
      return new Extent(first, first, first);
    }
    Extent extent = new Extent(first.clone(), first.clone(), new double[count]);
    double[] state = new double[steady.state().length];
    Observer sampler =
        new Observer() {
          @Override
          public boolean step(Segment segment) {
            double part = (segment.end() - segment.start()) / PARTS;
            for (int node = 0; node <= PARTS; node++) {
              double time = segment.start() + node * part;
              segment.read(time, state);
              int weight = node % PARTS == 0 ? 1 : 2 + 2 * (node % 2);
              extent.include(formulas.at(time, state), weight * part / 3 / steady.period());
            }
            return true;
          }
        };
    steady
        .slice()
        .regime()
        .propagator(ACCURACY)
        .advance(steady.past(), 0, steady.period(), sampler);
    return extent;
  }

  private void include(double[] values, double weight) {
    for (int i = 0; i < values.length; i++) {
      least[i] = Math.min(least[i], values[i]);
      greatest[i] = Math.max(greatest[i], values[i]);
      mean[i] += weight * values[i];
    }
  }
}
