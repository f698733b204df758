package org.limen.bifurcation.branch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.limen.model.Range;

/**
 * Where in a range an infection, once established, can hold on, and how that ends.
 *
 * @param established those stretches of the range, in ascending order
 * @param edges their ends inside the range
 */
public record Clearing(List<Range> established, List<Edge> edges) {
  /** Values within this share of the range are those of one point. */
  private static final double SAME_VALUE = 1e-7;

  /** Unstable states that outlast an edge by less than this share of the range are no news. */
  private static final double NEGLIGIBLE = 1e-4;

  /** A state that ends this near to an end of the range fades out with the parameter itself. */
  private static final double AT_THE_END = 1e-6;

  /**
   * A value at which the last established state vanishes.
   *
   * @param clearAbove whether the infection is cleared on its upper side
   * @param lastUnstable the last state with infection, if unstable ones go on beyond the value
   */
  public record Edge(
      double value, boolean clearAbove, Cause cause, Optional<Unstable> lastUnstable) {}

  /**
   * The far end of a branch that no run was seen to stay near.
   *
   * @param absent the healthy states that the model's start holds, and the branch does not
   */
  public record Unstable(double value, List<Integer> absent) {}

  /** How the last established state vanishes. */
  public enum Cause {
    /** It meets the unstable state that borders it. */
    FOLD,
    /** It shrinks to nothing, at R0 = 1. */
    THRESHOLD,
    /** It loses its stability, and runs from beside it lose the infection. */
    INSTABILITY,
    /** It is a cycle, whose period grows without bound. */
    INFINITE_PERIOD,
    /** It lies on no branch, as chaos does, and only runs show how far it lasts. */
    SIMULATION,
    /** A population reaches zero, or grows without bound. */
    LIMIT,
    /** It could not be followed further, so it may go on. */
    LOST
  }

  /** Makes runs to check the diagram, and adds to it any stable state that they come upon. */
  public static Clearing of(Diagram diagram) {
    Range range = diagram.family().range(0);
    Persistence persistence = new Persistence(diagram);
    List<Range> established = persistence.established();
    double gap = Persistence.TOUCHING * range.width();
    List<Edge> edges = new ArrayList<>();
    for (Range part : established) {
      if (part.low() > range.low() + gap) {
        edges.add(edge(diagram, persistence, part.low(), false));
      }
      if (part.high() < range.high() - gap) {
        edges.add(edge(diagram, persistence, part.high(), true));
      }
    }
    edges.removeIf(
        edge ->
            edge.cause() == Cause.LIMIT
                && Math.min(edge.value() - range.low(), range.high() - edge.value())
                    < AT_THE_END * range.width());
    return new Clearing(established, edges);
  }

  /**
   * The folds at which a high level of infection drops to a low one. They are what clearing comes
   * to where infection never quite vanishes, as with imported cases or leaky inheritance.
   */
  public static List<Edge> drops(Diagram diagram) {
    List<Edge> drops = new ArrayList<>();
    for (Branch branch : diagram.branches()) {
      for (Branch.Stretch high : stableStretches(branch).toList()) {
        Stream.of(high.points().getFirst(), high.points().getLast())
            .filter(
                end ->
                    branch
                        .specialAt(end)
                        .filter(each -> each.kind() == Special.Kind.FOLD)
                        .isPresent())
            .filter(
                fold ->
                    diagram.branches().stream()
                        .flatMap(Clearing::stableStretches)
                        .anyMatch(low -> liesBelow(low, fold)))
            .forEach(
                fold ->
                    drops.add(
                        new Edge(
                            fold.value(),
                            fold.value() > high.span().at(0.5),
                            Cause.FOLD,
                            Optional.empty())));
      }
    }
    drops.sort(Comparator.comparingDouble(Edge::value));
    return drops;
  }

  private static boolean liesBelow(Branch.Stretch stretch, Point fold) {
    return stretch.span().low() < fold.value()
        && fold.value() < stretch.span().high()
        && stretch.nearest(fold.value()).steady().burden() < fold.steady().burden();
  }

  private static Stream<Branch.Stretch> stableStretches(Branch branch) {
    return branch.stretches().stream().filter(stretch -> stretch.stable() && branch.isInfected());
  }

  private static Edge edge(Diagram diagram, Persistence persistence, double value, boolean upper) {
    Range range = diagram.family().range(0);
    List<Range> established = persistence.established();
    Optional<Unstable> unstable =
        persistence.withUnstable().stream()
            .filter(part -> part.contains(value))
            .map(part -> upper ? part.high() : part.low())
            .filter(end -> Math.abs(end - value) > NEGLIGIBLE * range.width())
            .filter(end -> established.stream().noneMatch(part -> part.contains(end)))
            .flatMap(
                end ->
                    persistence
                        .infected()
                        .filter(branch -> branch.span().contains(end))
                        .map(branch -> new Unstable(end, absent(diagram.family(), branch))))
            .findFirst();
    return new Edge(value, upper, cause(diagram, persistence, value), unstable);
  }

  private static List<Integer> absent(Family family, Branch branch) {
    double[] start = family.ordinary().regime().reference();
    return Stream.iterate(0, i -> i < start.length, i -> i + 1)
        .filter(i -> start[i] != 0 && !family.ordinary().infected().contains(i))
        .filter(i -> branch.points().stream().allMatch(point -> point.steady().state()[i] == 0))
        .toList();
  }

  private static Cause cause(Diagram diagram, Persistence persistence, double value) {
    double near = SAME_VALUE * diagram.family().range(0).width();
    DoublePredicate here = other -> Math.abs(other - value) <= near;
    if (diagram.critical().stream()
        .flatMap(found -> found.values().stream())
        .anyMatch(here::test)) {
      return Cause.THRESHOLD;
    }
    for (Branch branch : persistence.infected().toList()) {
      for (Special special : branch.specials()) {
        if (here.test(special.value())) {
          return special.kind() == Special.Kind.FOLD ? Cause.FOLD : Cause.INSTABILITY;
        }
      }
      for (Ending ending : Ending.values()) {
        if (branch.endsAt(ending).stream().anyMatch(here::test)) {
          return switch (ending) {
            case LOST, UNSTABLE, JOINS -> Cause.LOST;
            case INFINITE_PERIOD -> Cause.INFINITE_PERIOD;
            case RANGE, ZERO, LOOP, UNBOUNDED -> Cause.LIMIT;
          };
        }
      }
    }
    return Cause.SIMULATION;
  }
}
