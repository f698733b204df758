package org.limen.bifurcation.branch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Jacobian;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.AutonomousProblem;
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

  /** A value within this share of the range from its end is that end, but for rounding. */
  private static final double ON_THE_END = 1e-14;

  /** A place, with the slice whose mesh it is written on. */
  record Guess(Slice slice, double[] place) {}

  /**
   * The equations at a place.
   *
   * @param matrix their slopes by each entry of the place
   * @param shifts the slope of the state by each parameter, through the conserved totals
   */
  record Local(
      Linearisation inner,
      double[] residual,
      double[][] matrix,
      double[] units,
      double[][] shifts) {
    /** The square matrix that has a plane's normal as its last row. */
    Jacobian bordered(double[] normal) {
      double[][] square = Arrays.copyOf(matrix, units.length);
      square[matrix.length] = Arrays.copyOf(normal, units.length);
      return Jacobian.of(square);
    }
  }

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
    double[] units = units(slice, place);
    Linearisation inner = slice.problem().linearise(unknowns(slice, place));
    double[][] matrix = new double[place.length - 1][place.length];
    double[][] shifts = new double[family.axes()][];
    double[] base =
        condition.isEmpty() ? Matrices.select(inner.residual(), present) : residual(guess);
    // Parameters enter through schedules, delays and starts too, so their slopes are differences.
    for (int column = 0; column < (condition.isEmpty() ? family.axes() : place.length); column++) {
      Guess ahead = nudged(guess, column, DIFFERENCE * units[column]);
      Guess behind = behind(guess, ahead, column);
      double step = ahead.place()[column] - behind.place()[column];
      double[] there =
          ahead.place().length == place.length
              ? residual(ahead)
              : residualOnOwnMesh(guess, ahead.slice());
      double[] change = Matrices.plus(there, -1, condition.isEmpty() ? residual(behind) : base);
      for (int row = 0; row < matrix.length; row++) {
        matrix[row][column] = change[row] / step;
      }
      if (column < family.axes()) {
        shifts[column] = Matrices.times(1 / step, Matrices.plus(state(ahead), -1, state(behind)));
      }
    }
    for (int row = 0; row < present.length; row++) {
      for (int column = 0; column < present.length; column++) {
        matrix[row][family.axes() + column] = inner.jacobian()[present[row]][present[column]];
      }
    }
    return new Local(inner, base, matrix, units, shifts);
  }

  /** What counts as a change of one in each entry of a place. */
  double[] units(Slice slice, double[] place) {
    int[] owners = owners(slice);
    int axes = family.axes();
    double[] units = new double[place.length];
    Arrays.setAll(
        units,
        i ->
            i < axes
                ? metric.ofParameter(i, place[i])
                : metric.ofState(owners[i - axes], place[i]));
    return units;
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

  /**
   * The other end of a difference. An unstable cycle's equations are nearly singular and sharply
   * bent, and need a central one.
   */
  private Guess behind(Guess guess, Guess ahead, int entry) {
    double[] place = guess.place().clone();
    place[entry] -= ahead.place()[entry] - place[entry];
    if (condition.isPresent() || guess.slice().problem().period() == 0) {
      return guess;
    }
    Guess behind = moved(guess.slice(), place);
    return behind.place().length == place.length && ahead.place().length == place.length
        ? behind
        : guess;
  }

  /** Where a delay is a whole number of periods, the mesh changes with the slightest step. */
  private double[] residualOnOwnMesh(Guess guess, Slice other) {
    if (condition.isPresent() || other.isCycle()) {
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

  /** A copy of a place, with its parameters brought inside their ranges. */
  double[] inRange(double[] place) {
    double[] inside = place.clone();
    for (int axis = 0; axis < family.axes(); axis++) {
      Range range = family.range(axis);
      double rounding = ON_THE_END * range.width();
      inside[axis] =
          place[axis] < range.low() + rounding
              ? range.low()
              : place[axis] > range.high() - rounding ? range.high() : place[axis];
    }
    return inside;
  }

  /** The place brought inside the ranges, on the mesh of its own parameters. */
  Guess moved(Slice mesh, double[] place) {
    double[] position = Arrays.copyOf(inRange(place), family.axes());
    Slice slice = family.at(mesh, position);
    double[] unknowns = unknowns(mesh, place);
    if (slice.problem().owners().length != unknowns.length) {
      unknowns = slice.problem().unknowns(mesh.problem().past(unknowns));
    }
    return new Guess(slice, place(slice, unknowns, position));
  }

  private double[] state(Guess guess) {
    Regime regime = guess.slice().regime();
    return regime
        .totals()
        .complete(withoutPeriod(guess.slice(), guess.place()), regime.reference());
  }

  /** All the unknowns that are values of states. */
  double[] withoutPeriod(Slice slice, double[] place) {
    double[] unknowns = unknowns(slice, place);
    return slice.isCycle() ? Arrays.copyOfRange(unknowns, 1, unknowns.length) : unknowns;
  }

  /** Whether the unknowns of this owner move along the curve. A cycle's period always does. */
  boolean isPresent(int owner) {
    return owner == AutonomousProblem.PERIOD || face.get(owner);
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
    return IntStream.of(slice.problem().owners()).filter(this::isPresent).toArray();
  }

  int[] present(Slice slice) {
    int[] owners = slice.problem().owners();
    return IntStream.range(0, owners.length).filter(i -> isPresent(owners[i])).toArray();
  }
}
