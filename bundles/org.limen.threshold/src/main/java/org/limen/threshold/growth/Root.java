package org.limen.threshold.growth;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.limen.model.AnalysisException;

/**
 * A change of sign of a costly function, by Brent's method. It stops as soon as the next secant
 * step is sure to be right, which saves the evaluations nearest to the root, where they cost most.
 *
 * @param smooth whether the function was seen to pass through zero there, and not to jump
 */
public record Root(double value, boolean smooth) {
  /** The relative error that a value may have, away from the root. */
  static final double NOISE = 1e-2;

  private static final int MOST_EVALUATIONS = 500;

  /**
   * The function must have opposite signs at the two ends.
   *
   * @param relative the error allowed, as a share of the root
   * @param absolute and besides
   */
  public static Root between(
      DoubleUnaryOperator function, double from, double to, double relative, double absolute) {
    Watch watch = new Watch(function, Math.abs(to - from), relative, absolute);
    try {
      double found =
          new BrentSolver(relative, absolute, 0)
              .solve(MOST_EVALUATIONS, watch, Math.min(from, to), Math.max(from, to));
      return Double.isNaN(watch.root) ? new Root(found, false) : new Root(watch.root, true);
    } catch (TooManyEvaluationsException e) {
      throw new AnalysisException("The search for a threshold did not converge.", e);
    }
  }

  /** Reports a zero to the solver once it knows the root. */
  private static final class Watch implements UnivariateFunction {
    private final DoubleUnaryOperator function;
    private final double width;
    private final double relative;
    private final double absolute;
    private double lastAt = Double.NaN;
    private double last = Double.NaN;
    private double lastSlope = Double.NaN;
    double root = Double.NaN;

    Watch(DoubleUnaryOperator function, double width, double relative, double absolute) {
      this.function = function;
      this.width = width;
      this.relative = relative;
      this.absolute = absolute;
    }

    @Override
    public double value(double at) {
      double value = function.applyAsDouble(at);
      double slope = (value - last) / (at - lastAt);
      double step = -value / slope;
      // Two slopes that agree show that neither rests on a jump, or on a value that is not finite.
      double doubt = NOISE + Math.abs(at - lastAt) / width;
      if (Math.abs(slope / lastSlope - 1) < 0.5
          && Math.abs(value) < NOISE * Math.abs(last)
          && doubt * Math.abs(step) < relative * Math.abs(at) + absolute) {
        root = at + step;
        return 0;
      }
      lastAt = at;
      last = value;
      lastSlope = slope;
      return value;
    }
  }
}
