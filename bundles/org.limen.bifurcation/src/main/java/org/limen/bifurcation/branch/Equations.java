package org.limen.bifurcation.branch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.dynamics.steady.Regime;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyProblem;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;
import org.limen.model.AnalysisException;
import org.limen.model.Range;

/**
 * The equations of a {@link Curve}. A place is the parameters, then the unknowns that are present
 * on the curve's face. The absent ones are left out, so they stay exactly zero and a threshold is
 * no singularity.
 */
record Equations(Family family, Metric metric, BitSet face, Optional<Condition> condition) {
  private static final double DIFFERENCE = 1e-6;

  /** A place, with the slice whose mesh it is written on. */
  record Guess(Slice slice, double[] place) {}

  /** The equations at a place; the columns of the matrix are in the units. */
  record Local(Linearisation inner, double[][] matrix, double[] units, double[][] shifts) {}

  /** The place of all the unknowns of a slice at these parameters. */
  double[] place(Slice slice, double[] unknowns, double... position) {
    return DoubleStream.concat(
            Arrays.stream(position), Arrays.stream(Matrices.select(unknowns, present(slice))))
        .toArray();
  }

  double[] residual(Guess guess) {
    Slice slice = guess.slice();
    int[] present = present(slice);
    double[] unknowns = unknowns(slice, guess.place());
    if (condition.isEmpty()) {
      return Matrices.select(slice.problem().residual(unknowns), present);
    }
    Linearisation here = slice.problem().linearise(unknowns);
    double[] all = Arrays.copyOf(Matrices.select(here.residual(), present), present.length + 1);
    all[present.length] = condition.get().at(slice, here, present);
    return all;
  }

  Local linearise(Guess guess) {
    Slice slice = guess.slice();
    double[] place = guess.place();
    int[] present = present(slice);
    int[] owners = owners(slice);
    double[] units = new double[place.length];
    Arrays.setAll(
        units,
        i ->
            i < family.axes()
                ? metric.ofParameter(i, place[i])
                : metric.ofState(owners[i - family.axes()], place[i]));
    Linearisation inner = slice.problem().linearise(unknowns(slice, place));
    double[][] matrix = new double[place.length - 1][place.length];
    double[][] shifts = new double[family.axes()][];
    double[] base = residual(guess);
    // Parameters enter through schedules, delays and starts too, so their slopes are differences.
    for (int column = 0; column < (condition.isEmpty() ? family.axes() : place.length); column++) {
      Guess nudged = nudged(guess, column, DIFFERENCE * units[column]);
      double step = nudged.place()[column] - place[column];
      double[] there =
          nudged.place().length == place.length
              ? residual(nudged)
              : residualOnOwnMesh(guess, nudged.slice());
      double[] change = Matrices.plus(there, -1, base);
      for (int row = 0; row < matrix.length; row++) {
        matrix[row][column] = change[row] / step * units[column];
      }
      if (column < family.axes()) {
        shifts[column] = Matrices.times(1 / step, Matrices.plus(state(nudged), -1, state(guess)));
      }
    }
    for (int row = 0; row < present.length; row++) {
      for (int column = 0; column < present.length; column++) {
        matrix[row][family.axes() + column] =
            inner.jacobian()[present[row]][present[column]] * units[family.axes() + column];
      }
    }
    return new Local(inner, matrix, units, shifts);
  }

  /** A step up, or down where that would leave the range. */
  private Guess nudged(Guess guess, int entry, double step) {
    double[] place = guess.place().clone();
    double least = Math.max(step, 1e-9 * Math.abs(place[entry]));
    if (entry >= family.axes()) {
      place[entry] += least;
      return new Guess(guess.slice(), place);
    }
    place[entry] += family.range(entry).contains(place[entry] + least) ? least : -least;
    return moved(guess.slice(), place);
  }

  /** Where a delay is a whole number of periods, the mesh changes with the slightest step. */
  private double[] residualOnOwnMesh(Guess guess, Slice other) {
    if (condition.isPresent()) {
      throw new AnalysisException("The condition cannot be compared between two meshes.");
    }
    SteadyProblem own = guess.slice().problem();
    double[] unknowns = unknowns(guess.slice(), guess.place());
    Past end =
        other
            .regime()
            .propagator(Propagator.TIGHT)
            .advance(own.past(unknowns), 0, other.problem().period());
    return Matrices.select(Matrices.plus(own.unknowns(end), -1, unknowns), present(guess.slice()));
  }

  /** The place brought inside the ranges, on the mesh of its own parameters. */
  Guess moved(Slice mesh, double[] place) {
    double[] position = Arrays.copyOf(place, family.axes());
    for (int axis = 0; axis < family.axes(); axis++) {
      Range range = family.range(axis);
      double rounding = 1e-14 * range.width();
      position[axis] =
          position[axis] < range.low() + rounding
              ? range.low()
              : position[axis] > range.high() - rounding ? range.high() : position[axis];
    }
    Slice slice = family.at(position);
    double[] unknowns = unknowns(mesh, place);
    if (slice.problem().owners().length != unknowns.length) {
      unknowns = slice.problem().unknowns(mesh.problem().past(unknowns));
    }
    return new Guess(slice, place(slice, unknowns, position));
  }

  private double[] state(Guess guess) {
    Regime regime = guess.slice().regime();
    return regime.totals().complete(unknowns(guess.slice(), guess.place()), regime.reference());
  }

  /** All the unknowns of the slice, with zeros for the absent ones. */
  double[] unknowns(Slice slice, double[] place) {
    int[] present = present(slice);
    double[] unknowns = new double[slice.problem().owners().length];
    for (int i = 0; i < present.length; i++) {
      unknowns[present[i]] = place[family.axes() + i];
    }
    return unknowns;
  }

  int[] owners(Slice slice) {
    return IntStream.of(slice.problem().owners()).filter(face::get).toArray();
  }

  private int[] present(Slice slice) {
    int[] owners = slice.problem().owners();
    return IntStream.range(0, owners.length).filter(i -> face.get(owners[i])).toArray();
  }
}
