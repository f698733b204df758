package org.limen.dynamics.steady;

import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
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
            double[][] samples = new double[PARTS + 1][];
            DoubleFunction<double[]> at =
                time -> {
                  segment.read(time, state);
                  return formulas.at(time, state).clone();
                };
            for (int node = 0; node <= PARTS; node++) {
              samples[node] = at.apply(segment.start() + node * part);
              int weight = node % PARTS == 0 ? 1 : 2 + 2 * (node % 2);
              extent.include(samples[node], weight * part / 3 / steady.period());
            }
            extent
                .turningPoints(samples)
                .forEach(node -> extent.include(at.apply(segment.start() + node * part), 0));
            return true;
          }
        };
    steady
        .slice()
        .regime()
        .propagator(steady.growth(0) > 1 ? Propagator.TIGHT : ACCURACY)
        .advance(steady.past(), 0, steady.period(), sampler);
    return extent;
  }

  /** Where, counted in parts, a parabola puts each extreme that lies between these samples. */
  private DoubleStream turningPoints(double[][] samples) {
    DoubleStream.Builder nodes = DoubleStream.builder();
    for (int i = 0; i < mean.length; i++) {
      for (int node = 1; node < PARTS; node++) {
        double before = samples[node - 1][i];
        double after = samples[node + 1][i];
        double offset = (before - after) / (2 * (before - 2 * samples[node][i] + after));
        if (Math.abs(offset) <= (node == 1 || node == PARTS - 1 ? 1 : 0.5)) {
          nodes.add(node + offset);
        }
      }
    }
    return nodes.build();
  }

  private void include(double[] values, double weight) {
    for (int i = 0; i < values.length; i++) {
      least[i] = Math.min(least[i], values[i]);
      greatest[i] = Math.max(greatest[i], values[i]);
      mean[i] += weight * values[i];
    }
  }
}
