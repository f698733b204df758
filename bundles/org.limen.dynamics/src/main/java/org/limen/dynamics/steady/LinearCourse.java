package org.limen.dynamics.steady;

import java.util.Arrays;
import org.limen.dynamics.linear.LinearSolver;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;

/**
 * The way of a disturbance back to a stable steady state, as the linearised equations have it. Its
 * strides grow, so that a few dozen span the fastest and the slowest time scale.
 */
final class LinearCourse {
  private static final int STRIDES_OF_ONE_LENGTH = 3;
  private static final double FIRST_STRIDE = 0.3;
  private static final int CUBINGS_IN_THE_FIRST_STRIDE = 3;

  private final int[] present;
  private double[] disturbance;
  private double[][] power;
  private int strides;

  /**
   * @param present the unknowns that take part; the others stay undisturbed
   */
  LinearCourse(Linearisation solution, boolean periodic, int[] present, double[] start) {
    this.present = present;
    double[][] jacobian = Matrices.select(solution.jacobian(), present);
    disturbance = Matrices.select(Matrices.plus(start, -1, solution.point()), present);
    power = periodic ? Matrices.shifted(jacobian, 1) : firstStride(jacobian);
  }

  /** The disturbance of all the unknowns after one more stride. */
  double[] next(int unknowns) {
    if (strides > 0 && strides % STRIDES_OF_ONE_LENGTH == 0) {
      power = cubed(power);
    }
    disturbance = apply(power, disturbance);
    strides++;
    double[] all = new double[unknowns];
    for (int i = 0; i < present.length; i++) {
      all[present[i]] = disturbance[i];
    }
    return all;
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

  private static double[] apply(double[][] matrix, double[] vector) {
    return Arrays.stream(matrix).mapToDouble(row -> Matrices.dot(row, vector)).toArray();
  }

  private static double[][] product(double[][] left, double[][] right) {
    double[][] columns = Matrices.transpose(right);
    return Arrays.stream(left).map(row -> apply(columns, row)).toArray(double[][]::new);
  }
}
