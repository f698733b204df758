package org.limen.dynamics.linear;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.limen.model.AnalysisException;

/**
 * Eigenvalues by the double-shift QR algorithm (Golub and Van Loan, section 7.5). Commons Math's
 * does not converge on the monodromy matrix of a delay equation, whose eigenvalues crowd towards
 * zero, and it spends most of its time on eigenvectors.
 */
final class FrancisQr {
  private static final double ROUNDING = Math.ulp(1.0);
  private static final int MOST_SWEEPS = 300;
  private static final int SWEEPS_BEFORE_A_NUDGE = 10;

  private final double[][] h;
  private final double norm;

  private FrancisQr(double[][] matrix) {
    h = matrix;
    norm = Matrices.norm(matrix);
  }

  /** Overwrites the matrix. */
  static List<Complex> eigenvalues(double[][] matrix) {
    FrancisQr qr = new FrancisQr(matrix);
    qr.reduceToHessenberg();
    return qr.deflate();
  }

  /** The eigenvalues of a 2 by 2 matrix, from its diagonal and the product of the other two. */
  static List<Complex> ofPair(double a, double offDiagonalProduct, double d) {
    if (offDiagonalProduct == 0) {
      return List.of(new Complex(a), new Complex(d));
    }
    double mean = (a + d) / 2;
    double discriminant = (a - d) * (a - d) / 4 + offDiagonalProduct;
    double root = Math.sqrt(Math.abs(discriminant));
    if (discriminant < 0) {
      return List.of(new Complex(mean, root), new Complex(mean, -root));
    }
    // The smaller one comes from the determinant, since a difference would cancel. Where that is
    // rounding error too, its size is still bounded by the larger one's.
    double larger = mean + Math.copySign(root, mean);
    double smaller = larger == 0 ? 0 : (a * d - offDiagonalProduct) / larger;
    return List.of(
        new Complex(larger), new Complex(Math.clamp(smaller, -Math.abs(larger), Math.abs(larger))));
  }

  private void reduceToHessenberg() {
    int last = h.length - 1;
    for (int column = 0; column + 2 <= last; column++) {
      double[] below = new double[last - column];
      for (int i = 0; i < below.length; i++) {
        below[i] = h[column + 1 + i][column];
      }
      reflect(below, column + 1, column, 0, last);
      for (int row = column + 2; row <= last; row++) {
        h[row][column] = 0;
      }
    }
  }

  private List<Complex> deflate() {
    List<Complex> values = new ArrayList<>();
    int last = h.length - 1;
    int sweeps = 0;
    while (last >= 0) {
      int first = last;
      while (first > 0 && !isNegligible(first, sweeps)) {
        first--;
      }
      if (first > 0) {
        h[first][first - 1] = 0;
      }
      if (last - first < 2) {
        values.addAll(
            first == last
                ? List.of(new Complex(h[last][last]))
                : ofPair(h[first][first], h[first][last] * h[last][first], h[last][last]));
        last = first - 1;
        sweeps = 0;
      } else if (++sweeps > MOST_SWEEPS) {
        throw new AnalysisException(
            "The eigenvalues did not converge, so stability cannot be judged.");
      } else {
        sweep(first, last, sweeps % SWEEPS_BEFORE_A_NUDGE == 0);
      }
    }
    return values;
  }

  /** Against its neighbours, which keeps small eigenvalues accurate; failing that, the whole. */
  private boolean isNegligible(int row, int sweeps) {
    double beside = Math.abs(h[row - 1][row - 1]) + Math.abs(h[row][row]);
    double floor = sweeps > 2 * SWEEPS_BEFORE_A_NUDGE ? norm : ROUNDING * norm;
    return Math.abs(h[row][row - 1]) <= ROUNDING * Math.max(beside, floor);
  }

  private void sweep(int first, int last, boolean nudged) {
    double a = h[last - 1][last - 1];
    double d = h[last][last];
    double product = h[last - 1][last] * h[last][last - 1];
    if (nudged) {
      double size = Math.abs(h[last][last - 1]) + Math.abs(h[last - 1][last - 2]);
      d += 0.75 * size;
      a = d;
      product = -0.4375 * size * size;
    }
    double top = h[first][first];
    double under = h[first + 1][first];
    double[] bulge = {
      (top - a) * (top - d) - product + h[first][first + 1] * under,
      under * (top - a + (h[first + 1][first + 1] - d)),
      under * h[first + 2][first + 1]
    };
    reflect(bulge, first, first, first, last);
    for (int row = first + 1; row < last; row++) {
      bulge = row + 2 <= last ? bulge : new double[2];
      for (int i = 0; i < bulge.length; i++) {
        bulge[i] = h[row + i][row - 1];
      }
      reflect(bulge, row, row - 1, first, last);
      for (int i = 1; i < bulge.length; i++) {
        h[row + i][row - 1] = 0;
      }
    }
  }

  /**
   * Applies, from both sides, the Householder reflection that turns a vector onto its first axis.
   *
   * @param at the row and column of the vector's first entry
   * @param column the first column that is not zero in those rows
   */
  private void reflect(double[] v, int at, int column, int first, int last) {
    double largest = Matrices.largest(v);
    if (largest == 0) {
      return;
    }
    for (int i = 0; i < v.length; i++) {
      v[i] /= largest;
    }
    double length = Math.copySign(Math.sqrt(Matrices.dot(v, v)), v[0]);
    v[0] += length;
    double factor = 1 / (length * v[0]);
    for (int j = column; j <= last; j++) {
      double sum = 0;
      for (int i = 0; i < v.length; i++) {
        sum += v[i] * h[at + i][j];
      }
      for (int i = 0; i < v.length; i++) {
        h[at + i][j] -= factor * sum * v[i];
      }
    }
    for (int i = first; i <= Math.min(last, at + v.length); i++) {
      double[] row = h[i];
      double sum = 0;
      for (int j = 0; j < v.length; j++) {
        sum += v[j] * row[at + j];
      }
      for (int j = 0; j < v.length; j++) {
        row[at + j] -= factor * sum * v[j];
      }
    }
  }
}
