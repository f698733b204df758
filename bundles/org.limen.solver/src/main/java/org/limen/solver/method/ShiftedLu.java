package org.limen.solver.method;

import java.util.Arrays;

/**
 * The sparse LU factors of {@code shift * I - J}, for a complex shift and a real Jacobian.
 *
 * <p>Rows are never exchanged. An exchange would leak the rounding error of a large compartment
 * into a tiny or empty one, and so seed an infection. Where a pivot is poor, Newton's iteration
 * fails, the step shrinks and the diagonal comes to dominate.
 */
public final class ShiftedLu {
  private final SparsePattern pattern;
  private final double[] re;
  private final double[] im;
  private final double[] rowRe;
  private final double[] rowIm;

  public ShiftedLu(SparsePattern pattern) {
    this.pattern = pattern;
    re = new double[pattern.slots()];
    im = new double[pattern.slots()];
    rowRe = new double[pattern.order.length];
    rowIm = new double[pattern.order.length];
  }

  /** Factorises, keeping the reciprocal of each pivot on the diagonal. */
  public void factorise(double shiftRe, double shiftIm, double[] jacobian) {
    int[] columns = pattern.columns;
    for (int r = 0; r < rowRe.length; r++) {
      int first = pattern.rowStart[r];
      int last = pattern.rowStart[r + 1];
      for (int at = first; at < last; at++) {
        rowRe[columns[at]] = -jacobian[at];
        rowIm[columns[at]] = 0;
      }
      rowRe[r] += shiftRe;
      rowIm[r] = shiftIm;
      for (int at = first; at < pattern.diagonal[r]; at++) {
        eliminate(columns[at]);
      }
      double scale = Math.abs(rowRe[r]) + Math.abs(rowIm[r]);
      double a = rowRe[r] / scale;
      double b = rowIm[r] / scale;
      double norm = scale * (a * a + b * b);
      rowRe[r] = a / norm;
      rowIm[r] = -b / norm;
      for (int at = first; at < last; at++) {
        re[at] = rowRe[columns[at]];
        im[at] = rowIm[columns[at]];
      }
    }
  }

  /** Whether every pivot has a real part above zero. */
  public boolean hasPositivePivots() {
    return Arrays.stream(pattern.diagonal).allMatch(at -> re[at] > 0);
  }

  /** Replaces a right-hand side by the solution. */
  public void solve(double[] vectorRe, double[] vectorIm) {
    int[] order = pattern.order;
    for (int r = 0; r < order.length; r++) {
      rowRe[r] = vectorRe[order[r]];
      rowIm[r] = vectorIm[order[r]];
      subtractKnown(r, pattern.rowStart[r], pattern.diagonal[r]);
    }
    for (int r = order.length - 1; r >= 0; r--) {
      subtractKnown(r, pattern.diagonal[r] + 1, pattern.rowStart[r + 1]);
      divideByPivot(r);
      vectorRe[order[r]] = rowRe[r];
      vectorIm[order[r]] = rowIm[r];
    }
  }

  private void eliminate(int pivot) {
    divideByPivot(pivot);
    double a = rowRe[pivot];
    double b = rowIm[pivot];
    if (a == 0 && b == 0) {
      return;
    }
    int last = pattern.rowStart[pivot + 1];
    for (int at = pattern.diagonal[pivot] + 1; at < last; at++) {
      int column = pattern.columns[at];
      rowRe[column] -= a * re[at] - b * im[at];
      rowIm[column] -= a * im[at] + b * re[at];
    }
  }

  private void divideByPivot(int r) {
    int at = pattern.diagonal[r];
    double a = rowRe[r];
    double b = rowIm[r];
    rowRe[r] = a * re[at] - b * im[at];
    rowIm[r] = a * im[at] + b * re[at];
  }

  private void subtractKnown(int r, int first, int last) {
    double a = rowRe[r];
    double b = rowIm[r];
    for (int at = first; at < last; at++) {
      int column = pattern.columns[at];
      a -= re[at] * rowRe[column] - im[at] * rowIm[column];
      b -= re[at] * rowIm[column] + im[at] * rowRe[column];
    }
    rowRe[r] = a;
    rowIm[r] = b;
  }
}
