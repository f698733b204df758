package org.limen.dynamics.linear;

import java.util.Arrays;
import org.limen.model.AnalysisException;

/**
 * The rightmost root of {@code A x = root * B x}, where {@code root * B - A} has no positive entry
 * off its diagonal. With B the identity it is a growth rate or a multiplier, and with F and V it is
 * R0. A number is above the root just if that matrix has positive pivots, so the root is bracketed
 * however nearly others tie with it. Inverse iteration says where to look.
 */
public final class Perron {
  private static final double ACCURACY = 1e-13;

  /** The next trial keeps this share of the distance that is thought to be left. */
  private static final double CAUTION = 0.02;

  private static final int PRODUCTS_PER_TRIAL = 4;
  private static final int TRIALS_BEFORE_HALVING = 30;
  private static final int MOST_TRIALS = 2000;

  /** How far above the root its vectors are sought, relative to its size. */
  private static final double BESIDE = 1e-11;

  private final SparseMatrix a;
  private final SparseMatrix b;
  private final SparseLu factors;
  private double[] vector;

  /** The eigenvectors of one root, with positive entries. */
  public record Vectors(double[] right, double[] left) {}

  private Perron(SparseMatrix a, SparseMatrix b) {
    this.a = a;
    this.b = b;
    factors =
        SparseLu.shapedLike(a, b)
            .orElseThrow(
                () ->
                    new AnalysisException(
                        "Too many compartments are linked with each other to find their growth."));
    vector = new double[a.size()];
    Arrays.fill(vector, 1);
  }

  /**
   * The largest real part of an eigenvalue, for a matrix with no negative entry off its diagonal.
   */
  public static double abscissa(SparseMatrix matrix) {
    double most = Double.NEGATIVE_INFINITY;
    for (int[] block : matrix.irreducibleBlocks()) {
      SparseMatrix part = matrix.select(block);
      double least = Arrays.stream(part.diagonal()).max().orElseThrow();
      most =
          Math.max(
              most,
              block.length == 1
                  ? least
                  : new Perron(part, SparseMatrix.identity(block.length)).rootAbove(least));
    }
    return most;
  }

  /** The spectral radius of F times the inverse of V, where that inverse has no negative entry. */
  public static double radius(SparseMatrix f, SparseMatrix v) {
    double most = 0;
    for (int[] block : f.plus(-1, v).irreducibleBlocks()) {
      SparseMatrix part = f.select(block);
      if (!part.isZero()) {
        most = Math.max(most, new Perron(part, v.select(block)).rootAbove(0));
      }
    }
    return most;
  }

  /** Where roots tie exactly, the vectors mix theirs. */
  public static Vectors vectors(SparseMatrix a, SparseMatrix b, double root) {
    return new Vectors(
        new Perron(a, b).vectorAt(root), new Perron(a.transposed(), b.transposed()).vectorAt(root));
  }

  private double rootAbove(double least) {
    double low = least;
    double gap = Math.abs(least) > 0 ? Math.abs(least) : 1;
    while (!isAbove(least + gap)) {
      low = least + gap;
      gap *= 8;
      requireFinite(gap);
    }
    double high = least + gap;
    double estimate = estimate(high);
    for (int trials = 0; trials < MOST_TRIALS; trials++) {
      double allowed = ACCURACY * (Math.abs(high) + Math.abs(least) / 100);
      if (high - low <= 3 * allowed) {
        return Double.isNaN(estimate) ? high : Math.clamp(estimate, low, high);
      }
      double trial =
          high - estimate <= allowed ? estimate - allowed : estimate + CAUTION * (high - estimate);
      if (!(trial > low && trial < high) || trials > TRIALS_BEFORE_HALVING && trials % 2 == 0) {
        trial = (low + high) / 2;
      }
      if (isAbove(trial)) {
        high = trial;
        estimate = estimate(high);
      } else {
        low = trial;
      }
    }
    throw new AnalysisException("The leading eigenvalue did not converge.");
  }

  private double[] vectorAt(double root) {
    double gap =
        BESIDE * (Math.abs(root) + Matrices.largest(a.diagonal()) / 100 + Double.MIN_NORMAL);
    while (!isAbove(root + gap)) {
      gap *= 8;
      requireFinite(gap);
    }
    estimate(root + gap);
    return vector;
  }

  private boolean isAbove(double trial) {
    factors.factorise(b.times(trial).plus(-1, a));
    return factors.hasPositivePivots();
  }

  private double estimate(double shift) {
    double growth = Double.NaN;
    for (int k = 0; k < PRODUCTS_PER_TRIAL; k++) {
      double[] image = factors.solve(b.times(vector));
      double length = Math.copySign(Matrices.length(image), Arrays.stream(image).sum());
      if (!Double.isFinite(length) || length == 0) {
        return Double.NaN;
      }
      growth = length / Matrices.length(vector);
      vector = Matrices.times(1 / length, image);
    }
    return shift - 1 / growth;
  }

  private static void requireFinite(double number) {
    if (!Double.isFinite(number)) {
      throw new AnalysisException("The linearised equations are not finite.");
    }
  }
}
