package org.limen.bifurcation.branch;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;
import org.limen.model.Range;

/**
 * A value at which a stable state ends with no other beginning there, so that the long run changes
 * abruptly.
 *
 * @param point the last of the stable state
 * @param special empty where its branch ends instead
 * @param upward whether the change comes as the parameter rises
 * @param after where a run from that state ends up, just past the value
 */
public record Transition(Point point, Optional<Special> special, boolean upward, Attractor after) {
  private static final int MOST = 5;

  /** How far past the value the run is made, in units: any nearer, and it would take very long. */
  private static final double PAST = 0.03;

  private static final double SAME_VALUE = 1e-4;

  private record End(Point point, Optional<Special> special, boolean upward) {}

  /** Those of the shortest orbits first. */
  public static List<Transition> of(Diagram diagram) {
    BitSet all = new BitSet();
    all.set(0, diagram.family().ordinary().size());
    TrialRuns trials = new TrialRuns(diagram.family(), diagram.metric(), all);
    List<End> ends = new ArrayList<>();
    for (Branch branch : diagram.all()) {
      branch.stretches().stream()
          .filter(Branch.Stretch::stable)
          .flatMap(stretch -> endsOf(branch, stretch))
          .filter(end -> isAbrupt(diagram, branch, end))
          .forEach(ends::add);
    }
    return ends.stream()
        .sorted(Comparator.comparingInt(end -> Branch.rounds(end.point().steady().slice())))
        .limit(MOST)
        .flatMap(
            end ->
                trials.from(end.point().steady().past(), 1, beyond(diagram, end)).stream()
                    .filter(after -> !(after instanceof Attractor.Undecided))
                    .map(after -> atTheValue(diagram.family(), after, end.point().value()))
                    .map(after -> new Transition(end.point(), end.special(), end.upward(), after)))
        .toList();
  }

  public double value() {
    return point.value();
  }

  private static Stream<End> endsOf(Branch branch, Branch.Stretch stretch) {
    return Stream.of(stretch.points().getFirst(), stretch.points().getLast())
        .map(
            point ->
                new End(point, branch.specialAt(point), point.value() > stretch.span().at(0.5)));
  }

  private static boolean isAbrupt(Diagram diagram, Branch branch, End end) {
    if (end.special().isEmpty()) {
      return branch.endPoints(Ending.INFINITE_PERIOD).contains(end.point());
    }
    Special special = end.special().get();
    return switch (special.kind()) {
      case FOLD -> true;
      case HOPF, FLIP ->
          diagram.criticality(special).equals(Optional.of(Special.Criticality.SUBCRITICAL));
      case TORUS -> false;
      case BRANCH_POINT ->
          !diagram.isThreshold(special)
              && diagram
                  .stableStretches()
                  .map(stretch -> end.upward() ? stretch.span().low() : stretch.span().high())
                  .noneMatch(
                      value ->
                          Math.abs(value - special.value()) < SAME_VALUE * end.point().units()[0]);
    };
  }

  /** Short of the next value at which anything stable begins or ends. */
  private static double beyond(Diagram diagram, End end) {
    Range range = diagram.family().range(0);
    double value = end.point().value();
    double unit = end.point().units()[0];
    double sign = end.upward() ? 1 : -1;
    double room =
        diagram
            .stableStretches()
            .flatMap(stretch -> Stream.of(stretch.span().low(), stretch.span().high()))
            .mapToDouble(other -> sign * (other - value))
            .filter(distance -> distance > SAME_VALUE * unit)
            .min()
            .orElse(unit);
    return Math.clamp(value + sign * Math.min(PAST * unit, room / 2), range.low(), range.high());
  }

  /** A steady state is carried back to the value itself, where the sentence will place it. */
  private static Attractor atTheValue(Family family, Attractor after, double value) {
    try {
      return after
          .steadyState()
          .flatMap(
              steady -> family.like(steady.slice()).at(steady.slice(), value).solve(steady.past()))
          .filter(steady -> steady.isStable() && steady.isInfected() == after.isInfected())
          .<Attractor>map(Attractor::of)
          .orElse(after);
    } catch (AnalysisException undefinedThere) {
      return after;
    }
  }

  /** The state that ends. */
  public SteadyState before() {
    return point.steady();
  }
}
