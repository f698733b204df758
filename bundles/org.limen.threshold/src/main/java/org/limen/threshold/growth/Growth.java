package org.limen.threshold.growth;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.limen.model.AnalysisException;

/** The growth rate of a rare infection, as a function of a factor on its new infections. */
sealed interface Growth permits ConstantGrowth, PeriodicGrowth, LongRunGrowth {
  /** Past this factor, new infections are taken to produce nothing. */
  double LARGEST_FACTOR = 1e12;

  /** The growth in a unit of time; minus infinity if a pulse ends every infection. */
  double rate(double factor);

  /** The same for a search, which needs only a few digits of the distance from its target. */
  default double rateBeside(double target, double factor) {
    return rate(factor);
  }

  /** Above zero where the rate is above the target, and zero where it is on it. */
  default double excess(double target, double factor) {
    return rateBeside(target, factor) - target;
  }

  /**
   * The largest relative error of the rates so far where that missed the usual accuracy, else 0.
   */
  default double roughness() {
    return 0;
  }

  /** The relative accuracy to which a factor is worth finding. */
  default double accuracy() {
    return 1e-12;
  }

  /**
   * The number by which new infections must be divided to give this growth. At zero growth it is R0
   * (Bacaër and Guernaoui 2006; Wang and Zhao 2008).
   */
  default double divisorFor(double target) {
    Map<Double, Double> known = new HashMap<>();
    // The rate is convex in the logarithm of the factor, and nearly straight.
    DoubleUnaryOperator excess =
        log -> known.computeIfAbsent(log, key -> Math.max(excess(target, Math.exp(log)), -1e100));
    double farthest = Math.log(LARGEST_FACTOR);
    double near = 0;
    double far = 0;
    double side = Math.signum(excess.applyAsDouble(0));
    if (excess.applyAsDouble(0) == -1e100) {
      return 0;
    }
    if (side > 0) {
      requireDecay(target + excess(target, 0), target);
    }
    double stride = Math.log(2);
    while (excess.applyAsDouble(far) * side > 0) {
      if (Math.abs(far) > farthest) {
        if (side < 0) {
          return 0;
        }
        throw new AnalysisException("R0 did not converge.");
      }
      boolean effective =
          far == 0 || Math.abs(excess.applyAsDouble(far) / excess.applyAsDouble(near) - 1) > 1e-6;
      near = far;
      // Where the factor has no effect yet, it is safe to hurry.
      far -= side * (effective ? stride : 5 * stride);
      stride = Math.log(4);
    }
    return near == far
        ? 1
        : Math.exp(-Root.between(excess, near, far, accuracy(), accuracy()).value());
  }

  /**
   * Fails if infection would last without any new cases, since a case then has no finite offspring.
   */
  static void requireDecay(double withoutNewCases, double target) {
    if (withoutNewCases >= target - 1e-13) {
      throw new AnalysisException(
          target == 0
              ? "R0 is not defined: numbers would not fall even without the terms that count as new. Check which those are, and that every listed compartment has a way out, if only by a small death rate."
              : "No reproduction number fits this growth rate: in this model, numbers cannot fall that fast even without the terms that count as new.");
    }
  }
}
