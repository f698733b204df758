package org.limen.bifurcation.branch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.bifurcation.branch.Equations.Guess;
import org.limen.bifurcation.branch.Equations.Local;
import org.limen.dynamics.cycle.CycleProblem;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Propagator;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyProblem;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;

/** A curve of steady states on one face of the orthant, and Newton's method back onto it. */
public final class Curve {
  /** The error, in units, that the mesh of an orbit's past may cause over a period. */
  private static final double RESOLVED = 1e-6;

  /** The same on the finest mesh, where the orbit is still right to the eye. */
  private static final double BARELY_RESOLVED = 1e-3;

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
            + (family.ordinary().isCycle() ? 1 : 0)
            + (int)
                IntStream.of(family.ordinary().regime().totals().free()).filter(face::get).count();
  }

  public Family family() {
    return family;
  }

  public BitSet face() {
    return face;
  }

  /** A curve in the same family of another kind of orbit. */
  Curve of(Slice kind, BitSet present) {
    return new Curve(family.like(kind), metric, present, condition);
  }

  /** The same curve, free to go a little past the ends of the range. */
  Curve widened() {
    return new Curve(family.widened(), metric, face, condition);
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
      Slice slice = family.at(steady.slice(), position);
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
    Slice mesh = known.steady().slice();
    return correct(mesh, guess, normal)
        .or(() -> retimed(mesh, guess).flatMap(better -> correct(mesh, better, guess, normal)));
  }

  /**
   * A guess at a cycle, with the period after which its own run comes back. Where an outbreak is
   * short beside the period, Newton's method needs that to within a part of the outbreak.
   */
  private Optional<double[]> retimed(Slice mesh, double[] guess) {
    try {
      Guess moved = equations.moved(mesh, guess);
      if (moved.slice().problem() instanceof CycleProblem cycle
          && moved.place().length == guess.length) {
        double[] better = guess.clone();
        return cycle
            .returnTime(equations.unknowns(moved.slice(), moved.place()))
            .map(
                period -> {
                  better[axes] = period;
                  return better;
                });
      }
    } catch (AnalysisException undefinedThere) {
      family.ordinary().regime().progress().checkCancelled();
    }
    return Optional.empty();
  }

  /** The point at a share of the way from one point to the next. */
  Optional<Point> between(Point from, Point to, double share) {
    return near(from, along(from, to, share), from.normalTo(from.wayTo(to.place())));
  }

  /** The points at a value of the parameter on the way from one point to the next. */
  List<Point> at(Point from, Point to, double value) {
    boolean turns = from.tangent()[0] * to.tangent()[0] < 0;
    double share = (value - from.value()) / (to.value() - from.value());
    double reach = from.distanceTo(to) * Math.abs(from.tangent()[0]);
    // Round a fold the value may be passed twice, or lie beyond both points.
    DoubleStream shares =
        turns && Math.abs(value - from.value()) < reach
            ? DoubleStream.of(0, 1)
            : DoubleStream.of(share).filter(each -> each >= 0 && each <= 1);
    return shares
        .mapToObj(
            each -> {
              double[] guess = along(from, to, each);
              guess[0] = value;
              return near(from, guess, holding(0));
            })
        .flatMap(Optional::stream)
        .toList();
  }

  private static double[] along(Point from, Point to, double share) {
    double[] whole =
        from.place().length == to.place().length
            ? Matrices.plus(to.place(), -1, from.place())
            : Arrays.copyOf(from.wayTo(to.place()), from.place().length);
    return Matrices.plus(from.place(), share, whole);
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

  /** The same point, on a mesh that is fine enough for it. Empty if there is none. */
  Optional<Point> resolved(Point point) {
    SteadyState steady = point.steady();
    if (steady.past().pieces().isEmpty()) {
      return Optional.of(point);
    }
    try {
      double error = meshError(steady);
      if (error < RESOLVED || steady.slice().isFinest()) {
        return Optional.of(point).filter(same -> error < BARELY_RESOLVED);
      }
      return on(steady.slice().refined(), point).flatMap(this::resolved);
    } catch (AnalysisException tooFine) {
      return Optional.empty();
    }
  }

  /** The same cycle, for multiple shooting. Empty if it is so already, or cannot be. */
  Optional<Point> inLegs(Point point) {
    Slice slice = point.steady().slice();
    if (!slice.isCycle() || slice.isFinest() || !point.steady().past().pieces().isEmpty()) {
      return Optional.empty();
    }
    while (!slice.isFinest()) {
      slice = slice.refined();
    }
    return on(slice, point);
  }

  private Optional<Point> on(Slice finer, Point point) {
    double[] position = Arrays.copyOf(point.place(), axes);
    double[] guess =
        equations.place(finer, finer.problem().unknowns(point.steady().past()), position);
    return correct(finer, guess, point.normalTo(point.tangent()));
  }

  /** In its second period a run reads its own past, and not the mesh's. */
  private double meshError(SteadyState steady) {
    double[] start = steady.state();
    Propagator propagator = steady.slice().regime().propagator(Propagator.TIGHT);
    double[] end = propagator.advance(steady.past(), 0, 2 * steady.period()).now();
    return IntStream.range(0, start.length)
            .mapToDouble(i -> Math.abs(end[i] - start[i]) / metric.ofState(i, start[i]))
            .max()
            .orElse(0)
        / Math.exp(Math.max(0, steady.growth(0)));
  }

  /** A point's state, with the spectrum of those disturbances that leave absent states at zero. */
  SteadyState amongPresent(Point point) {
    Slice slice = point.steady().slice();
    SteadyProblem problem = slice.problem();
    Linearisation here = problem.linearise(equations.unknowns(slice, point.place()));
    return new SteadyState(
        slice, point.steady().past(), problem.spectrum(here, equations.present(slice)));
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
    return correct(mesh, guess, guess, normal);
  }

  private Optional<Point> correct(Slice mesh, double[] guess, double[] anchor, double[] normal) {
    try {
      return Corrector.solve(equations, equations.moved(mesh, guess), anchor, normal)
          .flatMap(found -> point(found, normal));
    } catch (AnalysisException undefinedThere) {
      return Optional.empty();
    }
  }

  private Optional<Point> point(Corrector.Solution solution, double[] normal) {
    Guess found = solution.guess();
    Local local = solution.local();
    Slice slice = found.slice();
    double[] units = Arrays.copyOf(local.units(), head);
    return tangent(local, equations.scaled(normal, found))
        .map(
            tangent -> {
              double[] drift =
                  slice
                      .regime()
                      .totals()
                      .complete(equations.withoutPeriod(slice, tangent), new double[slice.size()]);
              for (int axis = 0; axis < axes; axis++) {
                drift = Matrices.plus(drift, tangent[axis], local.shifts()[axis]);
              }
              return new Point(
                  slice.steadyState(local.inner()), found.place(), tangent, units, drift);
            });
  }

  private Optional<double[]> tangent(Local local, double[] normal) {
    double[] units = local.units();
    double[] across = new double[units.length];
    across[0] = 1;
    return local
        .bordered(normal)
        .inverse()
        .map(inverse -> inverse.apply(across))
        .map(
            direction -> {
              double squares =
                  IntStream.range(0, head)
                      .mapToDouble(i -> Math.pow(direction[i] / units[i], 2))
                      .sum();
              return Matrices.times(1 / Math.sqrt(squares), direction);
            })
        .filter(tangent -> Double.isFinite(Matrices.largest(tangent)));
  }
}
