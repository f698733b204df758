package org.limen.bifurcation.branch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.twod.Vector2D;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyState;

/** The points of a curve from one end to the other, with their tangents pointing that way. */
public record Trace(Curve curve, List<Point> points, Ending first, Ending last) {
  /** A point that lengthens the way between two others by less, in units, is on their curve. */
  private static final double DETOUR = 0.01;

  /** Two points this close, in units, are one. */
  private static final double SAME_POINT = 1e-4;

  /** Follows the curve both ways from one of its points. */
  public static Trace through(Curve curve, Point start) {
    Tracer ahead = new Tracer(curve, start);
    Ending last = ahead.run();
    if (last == Ending.LOOP) {
      return new Trace(curve, ahead.points(), last, last);
    }
    Tracer behind = new Tracer(curve, start.reversed());
    Ending first = behind.run();
    List<Point> points = new ArrayList<>();
    behind.points().reversed().forEach(point -> points.add(point.reversed()));
    points.addAll(ahead.points().subList(1, ahead.points().size()));
    return new Trace(curve, points, first, last);
  }

  /** Follows a curve of cycles away from the Hopf point or flip that it has just left. */
  static Trace from(Curve curve, Point start) {
    Tracer ahead = new Tracer(curve, start);
    Ending last = ahead.run();
    return new Trace(curve, ahead.points(), Ending.JOINS, last);
  }

  /** Whether a point of another curve lies on this one. */
  public boolean covers(Curve other, Point point) {
    if (Branch.isCycle(point.steady())) {
      return curve.family().axes() == 1
          ? holds(point.steady(), point.value())
          : isOfTheKindOf(point.steady()) && passesNear(point);
    }
    return other.face().equals(curve.face())
        && isOfTheKindOf(point.steady())
        && point.units().length == points.getFirst().units().length
        && IntStream.range(0, points.size())
            .anyMatch(
                i ->
                    point.distanceTo(points.get(i)) < SAME_POINT
                        || i > 0 && curve.passes(points.get(i - 1), points.get(i), point));
  }

  /** Whether a cycle lies on this curve, wherever on the cycle either puts time 0. */
  boolean holds(SteadyState cycle, double value) {
    return isOfTheKindOf(cycle)
        && curve.family().orthant().faceOf(cycle.past()).equals(curve.face())
        && IntStream.range(1, points.size())
            .mapToObj(i -> curve.at(points.get(i - 1), points.get(i), value))
            .flatMap(List::stream)
            .anyMatch(point -> point.steady().isSameAs(cycle));
  }

  /** In the plane of two parameters alone. */
  private boolean passesNear(Point point) {
    Function<Point, Vector2D> inUnits =
        each ->
            new Vector2D(each.place()[0] / point.units()[0], each.place()[1] / point.units()[1]);
    Vector2D own = inUnits.apply(point);
    return IntStream.range(1, points.size())
        .mapToDouble(
            i -> {
              Vector2D from = inUnits.apply(points.get(i - 1));
              Vector2D to = inUnits.apply(points.get(i));
              return own.distance(from) + own.distance(to) - from.distance(to);
            })
        .anyMatch(detour -> detour < DETOUR);
  }

  private boolean isOfTheKindOf(SteadyState steady) {
    Slice own = curve.family().ordinary();
    return own.isCycle() == steady.slice().isCycle() && own.cycles() == steady.slice().cycles();
  }
}
