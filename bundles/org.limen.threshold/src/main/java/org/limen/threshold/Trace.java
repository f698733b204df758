package org.limen.threshold;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.limen.dynamics.linear.Matrices;
import org.limen.model.AnalysisException;
import org.limen.model.Values;

/** How much infection there is where the equations are linearised. */
enum Trace {
  NONE(0),
  /** A little, because the equations are 0/0 with none. */
  LIMIT(1e-60),
  /** A little, because they have another branch for none. */
  ONE_SIDED(1e-60);

  final double size;

  Trace(double size) {
    this.size = size;
  }

  /**
   * Fails if the equations have no slope. Among several compartments, 0/0 depends on their ratios.
   */
  static Trace choose(
      InvasionModel invasion,
      Values values,
      DiseaseFreeState diseaseFree,
      DoubleFunction<ConstantGrowth> slopes) {
    Trace usual = invasion.kinks.isThrown(values, diseaseFree, ONE_SIDED.size) ? ONE_SIDED : NONE;
    if (Double.isFinite(Matrices.norm(slopes.apply(usual.size).jacobian()))) {
      return usual;
    }
    Optional<String> missingHosts = diseaseFree.missingHosts();
    // S*I/(S + I) tends to 0 where S is 0, but a rare infection is rare beside S too.
    if (invasion.infected.length == 1 && missingHosts.isEmpty()) {
      double near = slopes.apply(LIMIT.size * 1e20).jacobian()[0][0];
      double nearer = slopes.apply(LIMIT.size).jacobian()[0][0];
      if (Math.abs(near - nearer) <= 1e-9 * Math.abs(nearer)) {
        return LIMIT;
      }
    }
    String reason =
        "R0 is not defined: the equations of the "
            + invasion.words.listed()
            + " compartments divide by zero, or have no finite slope, at the "
            + invasion.words.free()
            + " state ("
            + diseaseFree.describe()
            + ").";
    throw missingHosts.isPresent()
        ? new DriftException(reason + " " + missingHosts.get())
        : new AnalysisException(reason);
  }
}
