package org.limen.dynamics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/** The spectral radius of a linear map known only by its action (Arnoldi 1951). */
public final class Arnoldi {
  private static final int MOST_VECTORS = 300;
  private static final double TOLERANCE = 1e-11;

  private Arnoldi() {}

  /** Empty if it has not converged. The start must not be orthogonal to the dominant direction. */
  public static OptionalDouble spectralRadius(UnaryOperator<double[]> map, double[] start) {
    int most = Math.min(start.length, MOST_VECTORS);
    double[][] hessenberg = new double[most + 1][most];
    List<double[]> basis = new ArrayList<>(List.of(Matrices.times(1 / length(start), start)));
    double previous = Double.NaN;
    int agreements = 0;
    for (int k = 0; k < most; k++) {
      double[] image = map.apply(basis.get(k));
      double before = length(image);
      // Twice, as one pass of Gram-Schmidt loses orthogonality just when the method converges.
      for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i <= k; i++) {
          double overlap = Matrices.dot(basis.get(i), image);
          hessenberg[i][k] += overlap;
          image = Matrices.plus(image, -overlap, basis.get(i));
        }
      }
      double remainder = length(image);
      boolean complete = remainder <= TOLERANCE * before || k + 1 == start.length;
      // The eigenvalues of a large block cost more than further vectors do.
      if (complete || k % (1 + k / 12) == 0) {
        double radius = Eigenvalues.spectralRadius(leadingBlock(hessenberg, k + 1));
        agreements = Math.abs(radius - previous) <= TOLERANCE * radius ? agreements + 1 : 0;
        if (agreements == 2 || complete) {
          return OptionalDouble.of(radius);
        }
        previous = radius;
      }
      hessenberg[k + 1][k] = remainder;
      basis.add(Matrices.times(1 / remainder, image));
    }
    return OptionalDouble.empty();
  }

  private static double[][] leadingBlock(double[][] matrix, int size) {
    double[][] block = new double[size][];
    Arrays.setAll(block, i -> Arrays.copyOf(matrix[i], size));
    return block;
  }

  private static double length(double[] vector) {
    return Math.sqrt(Matrices.dot(vector, vector));
  }
}
