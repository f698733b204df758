package org.limen.dynamics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;

/** The space that a linear map's powers make of one vector, and the map there (Arnoldi 1951). */
final class Krylov {
  private static final int MOST_VECTORS = 240;

  /** Enough for one growing mode among thousands that fade to show itself. */
  private static final int FEWEST_VECTORS = 24;

  /** What is left of a product that lies in the space already, given the integrator's error. */
  private static final double CLOSED = 1e-11;

  /** Between two sizes of the space, an eigenvalue that moves less than this has converged. */
  private static final double CONVERGED = 1e-9;

  /**
   * The leading eigenvalues that must converge: a complex pair, and the one that may overtake it.
   */
  private static final int WANTED = 3;

  private final UnaryOperator<double[]> map;
  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();

  Krylov(UnaryOperator<double[]> map, double[] start) {
    this.map = map;
    basis.add(Matrices.times(1 / Matrices.length(start), start));
  }

  /**
   * The eigenvalues of largest size, largest first. Where hundreds nearly tie and none converges,
   * it is the estimate of the largest alone.
   */
  static List<Complex> largestEigenvalues(UnaryOperator<double[]> map, int size) {
    if (size == 0) {
      return List.of();
    }
    Krylov space = new Krylov(map, new SplittableRandom(1).doubles(size, 0.1, 1).toArray());
    List<Complex> earlier = List.of();
    while (true) {
      space.growTo(space.size() + Math.max(6, space.size() / 3));
      List<Complex> values =
          Eigenvalues.of(space.matrix()).stream()
              .sorted(Comparator.comparingDouble(Complex::abs).reversed())
              .toList();
      List<Complex> converged = space.isClosed() ? values : agreeing(values, earlier);
      if (space.isClosed() || converged.size() >= WANTED || space.size() >= MOST_VECTORS) {
        return converged.isEmpty() ? values.subList(0, 1) : converged;
      }
      earlier = values;
    }
  }

  /** Whether the largest eigenvalue is below 1 in size. Near ties need not be resolved for that. */
  static boolean contracts(UnaryOperator<double[]> map, int size) {
    if (size == 0) {
      return true;
    }
    Krylov space = new Krylov(map, new SplittableRandom(1).doubles(size, 0.1, 1).toArray());
    double earlier = Double.NaN;
    while (true) {
      space.growTo(space.size() + Math.max(FEWEST_VECTORS / 2, space.size() / 2));
      double radius = Eigenvalues.spectralRadius(space.matrix());
      if (space.isClosed()
          || space.size() >= MOST_VECTORS
          || Math.abs(radius - earlier) < Math.abs(radius - 1) / 20) {
        return radius < 1;
      }
      earlier = radius;
    }
  }

  int size() {
    return columns.size();
  }

  /** Whether the map leads nowhere else, so that the space can grow no more. */
  boolean isClosed() {
    return basis.size() == columns.size();
  }

  void growTo(int size) {
    while (size() < size && !isClosed()) {
      double[] image = map.apply(basis.getLast());
      double before = Matrices.length(image);
      double[] column = new double[basis.size() + 1];
      // Twice, as one pass of Gram-Schmidt loses orthogonality just when the method converges.
      for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < basis.size(); i++) {
          double overlap = Matrices.dot(basis.get(i), image);
          column[i] += overlap;
          image = Matrices.plus(image, -overlap, basis.get(i));
        }
      }
      double remainder = Matrices.length(image);
      column[basis.size()] = remainder;
      columns.add(column);
      if (remainder > CLOSED * before && basis.size() < image.length) {
        basis.add(Matrices.times(1 / remainder, image));
      }
    }
  }

  /** The map in the space's own coordinates. */
  double[][] matrix() {
    return Matrices.transpose(
        columns.stream().map(column -> Arrays.copyOf(column, size())).toArray(double[][]::new));
  }

  double[] lift(double[] coordinates) {
    double[] vector = new double[basis.getFirst().length];
    for (int i = 0; i < coordinates.length; i++) {
      vector = Matrices.plus(vector, coordinates[i], basis.get(i));
    }
    return vector;
  }

  private static List<Complex> agreeing(List<Complex> values, List<Complex> earlier) {
    double allowed = CONVERGED * values.getFirst().abs();
    return values.stream()
        .takeWhile(value -> earlier.stream().anyMatch(old -> old.subtract(value).abs() <= allowed))
        .toList();
  }
}
