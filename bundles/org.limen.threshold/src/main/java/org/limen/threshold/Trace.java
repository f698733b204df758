package org.limen.threshold;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.limen.model.AnalysisException;
import org.limen.threshold.growth.Coefficients;
import org.limen.threshold.growth.InvasionModel;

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
   * For equations that have no finite slope with none. Fails unless a limit stands in for it. Among
   * several compartments, 0/0 depends on their ratios.
   */
  static Trace limit(
      InvasionModel invasion, DiseaseFreeState diseaseFree, DoubleFunction<Coefficients> slopes) {
    Optional<String> missingHosts = diseaseFree.missingHosts();
    // S*I/(S + I) tends to 0 where S is 0, but a rare infection is rare beside S too.
    if (invasion.size() == 1 && missingHosts.isEmpty()) {
      double near = growth(slopes.apply(LIMIT.size * 1e20));
      double nearer = growth(slopes.apply(LIMIT.size));
      if (Math.abs(near - nearer) <= 1e-9 * Math.abs(nearer)) {
        return LIMIT;
      }
    }
    String reason =
        "R0 is not defined: the equations of the "
            + invasion.words().listed()
            + " compartments divide by zero, or have no finite slope, at the "
            + invasion.words().free()
            + " state ("
            + diseaseFree.describe()
            + ").";
    throw missingHosts.isPresent()
        ? new DriftException(reason + " " + missingHosts.get())
        : new AnalysisException(reason);
  }

  private static double growth(Coefficients one) {
    return one.newInfections().diagonal()[0] - one.transitions().diagonal()[0];
  }
}
