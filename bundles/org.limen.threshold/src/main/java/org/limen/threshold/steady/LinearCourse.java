package org.limen.threshold.steady;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.threshold.linear.LinearSolver;
import org.limen.threshold.linear.Matrices;
import org.limen.threshold.steady.SteadyProblem.Linearisation;

/**
 * The way of a disturbance back to a stable steady state, as the linearised equations have it. Its
 * strides grow, so that a few dozen span the fastest and the slowest time scale.
 */
final class LinearCourse {
  private static final int STRIDES_OF_ONE_LENGTH = 3;

  private final int[] present;
  private final boolean periodic;
  private final double[][] jacobian;
  private double[] disturbance;
  private double[][] power;
  private double time;
  private Optional<LinearSolver> implicitStep = Optional.empty();
  private int strides;

  /**
   * @param present the unknowns that take part; the others stay undisturbed
   */
  LinearCourse(Linearisation solution, boolean periodic, int[] present, double[] start) {
    this.present = present;
    this.periodic = periodic;
    jacobian = Matrices.select(solution.jacobian(), present);
    disturbance = Matrices.select(Matrices.plus(start, -1, solution.point()), present);
    power = Matrices.shifted(jacobian, 1);
    double fastest =
        IntStream.range(0, present.length)
            .mapToDouble(i -> Math.abs(jacobian[i][i]))
            .max()
            .orElse(0);
    time = 0.1 / (fastest > 0 ? fastest : Matrices.norm(jacobian));
  }

  /** The disturbance of all the unknowns after one more stride. */
  double[] next(int unknowns) {
    boolean longer = strides % STRIDES_OF_ONE_LENGTH == 0;
    if (periodic) {
      if (longer && strides > 0) {
        power = product(product(power, power), power);
      }
      disturbance = apply(power, disturbance);
    } else {
      if (longer) {
        time *= 3;
        double[][] scaled =
            Matrices.plus(new double[present.length][present.length], -time, jacobian);
        implicitStep = LinearSolver.of(Matrices.shifted(scaled, 1));
      }
      disturbance = implicitStep.map(solver -> solver.solve(disturbance)).orElse(disturbance);
    }
    strides++;
    double[] all = new double[unknowns];
    for (int i = 0; i < present.length; i++) {
      all[present[i]] = disturbance[i];
    }
    return all;
  }

  private static double[] apply(double[][] matrix, double[] vector) {
    return Arrays.stream(matrix).mapToDouble(row -> Matrices.dot(row, vector)).toArray();
  }

  private static double[][] product(double[][] left, double[][] right) {
    double[][] columns = Matrices.transpose(right);
    return Arrays.stream(left).map(row -> apply(columns, row)).toArray(double[][]::new);
  }
}
