package org.limen.threshold.growth;

import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.limen.dynamics.linear.Eigenvalues;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.linear.Perron;
import org.limen.dynamics.linear.SparseMatrix;
import org.limen.dynamics.steady.HistoryMesh;
import org.limen.dynamics.steady.Past;
import org.limen.model.AnalysisException;
import org.limen.solver.Tolerance;

/**
 * What one period does to the linearised infection, and its dominant multiplier. A long period
 * leaves one shape whatever the start. Otherwise a few compartments give a matrix; many, or a past
 * on a mesh, give an operator for Arnoldi's method; and places whose multipliers nearly tie give a
 * sparse matrix.
 */
final class Monodromy {
  private static final double TIGHT = 1e-11;

  /** For many compartments, where each further digit costs a third more. */
  private static final double USUAL = 1e-9;

  /** For a first look, which is enough far from a threshold. */
  private static final double LOOSE = 1e-6;

  /** Where multipliers nearly tie, a few products still give their logarithm to this. */
  private static final double ROUGH = 1e-4;

  private static final int MANY_STATES = 50;
  private static final int LARGEST_MATRIX = 16;
  private static final int FINEST_MESH = 5;
  private static final double MESH_AGREEMENT = 1e-8;

  /** Two shapes are one if they differ by this many times the tolerance. */
  private static final double SAME_SHAPE = 100;

  /** The start is forgotten after about this many mean stays in the slowest compartment. */
  private static final double STAYS_TO_FORGET = 20;

  /** Arnoldi's method takes fewer products than this, unless multipliers nearly tie. */
  private static final int FEW_PRODUCTS = 20;

  private static final int MOST_PRODUCTS = 300;
  private static final int LONGER_SPAN = 16;

  private final RareInfection infection;
  private final RareInfection.Scaled scaled;
  private final int size;
  private final double period;
  private final double foldPeriod;
  private final Past diseaseFree;
  private Coordinates coordinates;
  private boolean refined;
  private double memory;

  /** Whether the last rate was too near its target for a first look, as the next will be. */
  private boolean closingIn;

  /** The growth rate at one factor, with the eigenvectors at time 0. */
  record Mode(double rate, Perron.Vectors vectors) {}

  Monodromy(RareInfection infection, RareInfection.Scaled scaled, boolean folds) {
    this.infection = infection;
    this.scaled = scaled;
    size = infection.invasion().size();
    period = infection.background().period();
    foldPeriod = folds ? period : 0;
    diseaseFree = run(1, 0, TIGHT).recalled(infection.background().past(), period);
    coordinates = coordinates(0);
    memory = coordinates.mesh().longestLag() + STAYS_TO_FORGET * infection.atStart().longestStay();
  }

  /** Of the logarithm of the multiplier, at best. */
  double accuracy() {
    return size > MANY_STATES ? USUAL : TIGHT;
  }

  /**
   * The logarithm of the multiplier, over the period.
   *
   * @param foldRate the growth that is assumed over the time cut from long lags
   * @param allowed the error that is allowed in a given rate, or 0 for all the digits
   */
  double rate(double factor, double foldRate, DoubleUnaryOperator allowed) {
    if (!closingIn && allowed.applyAsDouble(Double.MAX_VALUE) > 0) {
      LinearRun run = run(factor, foldRate, LOOSE);
      double least = isSmall() ? 0 : ROUGH / period;
      double rough = attempt(run, rate -> Math.max(least, allowed.applyAsDouble(rate)));
      if (allowed.applyAsDouble(rough) > Math.max(least, run.errorInRate())) {
        return rough;
      }
      closingIn = true;
    }
    double least = accuracy() / period;
    double rate =
        attempt(
            run(factor, foldRate, accuracy()), any -> Math.max(least, allowed.applyAsDouble(any)));
    closingIn &= allowed.applyAsDouble(rate) * period < ROUGH;
    return rate;
  }

  /**
   * For a model without lags. Empty if some entry is negative, or if a pulse ends every infection.
   */
  Optional<Mode> mode(double factor) {
    LinearRun run = run(factor, 0, accuracy());
    LinearRun.Result first = run.advance(coordinates.spread(), 0, period);
    if (!Double.isFinite(first.logScale())) {
      return Optional.empty();
    }
    PeriodOperator operator =
        new PeriodOperator(coordinates, run, run.advance(first.past(), 0, period), period);
    return operator
        .written(infection.invasion().probing(), size)
        .map(
            matrix -> {
              double radius = Perron.abscissa(matrix);
              return new Mode(
                  operator.rate(radius),
                  operator.unscaled(Perron.vectors(matrix, SparseMatrix.identity(size), radius)));
            });
  }

  private boolean isSmall() {
    return coordinates.mesh().size() == 0 && size <= LARGEST_MATRIX;
  }

  private LinearRun run(double factor, double foldRate, double tolerance) {
    return infection.run(
        infection.parameters(scaled, factor, foldPeriod, foldRate), Tolerance.of(tolerance));
  }

  private double attempt(LinearRun run, DoubleUnaryOperator allowed) {
    if (memory < period / 2) {
      OptionalDouble rate = byForgetting(run);
      if (rate.isPresent()) {
        return rate.getAsDouble();
      }
      memory = period;
    }
    if (isSmall()) {
      return byMatrix(run);
    }
    // Covering the longest lag smooths the past, and sets the dominant multiplier further apart.
    double span = period * Math.max(1, Math.ceil(coordinates.mesh().longestLag() / period));
    LinearRun.Result first = run.advance(coordinates.spread(), 0, span);
    LinearRun.Result second =
        Double.isFinite(first.logScale()) ? run.advance(first.past(), 0, span) : first;
    double rough = second.logScale() / span;
    if (!Double.isFinite(rough)
        || sameShape(run, first, second)
        || coordinates.unevenness(first.past(), second.past())
            < allowed.applyAsDouble(rough) * span) {
      return rough;
    }
    Supplier<PeriodOperator> operator = () -> new PeriodOperator(coordinates, run, second, span);
    if (coordinates.mesh().size() == 0) {
      return withoutLags(operator.get(), run, allowed);
    }
    DoubleSupplier onMesh = () -> byArnoldi(operator.get(), allowed);
    return refined ? onMesh.getAsDouble() : refineMesh(onMesh, allowed);
  }

  /** From a time when the start is forgotten, round to that time again. */
  private OptionalDouble byForgetting(LinearRun run) {
    NavigableMap<Double, LinearRun.Result> seen = new TreeMap<>();
    seen.put(0.0, new LinearRun.Result(coordinates.spread(), 0));
    for (double time = memory; time < period; time *= 2) {
      seen.put(time, run.continued(seen.lastEntry().getValue(), seen.lastKey(), time));
    }
    LinearRun.Result again = run.continued(seen.lastEntry().getValue(), seen.lastKey(), period);
    for (double time : seen.tailMap(0.0, false).keySet()) {
      again = run.continued(again, seen.lowerKey(time), time);
      if (!Double.isFinite(again.logScale())) {
        return OptionalDouble.of(again.logScale());
      }
      if (sameShape(run, seen.get(time), again)) {
        return OptionalDouble.of((again.logScale() - seen.get(time).logScale()) / period);
      }
    }
    return OptionalDouble.empty();
  }

  private boolean sameShape(LinearRun run, LinearRun.Result earlier, LinearRun.Result later) {
    return coordinates.distance(earlier.past(), later.past()) < SAME_SHAPE * run.tolerance();
  }

  private double byMatrix(LinearRun run) {
    LinearRun.Result[] columns = new LinearRun.Result[size];
    double largest = Double.NEGATIVE_INFINITY;
    for (int column = 0; column < size; column++) {
      double[] unit = new double[size];
      unit[column] = 1;
      columns[column] = run.advance(coordinates.past(unit), 0, period);
      largest = Math.max(largest, columns[column].logScale());
    }
    if (largest == Double.NEGATIVE_INFINITY) {
      return largest;
    }
    double[][] transposed = new double[size][];
    for (int column = 0; column < size; column++) {
      transposed[column] =
          Matrices.times(
              Math.exp(columns[column].logScale() - largest),
              coordinates.vector(columns[column].past()));
    }
    return (Math.log(Eigenvalues.spectralRadius(transposed)) + largest) / period;
  }

  private double withoutLags(PeriodOperator operator, LinearRun run, DoubleUnaryOperator allowed) {
    if (run.tolerance() == LOOSE) {
      return byArnoldi(operator, allowed);
    }
    Optional<Double> rate = Optional.empty();
    // Each way in turn, for as long as it is the cheaper.
    for (int runs = FEW_PRODUCTS; rate.isEmpty() && runs < MOST_PRODUCTS / 4; runs *= 3) {
      rate =
          operator
              .written(infection.invasion().probing(), 3 * runs)
              .map(matrix -> operator.rate(Perron.abscissa(matrix)));
      if (rate.isEmpty()) {
        rate = operator.rate(runs, allowed).stream().boxed().findAny();
      }
    }
    return rate.orElseGet(() -> byArnoldi(operator, allowed));
  }

  private static double byArnoldi(PeriodOperator operator, DoubleUnaryOperator allowed) {
    return operator
        .rate(MOST_PRODUCTS, allowed)
        .orElseGet(
            () ->
                operator
                    .longer(LONGER_SPAN)
                    .rate(MOST_PRODUCTS, allowed)
                    .orElseThrow(() -> new AnalysisException("The multiplier did not converge.")));
  }

  private Coordinates coordinates(int refinement) {
    InvasionModel invasion = infection.invasion();
    double[] parameters = infection.parameters(scaled, 1, foldPeriod, 0);
    return new Coordinates(
        diseaseFree,
        size,
        new HistoryMesh(
            invasion.linear(), infection.rhythm(), parameters, invasion.offset(), refinement));
  }

  /**
   * Halves the pieces until that leaves the rate as it is, and keeps a mesh that gives all digits.
   */
  private double refineMesh(DoubleSupplier rate, DoubleUnaryOperator allowed) {
    double coarse = rate.getAsDouble();
    double agreement = MESH_AGREEMENT / Math.max(period, coordinates.mesh().longestLag());
    for (int refinement = 1; refinement <= FINEST_MESH; refinement++) {
      coordinates = coordinates(refinement);
      double fine = rate.getAsDouble();
      if (fine == coarse
          || Math.abs(fine - coarse) < Math.max(agreement, 2 * allowed.applyAsDouble(fine))) {
        refined = 2 * allowed.applyAsDouble(fine) < agreement;
        coordinates = refined ? coordinates : coordinates(0);
        return fine;
      }
      coarse = fine;
    }
    coordinates = coordinates(0);
    throw new AnalysisException(
        "The multiplier did not converge: the model changes too abruptly within its delays.");
  }
}
