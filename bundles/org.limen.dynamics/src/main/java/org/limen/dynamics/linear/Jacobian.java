package org.limen.dynamics.linear;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;

/**
 * A square matrix: dense, sparse, or known only by its action. The last kind serves large orbits,
 * where one product costs one run and the whole matrix thousands. One thread may use it at a time.
 */
public sealed interface Jacobian permits DenseJacobian, SparseJacobian, MatrixFreeJacobian {
  /** The rows are shared, and must not be changed. */
  static Jacobian of(double[][] rows) {
    return new DenseJacobian(rows);
  }

  /**
   * @param scale a usual size of each entry of a vector, above zero
   * @param rows writes it out, for callers that cannot do without
   */
  static Jacobian of(double[] scale, UnaryOperator<double[]> action, Supplier<double[][]> rows) {
    return new MatrixFreeJacobian(scale, action, rows);
  }

  /** The rates' slopes at an equilibrium of a large model, with the same scale. */
  static Jacobian of(double[] scale, SparseMatrix matrix) {
    return new SparseJacobian(scale, matrix);
  }

  double[] times(double[] vector);

  /** Whether it is known only by its action, so that writing it out is costly. */
  default boolean isImplicit() {
    return false;
  }

  /** The given rows and the same columns. */
  Jacobian select(int[] positions);

  Jacobian plusDiagonal(double[] diagonal);

  /** Its inverse's action. Empty if it is singular; an iteration that finds so later gives NaN. */
  Optional<UnaryOperator<double[]>> inverse();

  /** All of them if it is dense, the rightmost if sparse, and otherwise those of largest size. */
  List<Complex> eigenvalues();

  /** Whether every eigenvalue is below 1 in size, which takes less than to find the largest. */
  default boolean contracts() {
    return eigenvalues().stream().allMatch(value -> value.abs() < 1);
  }

  /** A small matrix whose powers act on this vector as its own do. */
  Projection projectedOn(double[] vector);

  /** Its rows, which must not be changed. */
  double[][] dense();

  /**
   * A matrix and a vector in the coordinates of a subspace.
   *
   * @param lift from those coordinates back to the original ones
   */
  record Projection(double[][] matrix, double[] vector, UnaryOperator<double[]> lift) {}
}
