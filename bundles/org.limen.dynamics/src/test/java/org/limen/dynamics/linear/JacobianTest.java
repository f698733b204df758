package org.limen.dynamics.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JacobianTest {
  private static final int SIZE = 80;

  /** A decaying spectrum, as a period map has, on entries of very different size. */
  private final double[] scale =
      IntStream.range(0, SIZE).mapToDouble(i -> Math.pow(10, i % 9)).toArray();

  private final double[][] rows = new double[SIZE][SIZE];
  private final Jacobian dense = Jacobian.of(rows);
  private final Jacobian free =
      Jacobian.of(
          scale,
          dense::times,
          () -> {
            throw new AssertionError("written out");
          });

  JacobianTest() {
    SplittableRandom random = new SplittableRandom(3);
    for (int i = 0; i < SIZE; i++) {
      for (int j = 0; j < SIZE; j++) {
        rows[i][j] = random.nextGaussian() * Math.pow(0.9, i + j) * scale[i] / scale[j];
      }
    }
  }

  @Test
  void bothKindsSolveAlike() {
    int[] some = IntStream.range(3, SIZE).toArray();
    double[] shift = DoubleStream.generate(() -> -1).limit(some.length).toArray();
    UnaryOperator<double[]> exact = dense.select(some).plusDiagonal(shift).inverse().orElseThrow();
    UnaryOperator<double[]> iterated =
        free.select(some).plusDiagonal(shift).inverse().orElseThrow();
    for (double[] target :
        List.of(Matrices.select(scale, some), Matrices.select(dense.times(scale), some))) {
      double[] error = Matrices.plus(exact.apply(target), -1, iterated.apply(target));
      for (int i = 0; i < some.length; i++) {
        assertEquals(0, error[i] / scale[some[i]], 1e-4);
      }
    }
  }

  @Test
  void bothKindsHaveTheSameLargestEigenvalue() {
    assertEquals(Eigenvalues.spectralRadius(rows), free.eigenvalues().getFirst().abs(), 1e-8);
  }

  @Test
  void aProjectionCarriesItsVectorAsTheMatrixDoes() {
    Jacobian.Projection small = free.projectedOn(scale);
    double[] twice = Matrices.times(small.matrix(), Matrices.times(small.matrix(), small.vector()));
    double[] error = Matrices.plus(small.lift().apply(twice), -1, dense.times(dense.times(scale)));
    for (int i = 0; i < SIZE; i++) {
      assertEquals(0, error[i] / scale[i], 1e-10);
    }
  }

  @Test
  void aSingularMapGivesNoSolution() {
    Jacobian flat = Jacobian.of(new double[] {1, 1}, v -> new double[] {v[0], 0}, () -> rows);
    assertTrue(Double.isNaN(flat.inverse().orElseThrow().apply(new double[] {1, 1})[0]));
  }
}
