package org.limen.dynamics.linear;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;

/** A matrix that is written out. */
record DenseJacobian(double[][] dense) implements Jacobian {
  @Override
  public double[] times(double[] vector) {
    return Matrices.times(dense, vector);
  }

  @Override
  public Jacobian select(int[] positions) {
    return new DenseJacobian(Matrices.select(dense, positions));
  }

  @Override
  public Jacobian plusDiagonal(double[] diagonal) {
    double[][] sum = Matrices.shifted(dense, 0);
    for (int i = 0; i < sum.length; i++) {
      sum[i][i] += diagonal[i];
    }
    return new DenseJacobian(sum);
  }

  @Override
  public Optional<UnaryOperator<double[]>> inverse() {
    return LinearSolver.of(dense).map(solver -> solver::solve);
  }

  @Override
  public List<Complex> eigenvalues() {
    return Eigenvalues.of(dense);
  }

  @Override
  public Projection projectedOn(double[] vector) {
    return new Projection(dense, vector, UnaryOperator.identity());
  }
}
