package org.limen.dynamics.linear;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * The spectral radius of a linear map known only by its action, to as many digits as are asked for.
 */
public final class Arnoldi {
  private final Krylov space;
  private double radius = Double.NaN;

  /** The start must not be orthogonal to the dominant direction. */
  public Arnoldi(UnaryOperator<double[]> map, double[] start) {
    space = new Krylov(map, start);
  }

  /**
   * Goes on until the estimate stands. Empty if it still moves after so many products in all.
   *
   * @param allowed the relative error that is allowed in a given radius
   */
  public OptionalDouble radius(int mostProducts, DoubleUnaryOperator allowed) {
    int agreements = 0;
    while (!space.isClosed() && agreements < 2) {
      if (space.size() >= mostProducts) {
        return OptionalDouble.empty();
      }
      // Where eigenvalues nearly tie, each further product changes little, however large the error.
      space.growTo(space.size() + 1 + space.size() / 6);
      double earlier = radius;
      radius = Eigenvalues.spectralRadius(space.matrix());
      boolean agrees = Math.abs(radius - earlier) <= allowed.applyAsDouble(radius) * radius;
      agreements = agrees ? agreements + 1 : 0;
    }
    return OptionalDouble.of(radius);
  }
}
