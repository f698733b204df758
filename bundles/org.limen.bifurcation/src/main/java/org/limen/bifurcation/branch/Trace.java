package org.limen.bifurcation.branch;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The points of a curve from one end to the other, with their tangents pointing that way. */
public record Trace(Curve curve, List<Point> points, Ending first, Ending last) {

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

  /** Whether a point of another curve lies on this one. */
  public boolean covers(Curve other, Point point) {
    return other.face().equals(curve.face())
        && IntStream.range(0, points.size())
            .anyMatch(
                i ->
                    point.distanceTo(points.get(i)) < 1e-4
                        || i > 0 && curve.passes(points.get(i - 1), points.get(i), point));
  }
}
