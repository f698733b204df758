package org.limen.dynamics.steady;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.limen.dynamics.linear.Jacobian;
import org.limen.dynamics.linear.LinearSolver;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;
import org.limen.model.AnalysisException;

/**
 * The way of a disturbance back to a stable steady state, as the linearised equations have it. Its
 * strides grow, so that a few dozen span the fastest and the slowest time scale.
 */
final class LinearCourse {
  private static final int STRIDES_OF_ONE_LENGTH = 3;
  private static final double FIRST_STRIDE = 0.3;
  private static final int CUBINGS_IN_THE_FIRST_STRIDE = 3;

  /** So near, as a share of each state, nothing is left of the way. */
  private static final double ARRIVED = 1e-3;

  private static final int MOST_STRIDES = 120;

  private final UnaryOperator<double[]> lift;
  private double[] disturbance;
  private double[][] power;
  private int strides;

  private LinearCourse(Jacobian slopes, boolean periodic, double[] away) {
    Jacobian.Projection projection = slopes.projectedOn(away);
    lift = projection.lift();
    disturbance = projection.vector();
    power = periodic ? Matrices.shifted(projection.matrix(), 1) : firstStride(projection.matrix());
  }

  /**
   * Whether a problem is nearly linear all along the way that a start would take to a stable
   * solution. That way can swing far from the straight line, as when infected vectors first infect
   * the hosts, and a start that is linear on the line alone may end on another attractor.
   *
   * @param present the unknowns in which the solution is stable; the others stay as they are
   */
  static boolean leadsTo(
      SteadyProblem problem,
      Newton.Norm norm,
      Linearisation solution,
      double[] start,
      int[] present) {
    double[] end = solution.point();
    double[] away = Matrices.plus(start, -1, end);
    if (hasArrived(norm, start, end)) {
      return true;
    }
    Optional<UnaryOperator<double[]>> inverse = solution.slopes().inverse();
    LinearCourse course =
        new LinearCourse(
            solution.slopes().select(present),
            problem.period() > 0,
            Matrices.select(away, present));
    away = Matrices.times(0.5, away);
    for (int stride = 0; stride < MOST_STRIDES && inverse.isPresent(); stride++) {
      double[] point = Matrices.plus(end, 1, away);
      double distance = norm.size(away, point, end);
      if (distance < ARRIVED && stride > 0) {
        return true;
      }
      try {
        double[] error = Matrices.plus(inverse.get().apply(problem.residual(point)), -1, away);
        if (!(norm.size(error, point, end) < Newton.NEARLY_LINEAR * distance)) {
          return false;
        }
      } catch (AnalysisException undefinedThere) {
        return false;
      }
      away = Matrices.spread(course.next(), present, start.length);
    }
    return false;
  }

  static boolean hasArrived(Newton.Norm norm, double[] point, double[] end) {
    return norm.size(Matrices.plus(point, -1, end), point, end) < ARRIVED;
  }

  /** The disturbance after one more stride. */
  private double[] next() {
    if (strides > 0 && strides % STRIDES_OF_ONE_LENGTH == 0) {
      power = cubed(power);
    }
    disturbance = Matrices.times(power, disturbance);
    strides++;
    return lift.apply(disturbance);
  }

  /** Made of short implicit steps, since long ones would damp the swing of a spiral. */
  private static double[][] firstStride(double[][] jacobian) {
    int size = jacobian.length;
    double fastest = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        fastest = Math.max(fastest, Math.sqrt(Math.abs(jacobian[i][j] * jacobian[j][i])));
      }
    }
    double step =
        FIRST_STRIDE
            / Math.pow(3, CUBINGS_IN_THE_FIRST_STRIDE)
            / (fastest > 0 ? fastest : Matrices.norm(jacobian));
    double[][] identity = Matrices.shifted(new double[size][size], 1);
    double[][] stride =
        LinearSolver.of(Matrices.plus(identity, -step, jacobian))
            .map(solver -> Arrays.stream(identity).map(solver::solve).toArray(double[][]::new))
            .map(Matrices::transpose)
            .orElse(identity);
    for (int i = 0; i < CUBINGS_IN_THE_FIRST_STRIDE; i++) {
      stride = cubed(stride);
    }
    return stride;
  }

  private static double[][] cubed(double[][] matrix) {
    return product(product(matrix, matrix), matrix);
  }

  private static double[][] product(double[][] left, double[][] right) {
    double[][] columns = Matrices.transpose(right);
    return Arrays.stream(left).map(row -> Matrices.times(columns, row)).toArray(double[][]::new);
  }
}
