package org.limen.dynamics.linear;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** A matrix known by its action. Krylov methods work on it in units of the entries' sizes. */
final class MatrixFreeJacobian implements Jacobian {
  /** Enough for the slow modes, which are all that is left of a disturbance after a few periods. */
  private static final int PROJECTED_SIZE = 30;

  private final double[] scale;
  private final UnaryOperator<double[]> action;
  private final Supplier<double[][]> rows;
  private double[][] written;

  MatrixFreeJacobian(double[] scale, UnaryOperator<double[]> action, Supplier<double[][]> rows) {
    this.scale = scale;
    this.action = action;
    this.rows = rows;
  }

  @Override
  public double[] times(double[] vector) {
    return written == null ? action.apply(vector) : Matrices.times(written, vector);
  }

  @Override
  public boolean isImplicit() {
    return written == null;
  }

  @Override
  public Jacobian select(int[] positions) {
    if (written != null) {
      return Jacobian.of(written).select(positions);
    }
    return new MatrixFreeJacobian(
        Matrices.select(scale, positions),
        vector ->
            Matrices.select(times(Matrices.spread(vector, positions, scale.length)), positions),
        () -> Matrices.select(dense(), positions));
  }

  @Override
  public Jacobian plusDiagonal(double[] diagonal) {
    if (written != null) {
      return Jacobian.of(written).plusDiagonal(diagonal);
    }
    return new MatrixFreeJacobian(
        scale,
        vector -> Matrices.plus(times(vector), 1, entrywise(vector, diagonal)),
        () -> Jacobian.of(dense()).plusDiagonal(diagonal).dense());
  }

  @Override
  public Optional<UnaryOperator<double[]>> inverse() {
    if (written != null) {
      return Jacobian.of(written).inverse();
    }
    MinimalResidual solver = new MinimalResidual(this::timesInUnits);
    return Optional.of(vector -> entrywise(solver.solve(inUnits(vector)), scale));
  }

  @Override
  public List<Complex> eigenvalues() {
    return written == null
        ? Krylov.largestEigenvalues(this::timesInUnits, scale.length)
        : Eigenvalues.of(written);
  }

  @Override
  public boolean contracts() {
    return written == null
        ? Krylov.contracts(this::timesInUnits, scale.length)
        : Jacobian.super.contracts();
  }

  @Override
  public Projection projectedOn(double[] vector) {
    double[] start = inUnits(vector);
    Krylov space = new Krylov(this::timesInUnits, start);
    space.growTo(PROJECTED_SIZE);
    double[] coordinates = new double[space.size()];
    coordinates[0] = Matrices.length(start);
    return new Projection(space.matrix(), coordinates, each -> entrywise(space.lift(each), scale));
  }

  @Override
  public double[][] dense() {
    if (written == null) {
      written = rows.get();
    }
    return written;
  }

  private double[] timesInUnits(double[] vector) {
    return inUnits(times(entrywise(vector, scale)));
  }

  private double[] inUnits(double[] vector) {
    return IntStream.range(0, scale.length).mapToDouble(i -> vector[i] / scale[i]).toArray();
  }

  private static double[] entrywise(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).toArray();
  }
}
