package org.limen.dynamics.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PerronTest {
  @Test
  void agreesWithTheDenseEigenvaluesInAnyUnits() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      int size = random.nextInt(1, 12);
      double[] units = random.doubles(size, -12, 12).map(Math::exp).toArray();
      double[][] rows = new double[size][size];
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          double entry = i == j ? -2 * random.nextDouble() : random.nextDouble(-3, 1);
          rows[i][j] = i == j ? entry : Math.max(0, entry) * units[i] / units[j];
        }
      }
      SparseMatrix sparse =
          SparseMatrix.of(
              size,
              entries ->
                  IntStream.range(0, size * size)
                      .forEach(k -> entries.accept(k / size, k % size, rows[k / size][k % size])));
      assertEquals(Eigenvalues.abscissa(rows), Perron.abscissa(sparse), 1e-11);
    }
  }

  @Test
  void aLongChainWhoseRootsNearlyTie() {
    int size = 3000;
    SparseMatrix neighbours =
        SparseMatrix.of(
            size,
            entries -> {
              for (int i = 1; i < size; i++) {
                entries.accept(i, i - 1, 1);
                entries.accept(i - 1, i, 1);
              }
            });
    SparseMatrix v = SparseMatrix.identity(size).times(4);
    double angle = Math.PI / (size + 1);
    double root = Perron.radius(neighbours, v);
    assertEquals(Math.cos(angle) / 2, root, 1e-12);
    double[] left = Perron.vectors(neighbours, v, root).left();
    assertEquals(Math.sin(100 * angle) / Math.sin(angle), left[99] / left[0], 1e-6);
  }
}
