package org.limen.dynamics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.limen.model.AnalysisException;

/** The slopes of a large model's rates, of which nearly all are zero. */
record SparseJacobian(double[] scale, SparseMatrix matrix) implements Jacobian {
  /** A block up to this size has all its eigenvalues found. */
  private static final int SMALL = 150;

  /** A share of the usual rate that moves pivots off zero, as the factors exchange no rows. */
  private static final double NUDGE = 1e-6;

  @Override
  public double[] times(double[] vector) {
    return matrix.times(vector);
  }

  @Override
  public Jacobian select(int[] positions) {
    return new SparseJacobian(Matrices.select(scale, positions), matrix.select(positions));
  }

  @Override
  public Jacobian plusDiagonal(double[] diagonal) {
    SparseMatrix added =
        SparseMatrix.of(
            scale.length,
            entries ->
                IntStream.range(0, scale.length).forEach(i -> entries.accept(i, i, diagonal[i])));
    return new SparseJacobian(scale, matrix.plus(1, added));
  }

  /** The factors of a nudged matrix, with an iteration that removes the nudge and their error. */
  @Override
  public Optional<UnaryOperator<double[]>> inverse() {
    Optional<SparseLu> factors = SparseLu.shapedLike(matrix);
    if (factors.isEmpty()) {
      return Jacobian.of(dense()).inverse();
    }
    SparseLu nudged = factors.get();
    nudged.factorise(matrix.plus(-NUDGE * usualRate(), SparseMatrix.identity(scale.length)));
    return Jacobian.of(scale, vector -> nudged.solve(times(vector)), this::dense)
        .inverse()
        .map(rest -> vector -> rest.apply(nudged.solve(vector)));
  }

  @Override
  public List<Complex> eigenvalues() {
    List<Complex> all = new ArrayList<>();
    for (int[] block : matrix.irreducibleBlocks()) {
      SparseJacobian part = (SparseJacobian) select(block);
      all.addAll(block.length <= SMALL ? Eigenvalues.of(part.dense()) : part.rightmost());
    }
    return all;
  }

  /** On the inverse of a shifted matrix, where the slow modes that matter come first. */
  @Override
  public Projection projectedOn(double[] vector) {
    double shift = usualRate();
    Projection inverted = shiftedInverse(shift).projectedOn(vector);
    int size = inverted.vector().length;
    double[][] identity = Matrices.shifted(new double[size][size], 1);
    double[][] columns =
        LinearSolver.of(inverted.matrix())
            .map(solver -> Arrays.stream(identity).map(solver::solve).toArray(double[][]::new))
            .orElse(identity);
    return new Projection(
        Matrices.shifted(Matrices.transpose(columns), shift), inverted.vector(), inverted.lift());
  }

  @Override
  public double[][] dense() {
    return matrix.dense();
  }

  /**
   * Those nearest to zero, and any that grow: the Cayley transform takes just the right half plane
   * outside the unit circle.
   */
  private List<Complex> rightmost() {
    double rate = usualRate();
    List<Complex> found = new ArrayList<>();
    shiftedInverse(NUDGE * rate)
        .eigenvalues()
        .forEach(value -> found.add(value.reciprocal().add(NUDGE * rate)));
    double right = found.stream().mapToDouble(Complex::getReal).max().orElseThrow();
    double[] half = DoubleStream.generate(() -> 0.5 / rate).limit(scale.length).toArray();
    shiftedInverse(rate).plusDiagonal(half).eigenvalues().stream()
        .map(value -> value.subtract(0.5 / rate).reciprocal().add(rate))
        .filter(value -> value.getReal() > right + NUDGE * rate)
        .forEach(found::add);
    return found;
  }

  private Jacobian shiftedInverse(double shift) {
    UnaryOperator<double[]> inverse =
        plusDiagonal(DoubleStream.generate(() -> -shift).limit(scale.length).toArray())
            .inverse()
            .orElseThrow(
                () ->
                    new AnalysisException(
                        "The linearised equations are singular, so stability cannot be judged."));
    return Jacobian.of(
        scale,
        inverse,
        () ->
            Matrices.transpose(
                Arrays.stream(SparseMatrix.identity(scale.length).dense())
                    .map(inverse)
                    .toArray(double[][]::new)));
  }

  private double usualRate() {
    double mean = Arrays.stream(matrix.diagonal()).map(Math::abs).average().orElse(0);
    return mean > 0 ? mean : 1;
  }
}
