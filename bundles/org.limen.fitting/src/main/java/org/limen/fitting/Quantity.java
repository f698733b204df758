package org.limen.fitting;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.limen.fitting.Likelihood.Slope;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Values;

/** Something whose likelihood can be profiled: an unknown, or a function of the unknowns. */
sealed interface Quantity {
  /** The quantity on the scale on which the profile is walked; NaN where it does not exist. */
  double coordinate(double[] position);

  double[] gradient(double[] position);

  double value(double coordinate);

  /** The nearest coordinate that is allowed. */
  double limit(double coordinate);

  /** A descent that keeps the coordinate at a target, or within about the slack of it. */
  Descent holding(Likelihood likelihood, double target, double slack);

  /** The position moved onto the target, if that can be done directly. */
  double[] onto(double[] position, double target);

  /** One of the unknowns. */
  record Own(Unknown unknown, int index) implements Quantity {
    @Override
    public double coordinate(double[] position) {
      return position[index];
    }

    @Override
    public double[] gradient(double[] position) {
      return onto(new double[position.length], 1);
    }

    @Override
    public double value(double coordinate) {
      return unknown.valueAt(coordinate);
    }

    @Override
    public double limit(double coordinate) {
      return Math.clamp(coordinate, 0, 1);
    }

    @Override
    public Descent holding(Likelihood likelihood, double target, double slack) {
      return new Descent(likelihood, index, Descent.Penalty.NONE);
    }

    @Override
    public double[] onto(double[] position, double target) {
      double[] moved = position.clone();
      moved[index] = target;
      return moved;
    }
  }

  /**
   * A function of the model's values that is 0 or more, such as R0. A spring pulls it towards the
   * target; wherever the descent then ends is a point of the profile, at the value that it reached.
   */
  record Derived(FitProblem problem, ToDoubleFunction<Values> function) implements Quantity {
    /** Above this the scale is logarithmic, and below it linear, so that 0 can be reached. */
    private static final double KNEE = 0.01;

    @Override
    public double coordinate(double[] position) {
      try {
        return Math.log1p(
            function.applyAsDouble(problem.valuesWith(problem.numbersAt(position))) / KNEE);
      } catch (AnalysisException | InputException e) {
        return Double.NaN;
      }
    }

    @Override
    public double[] gradient(double[] position) {
      double[] here = {coordinate(position)};
      double[] gradient = new double[position.length];
      Arrays.setAll(
          gradient, j -> Likelihood.derivative(this::finiteCoordinate, position, here, j)[0]);
      return gradient;
    }

    private Optional<double[]> finiteCoordinate(double[] position) {
      return Optional.of(new double[] {coordinate(position)})
          .filter(found -> Double.isFinite(found[0]));
    }

    @Override
    public double value(double coordinate) {
      return KNEE * Math.expm1(coordinate);
    }

    @Override
    public double limit(double coordinate) {
      return coordinate;
    }

    @Override
    public Descent holding(Likelihood likelihood, double target, double slack) {
      return new Descent(
          likelihood,
          -1,
          new Descent.Penalty() {
            @Override
            public double at(double[] position) {
              double stretch = (coordinate(position) - target) / slack;
              return Double.isNaN(stretch) ? Double.POSITIVE_INFINITY : stretch * stretch / 2;
            }

            @Override
            public void addSlope(double[] position, Slope slope) {
              double pull = coordinate(position) - target;
              double[] gradient = gradient(position);
              for (int j = 0; j < gradient.length; j++) {
                slope.gradient()[j] += pull * gradient[j] / (slack * slack);
                for (int k = 0; k < gradient.length; k++) {
                  slope.information()[j][k] += gradient[j] * gradient[k] / (slack * slack);
                }
              }
            }
          });
    }

    @Override
    public double[] onto(double[] position, double target) {
      return position;
    }
  }
}
