package org.limen.planning.optimiser;

/**
 * A cost to make least within a box, under limits. Variables and limits should be scaled so that a
 * change of 1 is a large one.
 */
public interface SmoothProblem {
  /** The upper bound of each variable, above 0. All lower bounds are 0. */
  double[] upper();

  /** Whether a limit must be met exactly. */
  default boolean isEquality(int limit) {
    return false;
  }

  /** Whether many limits are nearly the same, as those at neighbouring times of a run are. */
  default boolean hasAlikeLimits() {
    return false;
  }

  /**
   * The cost and limits at a point.
   *
   * @throws org.limen.model.AnalysisException where they do not exist
   */
  Trial at(double[] point);

  /**
   * One point's results.
   *
   * @param limits each at most 0 where it is met
   */
  record Trial(double[] point, double cost, double[] limits, Slopes slopes) {}

  /** Gradients on demand, of a weighted sum, which is what one adjoint sweep gives. */
  @FunctionalInterface
  interface Slopes {
    double[] of(double costWeight, double[] limitWeights);
  }
}
