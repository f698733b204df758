package org.limen.bifurcation.branch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.limen.model.Range;
import org.limen.threshold.critical.CriticalValues;
import org.limen.threshold.critical.Scan;

/**
 * Where in a range an infection, once established, can hold on: wherever R0 is above 1, or any
 * steady state holds infection. Unstable ones count, since they border what does persist.
 *
 * @param established those stretches of the range, in ascending order
 * @param edges their ends inside the range
 */
public record Clearing(List<Range> established, List<Edge> edges) {

  /**
   * A value at which the last established state vanishes.
   *
   * @param clearAbove whether the infection is cleared on its upper side
   * @param stableUntil how near to it an infected steady state is stable, if any is
   */
  public record Edge(double value, boolean clearAbove, Cause cause, OptionalDouble stableUntil) {}

  /** How the last established state vanishes. */
  public enum Cause {
    /** It meets the unstable state that borders it. */
    FOLD,
    /** It shrinks to nothing, at R0 = 1. */
    THRESHOLD,
    /** A population reaches zero, or grows without bound. */
    LIMIT,
    /** It could not be followed further, so it may go on. */
    LOST
  }

  public static Clearing of(Diagram diagram) {
    Range range = diagram.family().range(0);
    List<Range> parts = new ArrayList<>(growing(diagram));
    infected(diagram).map(Branch::span).forEach(parts::add);
    parts.sort(Comparator.comparingDouble(Range::low));
    double gap = 1e-8 * range.width();
    List<Range> merged = new ArrayList<>();
    for (Range part : parts) {
      if (!merged.isEmpty() && part.low() <= merged.getLast().high() + gap) {
        Range last = merged.removeLast();
        merged.add(new Range(last.low(), Math.max(last.high(), part.high())));
      } else {
        merged.add(part);
      }
    }
    List<Edge> edges = new ArrayList<>();
    for (Range part : merged) {
      if (part.low() > range.low() + gap) {
        edges.add(edge(diagram, part, false));
      }
      if (part.high() < range.high() - gap) {
        edges.add(edge(diagram, part, true));
      }
    }
    // A state that fades out with the parameter itself, at an end of the range, is never cleared.
    edges.removeIf(
        edge ->
            edge.cause() == Cause.LIMIT
                && Math.min(edge.value() - range.low(), range.high() - edge.value())
                    < 1e-6 * range.width());
    return new Clearing(merged, edges);
  }

  /**
   * The folds at which a high level of infection drops to a low one. They are what clearing comes
   * to where infection never quite vanishes, as with imported cases or leaky inheritance.
   */
  public static List<Edge> drops(Diagram diagram) {
    List<Edge> drops = new ArrayList<>();
    for (Branch.Stretch high : stableStretches(diagram).toList()) {
      for (Special fold : diagram.specials(Special.Kind.FOLD)) {
        boolean endsThere =
            Stream.of(high.points().getFirst(), high.points().getLast())
                .anyMatch(end -> end.place() == fold.point().place());
        if (endsThere && stableStretches(diagram).anyMatch(low -> liesBelow(low, fold.point()))) {
          drops.add(
              new Edge(
                  fold.value(),
                  fold.value() > high.span().at(0.5),
                  Cause.FOLD,
                  OptionalDouble.of(fold.value())));
        }
      }
    }
    drops.sort(Comparator.comparingDouble(Edge::value));
    return drops;
  }

  private static boolean liesBelow(Branch.Stretch stretch, Point fold) {
    Point nearest =
        Collections.min(
            stretch.points(),
            Comparator.comparingDouble(point -> Math.abs(point.value() - fold.value())));
    return stretch.span().low() < fold.value()
        && fold.value() < stretch.span().high()
        && nearest.steady().burden() < fold.steady().burden();
  }

  private static Stream<Branch.Stretch> stableStretches(Diagram diagram) {
    return infected(diagram)
        .flatMap(branch -> branch.stretches().stream())
        .filter(Branch.Stretch::stable);
  }

  private static Stream<Branch> infected(Diagram diagram) {
    return diagram.branches().stream().filter(Branch::isInfected);
  }

  /** The stretches beside a threshold on which R0 is above 1. */
  private static List<Range> growing(Diagram diagram) {
    if (diagram.critical().isEmpty()) {
      return List.of();
    }
    CriticalValues critical = diagram.critical().get();
    Range range = diagram.family().range(0);
    List<Scan.Crossing> crossings = critical.crossings();
    if (crossings.isEmpty()) {
      boolean throughout =
          critical.bestGrowth() > 0
              && critical.undefined().stream()
                  .allMatch(part -> part.width() < 1e-3 * range.width());
      return throughout ? List.of(range) : List.of();
    }
    List<Range> growing = new ArrayList<>();
    for (int i = 0; i < crossings.size(); i++) {
      double value = crossings.get(i).value();
      if (crossings.get(i).rising()) {
        growing.add(
            new Range(
                value, i + 1 < crossings.size() ? crossings.get(i + 1).value() : range.high()));
      } else if (i == 0) {
        growing.add(new Range(range.low(), value));
      }
    }
    return growing;
  }

  private static Edge edge(Diagram diagram, Range part, boolean upper) {
    double value = upper ? part.high() : part.low();
    DoubleStream stable =
        stableStretches(diagram)
            .mapToDouble(stretch -> upper ? stretch.span().high() : stretch.span().low())
            .filter(part::contains);
    return new Edge(value, upper, cause(diagram, value), upper ? stable.max() : stable.min());
  }

  private static Cause cause(Diagram diagram, double value) {
    double near = 1e-7 * diagram.family().range(0).width();
    DoublePredicate here = other -> Math.abs(other - value) <= near;
    if (diagram.critical().stream()
        .flatMap(found -> found.values().stream())
        .anyMatch(here::test)) {
      return Cause.THRESHOLD;
    }
    if (diagram.specials(Special.Kind.FOLD).stream().anyMatch(fold -> here.test(fold.value()))) {
      return Cause.FOLD;
    }
    boolean lost =
        infected(diagram)
            .flatMap(branch -> branch.endsAt(Ending.LOST).stream())
            .anyMatch(here::test);
    return lost ? Cause.LOST : Cause.LIMIT;
  }
}
