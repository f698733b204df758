package org.limen.threshold;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.NoBracketingException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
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

  /** The relative accuracy to which a factor is worth finding. */
  default double accuracy() {
    return 1e-12;
  }

  /**
   * The number by which new infections must be divided to give this growth. At zero growth it is R0
   * (Bacaër and Guernaoui 2006; Wang and Zhao 2008).
   */
  default double divisorFor(double target) {
    double low = 1;
    double high = 1;
    double atOne = rateBeside(target, 1);
    if (atOne == Double.NEGATIVE_INFINITY) {
      return 0;
    }
    if (atOne > target) {
      requireDecay(rateBeside(target, 0), target);
      do {
        high = low;
        low /= 4;
      } while (rateBeside(target, low) > target && low > 1 / LARGEST_FACTOR);
    } else {
      double reached = atOne;
      while (reached < target) {
        low = high;
        double before = reached;
        high *= 4;
        reached = rateBeside(target, high);
        if (high > LARGEST_FACTOR) {
          return 0;
        }
        // Where the factor has no effect yet, it is safe to hurry.
        if (reached == before || Math.abs(reached - before) < 1e-6 * (target - reached)) {
          high *= 256;
          reached = rateBeside(target, high);
        }
      }
    }
    return 1 / factorBetween(low, high, target);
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

  private double factorBetween(double low, double high, double target) {
    if (low == high) {
      return low;
    }
    try {
      return new BrentSolver(accuracy(), 1e-300, 0)
          .solve(200, factor -> Math.max(rateBeside(target, factor), -1e100) - target, low, high);
    } catch (TooManyEvaluationsException | NoBracketingException e) {
      throw new AnalysisException("R0 did not converge.", e);
    }
  }
}
