package org.limen.dynamics.linear;

import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/** Solves with one matrix whose rows and columns may be of very different size. */
public final class LinearSolver {
  private static final double SINGULAR = 1e-15;

  private final DecompositionSolver solver;
  private final double[] rowScale;
  private final double[] columnScale;

  private LinearSolver(DecompositionSolver solver, double[] rowScale, double[] columnScale) {
    this.solver = solver;
    this.rowScale = rowScale;
    this.columnScale = columnScale;
  }

  /** Factorises a matrix of at least one row; empty if it is singular or not finite. */
  public static Optional<LinearSolver> of(double[][] matrix) {
    int size = matrix.length;
    double[] rowScale = new double[size];
    double[] columnScale = new double[size];
    double[][] scaled = new double[size][];
    for (int i = 0; i < size; i++) {
      rowScale[i] = Matrices.largest(matrix[i]);
      scaled[i] = Matrices.times(1 / rowScale[i], matrix[i]);
      for (int j = 0; j < size; j++) {
        columnScale[j] = Math.max(columnScale[j], Math.abs(scaled[i][j]));
      }
    }
    for (int j = 0; j < size; j++) {
      if (!(columnScale[j] > 0 && Double.isFinite(columnScale[j]))) {
        return Optional.empty();
      }
      for (double[] row : scaled) {
        row[j] /= columnScale[j];
      }
    }
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(scaled, false), SINGULAR).getSolver();
    return solver.isNonSingular()
        ? Optional.of(new LinearSolver(solver, rowScale, columnScale))
        : Optional.empty();
  }

  public double[] solve(double[] rightHandSide) {
    double[] scaled = new double[rightHandSide.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = rightHandSide[i] / rowScale[i];
    }
    double[] solution = solver.solve(new ArrayRealVector(scaled, false)).toArray();
    for (int j = 0; j < solution.length; j++) {
      solution[j] /= columnScale[j];
    }
    return solution;
  }
}
