package org.limen.threshold.growth;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Arnoldi;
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
  /** Of the logarithm of the multiplier. */
  static final double ACCURACY = 1e-11;

  private static final Tolerance TOLERANCE = Tolerance.of(ACCURACY);
  private static final int LARGEST_MATRIX = 16;
  private static final int FINEST_MESH = 5;
  private static final double MESH_AGREEMENT = 1e-8;
  private static final double SAME_SHAPE = 1e-9;

  /** The start is forgotten after about this many mean stays in the slowest compartment. */
  private static final double STAYS_TO_FORGET = 30;

  /** Arnoldi's method takes fewer products than this, unless multipliers nearly tie. */
  private static final int FEW_PRODUCTS = 24;

  private static final int MOST_PRODUCTS = 300;

  /** Over a longer span, tied multipliers stand further apart. */
  private static final int LONGER_SPAN = 16;

  /** Where multipliers nearly tie, a few products still give this much. */
  private static final double ROUGH = 1e-4;

  /** A state smaller than this, beside the largest, is measured in this unit. */
  private static final double SMALLEST_UNIT = 1e-8;

  private final RareInfection infection;
  private final RareInfection.Scaled scaled;
  private final int size;
  private final int offset;
  private final double period;
  private final double foldPeriod;
  private final Past diseaseFree;
  private HistoryMesh mesh;
  private boolean refined;
  private double memory;
  private Probing probing;

  Monodromy(RareInfection infection, RareInfection.Scaled scaled, boolean folds) {
    this.infection = infection;
    this.scaled = scaled;
    size = infection.invasion().size();
    offset = infection.invasion().offset();
    period = infection.background().period();
    foldPeriod = folds ? period : 0;
    diseaseFree = run(1, 0, TOLERANCE).recalled(infection.background().past(), period);
    mesh = mesh(0);
    memory = mesh.longestLag() + STAYS_TO_FORGET * infection.atStart().longestStay();
  }

  /**
   * The logarithm of the multiplier, over the period.
   *
   * @param foldRate the growth that is assumed over the time cut from long lags
   * @param allowed the error that is allowed in a given rate, or 0 for all the digits
   */
  double rate(double factor, double foldRate, DoubleUnaryOperator allowed) {
    LinearRun run = run(factor, foldRate, TOLERANCE);
    Past spread = LinearRun.beside(diseaseFree, LinearRun.spread(size));
    if (memory < period / 2) {
      OptionalDouble rate = byForgetting(run, spread);
      if (rate.isPresent()) {
        return rate.getAsDouble();
      }
      memory = period;
    }
    if (mesh.size() == 0 && size <= LARGEST_MATRIX) {
      return byMatrix(run);
    }
    // Covering the longest lag smooths the past, and sets the dominant multiplier further apart.
    double span = period * Math.max(1, Math.ceil(mesh.longestLag() / period));
    LinearRun.Result first = run.advance(spread, 0, span);
    LinearRun.Result second =
        Double.isFinite(first.logScale()) ? run.advance(first.past(), 0, span) : first;
    double rough = second.logScale() / span;
    if (!Double.isFinite(rough)
        || sameShape(first.past(), second.past())
        || unevenness(first.past(), second.past()) < allowed.applyAsDouble(rough) * span) {
      return rough;
    }
    if (mesh.size() == 0) {
      return withoutLags(new Operator(run, second, span), factor, allowed);
    }
    DoubleSupplier onMesh = () -> byArnoldi(new Operator(run, second, span), allowed);
    return refined ? onMesh.getAsDouble() : refineMesh(onMesh, allowed);
  }

  /** The eigenvectors at time 0, for a model without lags. Empty if some entry is negative. */
  Optional<Perron.Vectors> vectors(double factor) {
    LinearRun run = run(factor, 0, TOLERANCE);
    Past spread = LinearRun.beside(diseaseFree, LinearRun.spread(size));
    Operator operator =
        new Operator(run, run.advance(run.advance(spread, 0, period).past(), 0, period), period);
    return written(operator, factor, size)
        .map(matrix -> Perron.vectors(matrix, SparseMatrix.identity(size), Perron.abscissa(matrix)))
        .map(
            inUnits ->
                new Perron.Vectors(
                    operator.fromUnits(inUnits.right()), inUnits(inUnits.left(), operator.units)));
  }

  private LinearRun run(double factor, double foldRate, Tolerance tolerance) {
    return infection.run(infection.parameters(scaled, factor, foldPeriod, foldRate), tolerance);
  }

  /** From a time when the start is forgotten, round to that time again. */
  private OptionalDouble byForgetting(LinearRun run, Past spread) {
    LinearRun.Result lead = run.advance(spread, 0, memory);
    LinearRun.Result end = run.continued(lead, memory, period);
    LinearRun.Result round = run.continued(end, 0, memory);
    if (!Double.isFinite(round.logScale())) {
      return OptionalDouble.of(round.logScale());
    }
    return sameShape(lead.past(), round.past())
        ? OptionalDouble.of((round.logScale() - lead.logScale()) / period)
        : OptionalDouble.empty();
  }

  private double byMatrix(LinearRun run) {
    LinearRun.Result[] columns = new LinearRun.Result[size];
    double largest = Double.NEGATIVE_INFINITY;
    for (int column = 0; column < size; column++) {
      double[] unit = new double[size];
      unit[column] = 1;
      columns[column] = run.advance(LinearRun.beside(diseaseFree, unit), 0, period);
      largest = Math.max(largest, columns[column].logScale());
    }
    if (largest == Double.NEGATIVE_INFINITY) {
      return largest;
    }
    double[][] transposed = new double[size][];
    for (int column = 0; column < size; column++) {
      transposed[column] =
          Matrices.times(
              Math.exp(columns[column].logScale() - largest), present(columns[column].past()));
    }
    return (Math.log(Eigenvalues.spectralRadius(transposed)) + largest) / period;
  }

  private double withoutLags(Operator operator, double factor, DoubleUnaryOperator allowed) {
    if (probing == null || allowed.applyAsDouble(operator.rate(1)) * period > ROUGH) {
      OptionalDouble quick = operator.rate(FEW_PRODUCTS, allowed);
      if (quick.isPresent()) {
        return quick.getAsDouble();
      }
    }
    return written(operator, factor, MOST_PRODUCTS / 2)
        .map(matrix -> operator.rate(Perron.abscissa(matrix)))
        .orElseGet(() -> byArnoldi(operator, allowed));
  }

  private Optional<SparseMatrix> written(Operator operator, double factor, int mostRuns) {
    if (probing == null) {
      probing = new Probing(Link.graph(size, infection.presentLinks()));
    }
    // A state that starts at zero would otherwise be followed to full accuracy while it is nothing.
    double[] floor = new double[offset + size];
    double least = ACCURACY * ROUGH * Math.min(1, Math.exp(operator.logScale));
    Arrays.setAll(floor, i -> i < offset ? 0 : least * operator.units[i - offset]);
    LinearRun loose = run(factor, 0, new Tolerance(ACCURACY, floor));
    return probing.matrix(
        vector -> operator.apply(loose, vector),
        vector -> operator.apply(operator.run, vector),
        mostRuns);
  }

  private double byArnoldi(Operator operator, DoubleUnaryOperator allowed) {
    OptionalDouble rate = operator.rate(MOST_PRODUCTS, allowed);
    if (rate.isEmpty()) {
      double span = LONGER_SPAN * operator.span;
      rate =
          new Operator(operator.run, operator.run.advance(operator.shape, 0, span), span)
              .rate(MOST_PRODUCTS, allowed);
    }
    return rate.orElseThrow(() -> new AnalysisException("The multiplier did not converge."));
  }

  /** The multiplier lies between the least and the greatest growth of an entry (Collatz 1942). */
  private double unevenness(Past earlier, Past later) {
    double[] before = vector(earlier);
    double[] after = vector(later);
    return IntStream.range(0, before.length)
        .filter(i -> before[i] != 0 || after[i] != 0)
        .mapToDouble(i -> before[i] > 0 ? Math.abs(Math.log(after[i] / before[i])) : Double.NaN)
        .max()
        .orElse(0);
  }

  private boolean sameShape(Past earlier, Past later) {
    double[] change = Matrices.plus(vector(later), -1, vector(earlier));
    return Matrices.largest(inUnits(change, units(later))) < SAME_SHAPE;
  }

  private HistoryMesh mesh(int refinement) {
    return new HistoryMesh(
        infection.invasion().linear(),
        infection.rhythm(),
        infection.parameters(scaled, 1, foldPeriod, 0),
        offset,
        refinement);
  }

  /**
   * Halves the pieces until that leaves the rate as it is, and keeps a mesh that gives all digits.
   */
  private double refineMesh(DoubleSupplier rate, DoubleUnaryOperator allowed) {
    double coarse = rate.getAsDouble();
    double span = Math.max(period, mesh.longestLag());
    for (int refinement = 1; refinement <= FINEST_MESH; refinement++) {
      mesh = mesh(refinement);
      double fine = rate.getAsDouble();
      double change = fine == coarse ? 0 : Math.abs(fine - coarse);
      refined =
          change * span < MESH_AGREEMENT && allowed.applyAsDouble(fine) * span < MESH_AGREEMENT;
      if (change * span < MESH_AGREEMENT || change < allowed.applyAsDouble(fine)) {
        mesh = refined ? mesh : mesh(0);
        return fine;
      }
      coarse = fine;
    }
    mesh = mesh(0);
    throw new AnalysisException(
        "The multiplier did not converge: the model changes too abruptly within its delays.");
  }

  /** Each state's own size, since hosts and vectors may differ a millionfold. */
  private double[] units(Past past) {
    double[] units = new double[size + mesh.size()];
    Arrays.setAll(units, i -> past.largest(i < size ? offset + i : mesh.owner(i - size)));
    Arrays.setAll(units, i -> units[i] > 0 ? Math.max(units[i], SMALLEST_UNIT) : 1);
    return units;
  }

  private static double[] inUnits(double[] vector, double[] units) {
    Arrays.setAll(vector, i -> vector[i] / units[i]);
    return vector;
  }

  private double[] present(Past past) {
    return Arrays.copyOfRange(past.now(), offset, past.now().length);
  }

  private double[] vector(Past past) {
    return mesh.write(present(past), past, 0);
  }

  /** The map over a span, in the sizes and at the growth that a first run has shown. */
  private final class Operator {
    final LinearRun run;
    final Past shape;
    final double logScale;
    final double span;
    final double[] units;
    private final Arnoldi arnoldi;

    Operator(LinearRun run, LinearRun.Result first, double span) {
      this.run = run;
      this.span = span;
      shape = first.past();
      logScale = first.logScale();
      units = units(shape);
      // A little of everything again, in case the first run has all but removed a slow mode.
      arnoldi =
          new Arnoldi(
              vector -> apply(run, vector),
              Matrices.plus(inUnits(vector(shape), units), 0.01, LinearRun.spread(units.length)));
    }

    double[] apply(LinearRun runner, double[] inUnits) {
      double[] start = fromUnits(inUnits);
      Past past = mesh.read(LinearRun.beside(diseaseFree, Arrays.copyOf(start, size)), start);
      LinearRun.Result end = runner.advance(past, 0, span);
      return inUnits(
          Matrices.times(Math.exp(end.logScale() - logScale), vector(end.past())), units);
    }

    double[] fromUnits(double[] inUnits) {
      return IntStream.range(0, units.length).mapToDouble(i -> inUnits[i] * units[i]).toArray();
    }

    double rate(double radius) {
      return (Math.log(radius) + logScale) / span;
    }

    OptionalDouble rate(int mostProducts, DoubleUnaryOperator allowed) {
      return arnoldi
          .radius(
              mostProducts,
              radius -> Math.max(ACCURACY, allowed.applyAsDouble(rate(radius)) * span))
          .stream()
          .map(this::rate)
          .findAny();
    }
  }
}
