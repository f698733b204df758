package org.limen.threshold.growth;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Arnoldi;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.linear.Perron;
import org.limen.dynamics.linear.SparseMatrix;

/**
 * The linear map over a span of periods, in the sizes and at the growth that a first run has shown.
 */
final class PeriodOperator {
  private final Coordinates coordinates;
  private final LinearRun run;
  private final LinearRun.Result first;
  private final double span;
  private final double[] units;
  private final Arnoldi arnoldi;

  PeriodOperator(Coordinates coordinates, LinearRun run, LinearRun.Result first, double span) {
    this.coordinates = coordinates;
    this.run = run;
    this.first = first;
    this.span = span;
    units = coordinates.units(first.past());
    // A little of everything again, in case the first run has all but removed a slow mode.
    double[] shape = Coordinates.over(coordinates.vector(first.past()), units);
    arnoldi =
        new Arnoldi(
            vector -> apply(run, vector),
            Matrices.plus(shape, 0.01, LinearRun.spread(units.length)));
  }

  /** The same over so many times the span, where tied multipliers stand further apart. */
  PeriodOperator longer(int times) {
    return new PeriodOperator(
        coordinates, run, run.advance(first.past(), 0, times * span), times * span);
  }

  /**
   * The growth rate by Arnoldi's method, if so many products give it.
   *
   * @param allowed the error that is allowed in a given rate
   */
  OptionalDouble rate(int mostProducts, DoubleUnaryOperator allowed) {
    return arnoldi
        .radius(mostProducts, radius -> allowed.applyAsDouble(rate(radius)) * span)
        .stream()
        .map(this::rate)
        .findAny();
  }

  /** The growth rate that goes with a spectral radius of this map. */
  double rate(double radius) {
    return (Math.log(radius) + first.logScale()) / span;
  }

  /** Written out, if so many runs are enough and no entry is negative. */
  Optional<SparseMatrix> written(Probing probing, int mostRuns) {
    // A state that starts at zero would otherwise be followed to every digit while it is nothing.
    LinearRun loose =
        run.ignoring(
            Matrices.times(
                Probing.NEGLIGIBLE * Math.min(1, Math.exp(first.logScale())) / 10, units));
    return probing.matrix(vector -> apply(loose, vector), vector -> apply(run, vector), mostRuns);
  }

  /** The eigenvectors of the written map, as those of the model's own states. */
  Perron.Vectors unscaled(Perron.Vectors vectors) {
    return new Perron.Vectors(fromUnits(vectors.right()), Coordinates.over(vectors.left(), units));
  }

  private double[] apply(LinearRun runner, double[] vector) {
    LinearRun.Result end = runner.advance(coordinates.past(fromUnits(vector)), 0, span);
    double growth = Math.exp(end.logScale() - first.logScale());
    return Coordinates.over(Matrices.times(growth, coordinates.vector(end.past())), units);
  }

  private double[] fromUnits(double[] vector) {
    return IntStream.range(0, units.length).mapToDouble(i -> vector[i] * units[i]).toArray();
  }
}
