package org.limen.bifurcation.branch;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.limen.dynamics.linear.LinearSolver;
import org.limen.dynamics.linear.Matrices;

/** The right and left null vectors of a matrix with one zero eigenvalue; their product is 1. */
record NullVectors(double[] right, double[] left) {
  /** Inverse iteration needs an eigenvalue shifted by this share, so that its matrix is regular. */
  static final double SHIFT = 1e-9;

  /**
   * From the bordered matrix (Govaerts 2000), which is regular unless the zero is a multiple one.
   *
   * @param weights their product with the right vector is 1
   */
  static Optional<NullVectors> of(double[][] matrix, double[] weights) {
    int size = matrix.length;
    double[][] bordered = new double[size + 1][];
    for (int i = 0; i < size; i++) {
      bordered[i] = Arrays.copyOf(matrix[i], size + 1);
      bordered[i][size] = weights[i] == 0 ? 0 : 1 / weights[i];
    }
    bordered[size] = Arrays.copyOf(weights, size + 1);
    Optional<double[]> right = solve(bordered);
    Optional<double[]> left = solve(Matrices.transpose(bordered));
    if (right.isEmpty() || left.isEmpty()) {
      return Optional.empty();
    }
    double[] scaled = Matrices.times(1 / Matrices.dot(left.get(), right.get()), left.get());
    return Optional.of(new NullVectors(right.get(), scaled))
        .filter(found -> Double.isFinite(Matrices.largest(scaled)));
  }

  /** The right one alone, of a matrix that is all but singular. */
  static Optional<double[]> byInverseIteration(double[][] matrix) {
    double[] start = new SplittableRandom(1).doubles(matrix.length, 0.5, 1).toArray();
    return LinearSolver.of(matrix)
        .map(solver -> solver.solve(solver.solve(start)))
        .map(vector -> Matrices.times(1 / Matrices.largest(vector), vector))
        .filter(vector -> Double.isFinite(Matrices.largest(vector)));
  }

  private static Optional<double[]> solve(double[][] bordered) {
    double[] last = new double[bordered.length];
    last[last.length - 1] = 1;
    return LinearSolver.of(bordered)
        .map(solver -> Arrays.copyOf(solver.solve(last), last.length - 1));
  }
}
