package org.limen.dynamics.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class EigenvaluesTest {
  private static double[][] random(SplittableRandom random, int size) {
    double[][] matrix = new double[size][];
    Arrays.setAll(matrix, row -> random.doubles(size, -1, 1).toArray());
    return matrix;
  }

  private static void assertHas(List<Complex> values, Complex expected, double tolerance) {
    assertTrue(
        values.stream().anyMatch(value -> value.subtract(expected).abs() <= tolerance),
        () -> expected + " in " + values);
  }

  @Test
  void theyAgreeWithCommonsMathHoweverTheStatesAreScaled() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      int size = 1 + trial % 14;
      double[][] matrix = random(random, size);
      EigenDecomposition oracle = new EigenDecomposition(new Array2DRowRealMatrix(matrix));
      double[] scale = random.doubles(size, -6, 6).map(power -> Math.pow(10, power)).toArray();
      for (int i = 0; i < size * size; i++) {
        matrix[i / size][i % size] *= scale[i / size] / scale[i % size];
      }
      List<Complex> values = Eigenvalues.of(matrix);
      assertEquals(size, values.size());
      for (int i = 0; i < size; i++) {
        assertHas(
            values, new Complex(oracle.getRealEigenvalue(i), oracle.getImagEigenvalue(i)), 1e-9);
      }
    }
  }

  @Test
  void aCycleOfStagesHasTheRootsOfOne() {
    for (int size = 3; size <= 12; size++) {
      double[][] cycle = new double[size][size];
      for (int i = 0; i < size; i++) {
        cycle[(i + 1) % size][i] = 1;
      }
      List<Complex> values = Eigenvalues.of(cycle);
      Complex.ONE.nthRoot(size).forEach(root -> assertHas(values, root, 1e-12));
    }
  }

  @Test
  void theyConvergeWhereTheyCrowdTowardsZero() {
    SplittableRandom random = new SplittableRandom(2);
    for (int size = 20; size <= 60; size += 10) {
      RealMatrix basis = new Array2DRowRealMatrix(Matrices.shifted(random(random, size), 5));
      double[] diagonal = IntStream.range(0, size).mapToDouble(i -> Math.pow(-0.1, i)).toArray();
      List<Complex> values =
          Eigenvalues.of(
              basis
                  .multiply(MatrixUtils.createRealDiagonalMatrix(diagonal))
                  .multiply(MatrixUtils.inverse(basis))
                  .getData());
      for (int i = 0; i < 6; i++) {
        assertHas(values, new Complex(diagonal[i]), 1e-11);
      }
    }
  }

  @Test
  void everyGrowingRootOfADelayEquationIsListed() {
    DelayedMatrix equation = new DelayedMatrix(1);
    equation.add(1, 0, 0, -35);
    // A pair crosses at pi/2, and at each further 2 pi.
    assertEquals(
        12,
        CharacteristicRoots.rightmost(equation).stream()
            .filter(root -> root.getReal() > 0)
            .count());
  }

  @Test
  void aLinearSystemOfVeryDifferentSizesIsSolvedAndASingularOneIsNot() {
    double[] solution =
        LinearSolver.of(new double[][] {{1e-20, 1e-10}, {1, 3e10}})
            .orElseThrow()
            .solve(new double[] {2e-20, 4});
    assertEquals(1, solution[0], 1e-12);
    assertEquals(1e-10, solution[1], 1e-22);
    assertTrue(LinearSolver.of(new double[][] {{1, 2}, {2, 4}}).isEmpty());
  }
}
