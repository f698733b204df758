package org.limen.bifurcation.branch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.dynamics.steady.Extent;
import org.limen.dynamics.steady.Newton;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;
import org.limen.threshold.critical.Scan;

/** Follows the branch through each state that it is given, and all those that branch off it. */
final class Explorer {
  private static final int MOST_BRANCHES = 100;
  private static final int MOST_CYCLE_BRANCHES = 30;

  /** The longest doubled orbit that is followed, in periods or rounds. */
  private static final int MOST_ROUNDS = 16;

  /** A population at zero that falls faster than this, in its units, is leaving the orthant. */
  private static final double FALLING = 1e-9;

  /** A branch that ends this near to a threshold, in units, ends at it. */
  private static final double SAME_VALUE = 1e-4;

  /** How well a double multiplier of 1 is known. */
  private static final double NEARLY_ONE = 1e-5;

  private final Family family;
  private final Metric metric;
  private final Deque<Offshoots.Seed> waiting = new ArrayDeque<>();
  private final List<Birth> births = new ArrayList<>();
  private final List<Trace> traces = new ArrayList<>();
  private final List<Branch> branches = new ArrayList<>();
  private final List<Emergence> emergences = new ArrayList<>();
  private final List<Double> unlocated = new ArrayList<>();

  /** A Hopf point or a flip, with the curve that it lies on. */
  private record Birth(Curve parent, Special special) {}

  Explorer(Family family, Metric metric) {
    this.family = family;
    this.metric = metric;
  }

  /** With the ends that shrink into a Hopf point or a flip carried on to it. */
  List<Branch> branches() {
    return branches.stream().map(this::completed).toList();
  }

  List<Emergence> emergences() {
    return emergences;
  }

  List<Double> unlocated() {
    return unlocated;
  }

  boolean isCutShort() {
    return branches.size() >= MOST_BRANCHES
        || branches.stream().filter(Branch::isCycle).count() >= MOST_CYCLE_BRANCHES;
  }

  /** Follows the branch through a state, and those that cross it. Says whether it is new. */
  boolean explore(SteadyState steady) {
    int known = branches.size();
    double value = family.valueAt(steady);
    if (!Branch.isCycle(steady) || traces.stream().noneMatch(trace -> trace.holds(steady, value))) {
      plant(steady, value);
    }
    followWaiting();
    return branches.size() > known;
  }

  /** Follows the branch that leaves a threshold, if a single one does, towards R0 below 1. */
  void exploreBackFrom(Scan.Crossing threshold) {
    double value = threshold.value();
    double near = SAME_VALUE * metric.ofParameter(0, value);
    if (branches.stream()
        .flatMap(branch -> branch.endsAt(Ending.ZERO).stream())
        .anyMatch(end -> Math.abs(end - value) < near)) {
      return;
    }
    try {
      Offshoots.Seed free = NormalForm.diseaseFree(family, metric, value);
      new Offshoots(free.curve(), free.point())
          .seeds().stream()
              .filter(seed -> seed.point().value() < value == threshold.rising())
              .forEach(waiting::add);
      followWaiting();
    } catch (AnalysisException leftToTheRuns) {
      family.ordinary().regime().progress().checkCancelled();
    }
  }

  /** Follows the cycles from each Hopf point and flip so far, and from their own flips. */
  void exploreBirths() {
    while (!births.isEmpty()) {
      // All of a generation are known before any is followed, as one branch may join two of them.
      List<Emergence> generation = new ArrayList<>();
      births.forEach(
          birth -> Emergence.at(birth.parent(), birth.special()).ifPresent(generation::add));
      births.clear();
      emergences.addAll(generation);
      generation.forEach(this::follow);
      followWaiting();
    }
  }

  private void followWaiting() {
    while (!waiting.isEmpty() && !isCutShort()) {
      Offshoots.Seed seed = waiting.removeFirst();
      if (traces.stream().noneMatch(trace -> trace.covers(seed.curve(), seed.point()))) {
        add(Trace.through(seed.curve(), seed.point()));
      }
    }
  }

  private void follow(Emergence emergence) {
    Offshoots.Seed seed = emergence.seed();
    boolean reached =
        branches.stream()
            .flatMap(branch -> branch.endPoints(Ending.JOINS).stream())
            .anyMatch(end -> originOf(end).filter(emergence::equals).isPresent());
    if (!reached
        && !isCutShort()
        && seed.curve().family().range(0).equals(family.range(0))
        && Branch.rounds(seed.point().steady().slice()) <= MOST_ROUNDS) {
      add(Trace.from(seed.curve(), seed.point()));
    }
  }

  private void plant(SteadyState steady, double value) {
    if (family.isDraft() && !steady.isInfected()) {
      return;
    }
    Family own = Branch.isCycle(steady) ? family.like(steady.slice()) : family;
    Curve curve = new Curve(own, metric, family.orthant().faceOf(steady.past()), Optional.empty());
    curve
        .through(steady, 0, value)
        .filter(point -> family.orthant().contains(point.steady().state()))
        // At a special value, such as no releases, a steady state may belong to no branch.
        .filter(
            point ->
                !point.steady().isDegenerate()
                    && !isBesideALine(point.steady())
                    && !leavesAtOnce(curve, point))
        .ifPresent(point -> waiting.add(new Offshoots.Seed(curve, point)));
  }

  /** Where a line of orbits has R0 = 1, one with any trace of infection passes for a solution. */
  private static boolean isBesideALine(SteadyState steady) {
    double[] sizes = steady.slice().regime().typical(steady.state());
    return steady.period() > 0
        && steady.isInfected()
        && steady.slice().infected().stream()
            .allMatch(i -> steady.state()[i] < Newton.FLOOR * sizes[i])
        && steady.spectrum().values().stream()
                .filter(each -> each.subtract(1).abs() < NEARLY_ONE)
                .count()
            > 1;
  }

  private boolean leavesAtOnce(Curve curve, Point point) {
    return curve.face().stream()
        .anyMatch(
            i ->
                !family.orthant().isSigned(i)
                    && point.steady().state()[i] == 0
                    && point.drift()[i] * (point.value() < family.range(0).high() ? 1 : -1)
                        < -FALLING * metric.ofState(i, 0));
  }

  private void add(Trace trace) {
    traces.add(trace);
    if (trace.points().size() < 2) {
      return;
    }
    Locator locator = new Locator(trace);
    unlocated.addAll(locator.unlocated());
    List<Special> specials = new ArrayList<>();
    for (Special special : locator.specials()) {
      boolean crossing = special.kind() == Special.Kind.BRANCH_POINT;
      List<Offshoots.Seed> offshoots =
          crossing ? new Offshoots(trace.curve(), special.point()).seeds() : List.of();
      // What branches off an unstable cycle is unstable, and there is no end to it.
      boolean ofNote = !special.isOnCycle() || special.changesStability();
      offshoots.stream()
          .filter(seed -> ofNote || !seed.curve().face().equals(trace.curve().face()))
          .forEach(waiting::add);
      // Unless it leaves the orthant on both sides, which makes it no concern of the model's.
      if (!crossing || !offshoots.isEmpty() || special.changesStability()) {
        specials.add(special);
      }
      if (special.kind() == Special.Kind.HOPF || special.kind() == Special.Kind.FLIP && ofNote) {
        births.add(new Birth(trace.curve(), special));
      }
    }
    branches.add(new Branch(locator.points(), specials, trace.first(), trace.last()));
    plantAtEnd(trace, trace.first(), trace.points().getFirst());
    plantAtEnd(trace, trace.last(), trace.points().getLast());
  }

  /** Where a population vanishes, a branch without it goes on. */
  private void plantAtEnd(Trace trace, Ending ending, Point end) {
    SteadyState last = end.steady();
    double[] state = last.state();
    if (ending == Ending.ZERO
        && !family.orthant().faceOf(Past.constant(state)).equals(trace.curve().face())) {
      Past without =
          last.past()
              .map(
                  each ->
                      IntStream.range(0, each.length)
                          .mapToDouble(i -> state[i] == 0 ? 0 : each[i])
                          .toArray());
      plant(new SteadyState(last.slice(), without, last.spectrum()), family.valueAt(last));
    }
  }

  private Branch completed(Branch branch) {
    List<Point> points = new ArrayList<>(branch.points());
    if (branch.first() == Ending.JOINS) {
      originOf(points.getFirst()).map(Emergence::origin).ifPresent(points::addFirst);
    }
    if (branch.last() == Ending.JOINS) {
      originOf(points.getLast()).map(Emergence::origin).ifPresent(points::addLast);
    }
    return new Branch(points, branch.specials(), branch.first(), branch.last());
  }

  /** Twins in a symmetric model share their value and period, and differ in their means. */
  private Optional<Emergence> originOf(Point end) {
    return emergences.stream()
        .filter(emergence -> emergence.isNear(end))
        .map(emergence -> new Match(emergence, distance(emergence.origin(), end)))
        .filter(match -> match.distance() < Match.FARTHEST)
        .min(Comparator.comparingDouble(Match::distance))
        .map(Match::emergence);
  }

  private record Match(Emergence emergence, double distance) {
    /** In units: a little more than the largest first step. */
    static final double FARTHEST = 0.2;
  }

  private double distance(Point origin, Point end) {
    double[] own = Extent.of(origin.steady()).mean();
    double[] other = Extent.of(end.steady()).mean();
    return IntStream.range(0, own.length)
        .mapToDouble(i -> Math.abs(own[i] - other[i]) / metric.ofState(i, own[i]))
        .max()
        .orElse(0);
  }
}
