package org.limen.dynamics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.limen.model.AnalysisException;

/**
 * The eigenvalues of a real matrix. It is first split into irreducible blocks and balanced (Parlett
 * and Reinsch 1969).
 */
public final class Eigenvalues {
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
      case 2 -> FrancisQr.ofPair(block[0][0], block[0][1] * block[1][0], block[1][1]);
      default -> byQr(block);
    };
  }

  /** At norm 1, so that no product overflows. */
  private static List<Complex> byQr(double[][] block) {
    balance(block);
    double unit = Math.scalb(1.0, Math.getExponent(Matrices.norm(block)));
    Arrays.setAll(block, row -> Matrices.times(1 / unit, block[row]));
    return FrancisQr.eigenvalues(block).stream().map(value -> value.multiply(unit)).toList();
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
