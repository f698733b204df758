package org.limen.analyses.bifurcation;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.limen.dynamics.steady.Extent;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;

/**
 * The extents of the states of a diagram, each measured once. A branch may end where the equations
 * are not defined, as at 0/0 in an empty population. No run starts there, so its extent is NaN.
 */
final class Extents {
  private final Map<SteadyState, Extent> known = new IdentityHashMap<>();
  private final Function<SteadyState, Extent> measure;
  private final double[] unknown;

  Extents(int count, Function<SteadyState, Extent> measure) {
    this.measure = measure;
    unknown = DoubleStream.generate(() -> Double.NaN).limit(count).toArray();
  }

  Extent of(SteadyState steady) {
    return known.computeIfAbsent(steady, this::measured);
  }

  private Extent measured(SteadyState steady) {
    try {
      return measure.apply(steady);
    } catch (AnalysisException undefinedThere) {
      steady.slice().regime().progress().checkCancelled();
      return new Extent(unknown, unknown, unknown);
    }
  }
}
