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

  /** So many columns of a matrix cost no more runs than solving with it by its action. */
  private static final int FEW_PRODUCTS = 40;

  /** A place, with the slice whose mesh it is written on. */
  record Guess(Slice slice, double[] place) {}

  /**
   * The equations at a place.
   *
   * @param columns their slopes by the first entries of the place: by the parameters, or with a
   *     condition by all. The slopes of the steady state's own equations by its unknowns are exact
   * @param shifts the slope of the state by each parameter, through the conserved totals
   */
  record Local(
      Linearisation inner,
      int[] present,
      double[] residual,
      double[][] columns,
      double[] units,
      double[][] shifts) {
    /** The square matrix that has a plane's normal as its first row. */
    Jacobian bordered(double[] normal) {
      double[] border = Arrays.copyOf(normal, units.length);
      if (!inner.slopes().isImplicit() || present.length <= FEW_PRODUCTS || columns.length > 1) {
        return Jacobian.of(rows(border));
      }
      // Row by row in the units, it is then near the identity, as a Krylov method needs.
      Jacobian slopes = inner.slopes().select(present);
      return Jacobian.of(
          units,
          change -> {
            double[] own = slopes.times(Arrays.copyOfRange(change, 1, change.length));
            return joined(Matrices.dot(border, change), Matrices.plus(own, change[0], columns[0]));
          },
          () -> rows(border));
    }

    private double[][] rows(double[] border) {
      int axes = shifts.length;
      double[][] square = new double[units.length][units.length];
      square[0] = border;
      for (int column = 0; column < columns.length; column++) {
        for (int row = 1; row < square.length; row++) {
          square[row][column] = columns[column][row - 1];
        }
      }
      double[][] slopes = amongPresent();
      for (int row = 0; row < present.length; row++) {
        System.arraycopy(slopes[row], 0, square[1 + row], axes, present.length);
      }
      return square;
    }

    private double[][] amongPresent() {
      if (!inner.slopes().isImplicit() || present.length > FEW_PRODUCTS) {
        return Matrices.select(inner.jacobian(), present);
      }
      Jacobian slopes = inner.slopes().select(present);
      double[][] identity = Matrices.shifted(new double[present.length][present.length], 1);
      return Matrices.transpose(
          Arrays.stream(identity).map(slopes::times).toArray(double[][]::new));
    }
  }

  /** The same plane, with a normal whose product with a place is in the first entry's units. */
  double[] scaled(double[] normal, Guess near) {
    double[] units = units(near.slice(), near.place());
    double[] inUnits = new double[normal.length];
    Arrays.setAll(inUnits, i -> normal[i] * units[i]);
    return Matrices.times(units[0] / Matrices.length(inUnits), normal);
  }

  static double[] joined(double first, double[] rest) {
    return DoubleStream.concat(DoubleStream.of(first), Arrays.stream(rest)).toArray();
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
    double[][] columns = new double[condition.isEmpty() ? family.axes() : place.length][];
    double[][] shifts = new double[family.axes()][];
    double[] base =
        condition.isEmpty() ? Matrices.select(inner.residual(), present) : residual(guess);
    // Parameters enter through schedules, delays and starts too, so their slopes are differences.
    for (int column = 0; column < columns.length; column++) {
      Guess ahead = nudged(guess, column, DIFFERENCE * units[column]);
      Guess behind = behind(guess, ahead, column);
      double step = ahead.place()[column] - behind.place()[column];
      double[] there =
          ahead.place().length == place.length
              ? residual(ahead)
              : residualOnOwnMesh(guess, ahead.slice());
      double[] change = Matrices.plus(there, -1, condition.isEmpty() ? residual(behind) : base);
      columns[column] = Matrices.times(1 / step, change);
      if (column < family.axes()) {
        shifts[column] = Matrices.times(1 / step, Matrices.plus(state(ahead), -1, state(behind)));
      }
    }
    return new Local(inner, present, base, columns, units, shifts);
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
