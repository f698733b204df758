package org.limen.threshold.linear;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.limen.model.AnalysisException;

/**
 * The eigenvalues of a real matrix. It is first split into irreducible blocks and balanced (Parlett
 * and Reinsch 1969), which Commons Math does not do.
 */
public final class Eigenvalues {
  /**
   * Commons Math takes entries under 1e-12 as zero: at this norm, those are the rounding errors.
   */
  private static final double WORKING_NORM = 100;

  private Eigenvalues() {}

  /** All of them, in no particular order. */
  public static List<Complex> of(double[][] matrix) {
    if (!Double.isFinite(Matrices.norm(matrix))) {
      throw new AnalysisException(
          "The linearised equations are not finite, so stability cannot be judged.");
    }
    if (matrix.length <= 2) {
      return ofBlock(matrix);
    }
    BitSet[] rows = Reachability.pattern(matrix);
    BitSet[] columns = Reachability.pattern(Matrices.transpose(matrix));
    List<Complex> all = new ArrayList<>();
    BitSet done = new BitSet();
    for (int i = 0; i < matrix.length; i = done.nextClearBit(i)) {
      BitSet block = Reachability.component(i, rows, columns);
      done.or(block);
      all.addAll(ofBlock(Matrices.select(matrix, block.stream().toArray())));
    }
    return all;
  }

  public static double spectralRadius(double[][] matrix) {
    return of(matrix).stream().mapToDouble(Complex::abs).max().orElse(0);
  }

  /** The largest real part. */
  public static double abscissa(double[][] matrix) {
    return of(matrix).stream().mapToDouble(Complex::getReal).max().orElse(Double.NEGATIVE_INFINITY);
  }

  private static List<Complex> ofBlock(double[][] block) {
    return switch (block.length) {
      case 0 -> List.of();
      case 1 -> List.of(new Complex(block[0][0]));
      case 2 -> ofPair(block[0][0], block[0][1] * block[1][0], block[1][1]);
      default -> byQr(block);
    };
  }

  private static List<Complex> ofPair(double a, double offDiagonalProduct, double d) {
    if (offDiagonalProduct == 0) {
      return List.of(new Complex(a), new Complex(d));
    }
    double mean = (a + d) / 2;
    double discriminant = (a - d) * (a - d) / 4 + offDiagonalProduct;
    double root = Math.sqrt(Math.abs(discriminant));
    if (discriminant < 0) {
      return List.of(new Complex(mean, root), new Complex(mean, -root));
    }
    // The smaller one comes from the determinant, since a difference would cancel.
    double larger = mean + Math.copySign(root, mean);
    return List.of(
        new Complex(larger), new Complex(larger == 0 ? 0 : (a * d - offDiagonalProduct) / larger));
  }

  private static List<Complex> byQr(double[][] block) {
    balance(block);
    double unit = Matrices.norm(block) / WORKING_NORM;
    double[][] scaled = Matrices.plus(new double[block.length][block.length], 1 / unit, block);
    try {
      EigenDecomposition decomposition =
          new EigenDecomposition(new Array2DRowRealMatrix(scaled, false));
      List<Complex> values = new ArrayList<>();
      for (int i = 0; i < block.length; i++) {
        values.add(
            new Complex(
                unit * decomposition.getRealEigenvalue(i),
                unit * decomposition.getImagEigenvalue(i)));
      }
      return values;
    } catch (MathIllegalStateException | MathArithmeticException e) {
      throw new AnalysisException(
          "The eigenvalues did not converge, so stability cannot be judged.", e);
    }
  }

  private static void balance(double[][] a) {
    boolean changed = true;
    for (int sweep = 0; changed && sweep < 100; sweep++) {
      changed = false;
      for (int i = 0; i < a.length; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < a.length; j++) {
          row += j == i ? 0 : Math.abs(a[i][j]);
          column += j == i ? 0 : Math.abs(a[j][i]);
        }
        double factor = Math.scalb(1.0, (Math.getExponent(row) - Math.getExponent(column)) / 2);
        if (column * factor + row / factor < 0.95 * (column + row)) {
          changed = true;
          for (int j = 0; j < a.length; j++) {
            if (j != i) {
              a[i][j] /= factor;
              a[j][i] *= factor;
            }
          }
        }
      }
    }
  }
}
