package org.limen.bifurcation.branch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.bifurcation.branch.Equations.Guess;
import org.limen.bifurcation.branch.Equations.Local;
import org.limen.dynamics.linear.LinearSolver;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;

/** A curve of steady states on one face of the orthant, and Newton's method back onto it. */
public final class Curve {
  private static final int MOST_ITERATIONS = 16;
  private static final double CONVERGED = 1e-10;
  private static final double NOISE = 1e-7;

  private final Family family;
  private final Metric metric;
  private final BitSet face;
  private final Optional<Condition> condition;
  private final Equations equations;
  private final int axes;
  private final int head;

  /** A family over two parameters needs a condition, and one over one parameter takes none. */
  public Curve(Family family, Metric metric, BitSet face, Optional<Condition> condition) {
    this.family = family;
    this.metric = metric;
    this.face = face;
    this.condition = condition;
    equations = new Equations(family, metric, face, condition);
    axes = family.axes();
    head =
        axes
            + (int)
                IntStream.of(family.ordinary().regime().totals().free()).filter(face::get).count();
  }

  public Family family() {
    return family;
  }

  public BitSet face() {
    return face;
  }

  Equations equations() {
    return equations;
  }

  Metric metric() {
    return metric;
  }

  /** The point at a steady state, heading up the axis whose parameter is held meanwhile. */
  public Optional<Point> through(SteadyState steady, int heldAxis, double... position) {
    condition.ifPresent(each -> each.follow(steady));
    try {
      Slice slice = family.at(position);
      return correct(
          slice,
          equations.place(slice, slice.problem().unknowns(steady.past()), position),
          holding(heldAxis));
    } catch (AnalysisException undefinedThere) {
      return Optional.empty();
    }
  }

  /** The normal of the planes on which one parameter is constant. */
  double[] holding(int axis) {
    double[] normal = new double[head];
    normal[axis] = 1;
    return normal;
  }

  /** The point of the curve on the plane through a guess near a known point. */
  Optional<Point> near(Point known, double[] guess, double[] normal) {
    condition.ifPresent(each -> each.follow(known.steady()));
    return correct(known.steady().slice(), guess, normal);
  }

  /** The point at a share of the way from one point to the next. */
  Optional<Point> between(Point from, Point to, double share) {
    double[] way = from.wayTo(to.place());
    double[] whole =
        from.place().length == to.place().length
            ? Matrices.plus(to.place(), -1, from.place())
            : Arrays.copyOf(way, from.place().length);
    return near(from, Matrices.plus(from.place(), share, whole), from.normalTo(way));
  }

  /** Whether the curve passes through a point on its way from one point to the next. */
  public boolean passes(Point from, Point to, Point point) {
    double[] way = from.wayTo(to.place());
    double[] offset = from.wayTo(point.place());
    double share = from.dot(offset, way) / from.dot(way, way);
    if (!(share > -0.01 && share < 1.01)
        || from.length(Matrices.plus(offset, -share, way)) > 0.2 * from.length(way)) {
      return false;
    }
    return between(from, to, share).map(on -> point.distanceTo(on) < 1e-4).orElse(true);
  }

  /** The direction that the curve would have at a place, which need not lie on it. */
  Optional<double[]> directionAt(Point known, double[] place) {
    try {
      return tangent(
              equations.linearise(equations.moved(known.steady().slice(), place)),
              known.normalTo(known.tangent()))
          .filter(direction -> direction.length == place.length);
    } catch (AnalysisException undefinedThere) {
      return Optional.empty();
    }
  }

  /** The point of the curve on the plane with this normal through a guess. */
  Optional<Point> correct(Slice mesh, double[] guess, double[] normal) {
    try {
      return iterate(equations.moved(mesh, guess), guess, normal)
          .flatMap(found -> point(found, normal));
    } catch (AnalysisException undefinedThere) {
      return Optional.empty();
    }
  }

  /** The chord method, with a new matrix whenever convergence slows. */
  private Optional<Guess> iterate(Guess first, double[] anchor, double[] normal) {
    Guess here = first;
    Optional<LinearSolver> solver = Optional.empty();
    double[] units = {};
    double previous = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      boolean fresh = solver.isEmpty() || units.length != here.place().length;
      if (fresh) {
        Local local = equations.linearise(here);
        units = local.units();
        solver = bordered(local, normal);
      }
      if (solver.isEmpty()) {
        return Optional.empty();
      }
      double[] residual = Arrays.copyOf(equations.residual(here), units.length);
      residual[units.length - 1] =
          Matrices.dot(normal, Matrices.plus(Arrays.copyOf(here.place(), head), -1, anchor));
      double[] step = solver.get().solve(residual);
      for (int i = 0; i < step.length; i++) {
        step[i] *= units[i];
      }
      double[] next = Matrices.plus(here.place(), -1, step);
      double size = errorOf(here.slice(), step, next);
      if (size < CONVERGED || size < NOISE && size > previous / 2) {
        return Optional.of(equations.moved(here.slice(), next));
      }
      if (!Double.isFinite(size) || fresh && iteration > 3 && size > previous) {
        return Optional.empty();
      }
      solver = size > previous / 8 ? Optional.empty() : solver;
      previous = size;
      here = equations.moved(here.slice(), next);
    }
    return Optional.empty();
  }

  /** The relative size of a step. A state that it takes to rounding error becomes exactly zero. */
  private double errorOf(Slice slice, double[] step, double[] next) {
    int[] owners = equations.owners(slice);
    double most = 0;
    for (int i = 0; i < step.length; i++) {
      double size =
          i < axes
              ? metric.ofParameter(i, next[i]) + 1e-4 * Math.abs(next[i])
              : metric.accuracyOf(owners[i - axes], next[i]);
      most = Math.max(most, Math.abs(step[i]) / size);
      if (i >= axes && Math.abs(next[i]) <= Math.min(Math.abs(step[i]), CONVERGED * size)) {
        next[i] = 0;
      }
    }
    return most;
  }

  private Optional<Point> point(Guess found, double[] normal) {
    Local local = equations.linearise(found);
    Slice slice = found.slice();
    double[] units = Arrays.copyOf(local.units(), head);
    return tangent(local, normal)
        .map(
            tangent -> {
              double[] drift =
                  slice
                      .regime()
                      .totals()
                      .complete(equations.unknowns(slice, tangent), new double[slice.size()]);
              for (int axis = 0; axis < axes; axis++) {
                drift = Matrices.plus(drift, tangent[axis], local.shifts()[axis]);
              }
              return new Point(
                  slice.steadyState(local.inner()), found.place(), tangent, units, drift);
            });
  }

  private Optional<double[]> tangent(Local local, double[] normal) {
    double[] last = new double[local.units().length];
    last[last.length - 1] = 1;
    return bordered(local, normal)
        .map(solver -> solver.solve(last))
        .map(
            scaled -> {
              double length = Math.sqrt(Matrices.dot(Arrays.copyOf(scaled, head), scaled));
              Arrays.setAll(scaled, i -> scaled[i] * local.units()[i] / length);
              return scaled;
            })
        .filter(tangent -> Double.isFinite(Matrices.largest(tangent)));
  }

  private static Optional<LinearSolver> bordered(Local local, double[] normal) {
    double[] border = new double[local.units().length];
    Arrays.setAll(border, i -> i < normal.length ? normal[i] * local.units()[i] : 0);
    double[][] square = Arrays.copyOf(local.matrix(), border.length);
    square[border.length - 1] = border;
    return LinearSolver.of(square);
  }
}
