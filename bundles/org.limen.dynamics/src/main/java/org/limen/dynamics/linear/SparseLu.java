package org.limen.dynamics.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.limen.solver.method.ShiftedLu;
import org.limen.solver.method.SparsePattern;

/**
 * Solves with sparse matrices that have the same places filled. Rows are never exchanged, which
 * suits matrices of compartments, where the diagonal dominates. One thread may use it at a time.
 */
public final class SparseLu {
  private final SparsePattern pattern;
  private final ShiftedLu factors;

  private SparseLu(SparsePattern pattern) {
    this.pattern = pattern;
    factors = new ShiftedLu(pattern);
  }

  /**
   * For sums of these matrices, their transposes and a diagonal. Empty if the factors would be
   * nearly full.
   */
  public static Optional<SparseLu> shapedLike(SparseMatrix... matrices) {
    BitSet[] rows = new BitSet[matrices[0].size()];
    Arrays.setAll(rows, row -> new BitSet());
    for (SparseMatrix matrix : matrices) {
      matrix.forEach((row, column, value) -> rows[row].set(column));
    }
    return SparsePattern.of(rows).map(SparseLu::new);
  }

  /** Takes another matrix. Where a pivot is zero, solutions are not finite. */
  public void factorise(SparseMatrix matrix) {
    double[] negated = new double[pattern.slots()];
    matrix.forEach((row, column, value) -> negated[pattern.slot(row, column)] = -value);
    factors.factorise(0, 0, negated);
  }

  /**
   * With no positive entry off the diagonal, this says that every eigenvalue lies to the right of
   * 0.
   */
  public boolean hasPositivePivots() {
    return factors.hasPositivePivots();
  }

  public double[] solve(double[] vector) {
    double[] solution = vector.clone();
    factors.solve(solution, new double[vector.length]);
    return solution;
  }
}
