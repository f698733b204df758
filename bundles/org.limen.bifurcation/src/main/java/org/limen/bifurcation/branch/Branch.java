package org.limen.bifurcation.branch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.dynamics.cycle.CycleProblem;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.Range;

/**
 * A curve of steady states over one parameter.
 *
 * @param points in order along it, the special ones included
 * @param first why it ends at its first point
 * @param last why it ends at its last point
 */
public record Branch(List<Point> points, List<Special> specials, Ending first, Ending last) {

  /** A run of points, all stable or all unstable but for the two at its ends. */
  public record Stretch(List<Point> points, boolean stable) {
    /** The values of the parameter that it spans. */
    public Range span() {
      return spanOf(points);
    }

    /** Its point that is nearest to a value of the parameter. */
    public Point nearest(double value) {
      return Collections.min(
          points, Comparator.comparingDouble(point -> Math.abs(point.value() - value)));
    }
  }

  /** Whether its steady states hold infection, or the invader. */
  public boolean isInfected() {
    return points.stream().anyMatch(point -> point.steady().isInfected());
  }

  /** The values of the parameter that it spans. */
  public Range span() {
    return spanOf(points);
  }

  /** Whether its states are cycles that keep their own time, or orbits of several periods. */
  public boolean isCycle() {
    return isCycle(points.getFirst().steady());
  }

  static boolean isCycle(SteadyState steady) {
    return steady.slice().isCycle() || steady.slice().cycles() > 1;
  }

  /** How many periods, rounds or firings its kind of orbit takes to close. */
  public static int rounds(Slice slice) {
    return slice.problem() instanceof CycleProblem cycle ? cycle.rounds() : slice.cycles();
  }

  /** The values at which it ends for this reason. */
  public List<Double> endsAt(Ending ending) {
    return endPoints(ending).stream().map(Point::value).toList();
  }

  List<Point> endPoints(Ending ending) {
    return Stream.of(
            first == ending ? points.getFirst() : null, last == ending ? points.getLast() : null)
        .filter(Objects::nonNull)
        .toList();
  }

  /** Whether a point of it is stable. A special point is on the edge, and is not. */
  public boolean isStableAt(Point point) {
    return point.steady().isStable() && specialAt(point).isEmpty();
  }

  Optional<Special> specialAt(Point point) {
    return specials.stream()
        .filter(special -> special.point().place() == point.place())
        .findFirst();
  }

  /** The branch cut wherever its stability changes. */
  public List<Stretch> stretches() {
    List<Stretch> stretches = new ArrayList<>();
    int from = 0;
    for (int i = 1; i < points.size(); i++) {
      if (i + 1 == points.size() || isStableBefore(i + 1) != isStableBefore(i)) {
        stretches.add(new Stretch(points.subList(from, i + 1), isStableBefore(i)));
        from = i;
      }
    }
    return stretches;
  }

  private boolean isStableBefore(int index) {
    // Where rates go to zero at an end of the range, the last points are too slow to tell.
    for (int reach = 0; reach < points.size(); reach++) {
      List<Point> telling =
          IntStream.of(index - 1 - reach, index + reach)
              .filter(i -> i >= 0 && i < points.size())
              .mapToObj(points::get)
              .filter(point -> !point.steady().isNeutral())
              .toList();
      if (!telling.isEmpty()) {
        return telling.stream().anyMatch(this::isStableAt);
      }
    }
    return false;
  }

  private static Range spanOf(List<Point> points) {
    double[] values = points.stream().mapToDouble(Point::value).sorted().toArray();
    return new Range(values[0], values[values.length - 1]);
  }
}
