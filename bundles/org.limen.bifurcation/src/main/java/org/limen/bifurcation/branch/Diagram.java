package org.limen.bifurcation.branch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.threshold.critical.CriticalValues;
import org.limen.threshold.critical.Scan;

/** The branches of steady states over one parameter, with their special points and thresholds. */
public final class Diagram {
  private static final int MOST_BRANCHES = 100;
  private static final double SAME_POINT = 1e-3;

  private final Family family;
  private final Metric metric;
  private final Deque<Offshoots.Seed> waiting = new ArrayDeque<>();
  private final List<Trace> traces = new ArrayList<>();
  private final List<Branch> branches = new ArrayList<>();
  private final List<Double> unlocated = new ArrayList<>();
  private final boolean continuum;
  private Optional<CriticalValues> critical = Optional.empty();
  private Optional<String> noThreshold = Optional.empty();

  public static Diagram of(Family family, Progress progress) {
    return of(family, List.of(), progress);
  }

  /**
   * @param known steady states that differ from the family's values in its parameter at most
   */
  public static Diagram of(Family family, List<SteadyState> known, Progress progress) {
    Diagram diagram = new Diagram(family, known, progress);
    boolean resolved =
        diagram.branches.stream()
            .flatMap(branch -> branch.stretches().stream())
            .filter(stretch -> stretch.points().size() > 2)
            .map(stretch -> stretch.points().get(stretch.points().size() / 2))
            .allMatch(point -> point.steady().isResolved());
    return resolved ? diagram : of(family.refined(), known, progress);
  }

  private Diagram(Family family, List<SteadyState> known, Progress progress) {
    this.family = family;
    Seeds seeds = new Seeds(family, known, progress.part(0, 0.4));
    continuum = seeds.hasContinuum();
    metric = new Metric(family, seeds.states());
    for (int i = 0; i < seeds.states().size(); i++) {
      progress.report(0.4 + 0.5 * i / seeds.states().size());
      SteadyState seed = seeds.states().get(i);
      plant(seed, Seeds.valueOf(family, seed));
      while (!waiting.isEmpty() && !isCutShort()) {
        follow(waiting.removeFirst());
      }
    }
    if (family.values().model().invasion().isPresent()) {
      findThresholds(progress.part(0.9, 1));
    }
    branches.replaceAll(this::joined);
    branches.sort(
        Comparator.comparing(Branch::isInfected).thenComparingDouble(each -> each.span().low()));
  }

  public Family family() {
    return family;
  }

  /** Those free of infection first. */
  public List<Branch> branches() {
    return branches;
  }

  /** The special points of one kind, in ascending order. */
  public List<Special> specials(Special.Kind kind) {
    List<Special> distinct = new ArrayList<>();
    branches.stream()
        .flatMap(branch -> branch.specials().stream())
        .filter(special -> special.kind() == kind)
        .sorted(Comparator.comparingDouble(Special::value))
        .filter(
            special ->
                distinct.stream().noneMatch(other -> coincide(other.point(), special.point())))
        .forEachOrdered(distinct::add);
    return distinct;
  }

  /** Where R0 is 1; empty if the model has no R0 anywhere in the range. */
  public Optional<CriticalValues> critical() {
    return critical;
  }

  /** The values at which R0 is 1, each with its direction. Computed on each call. */
  public List<Onset> onsets() {
    return critical.stream()
        .flatMap(found -> found.crossings().stream())
        .filter(crossing -> !crossing.jump() || isInside(crossing.value()))
        .map(crossing -> Onset.at(family, metric, crossing))
        .toList();
  }

  /** Whether a special point is where the disease-free state has R0 = 1. */
  public boolean isThreshold(Special special) {
    return special.kind() == Special.Kind.BRANCH_POINT
        && !special.point().steady().isInfected()
        && thresholdNear(special.point()).isPresent();
  }

  /** Why a model with an infection has no R0 anywhere in the range. */
  public Optional<String> whyNoThreshold() {
    return noThreshold;
  }

  /** The values near which stability changes, but the point could not be located. */
  public List<Double> unlocated() {
    return unlocated.stream().distinct().toList();
  }

  /** Whether there are whole lines of steady states at a single value, which are not followed. */
  public boolean hasContinuum() {
    return continuum;
  }

  /** Whether there were too many branches to follow them all. */
  public boolean isCutShort() {
    return branches.size() >= MOST_BRANCHES;
  }

  /** R0 may jump at an end of the range, as it does with no sterile males at all. */
  private boolean isInside(double value) {
    Range range = family.range(0);
    return Math.min(value - range.low(), range.high() - value) > 1e-9 * range.width();
  }

  private void plant(SteadyState steady, double value) {
    Curve curve =
        new Curve(family, metric, family.orthant().faceOf(steady.past()), Optional.empty());
    curve
        .through(steady, 0, value)
        .filter(point -> family.orthant().contains(point.steady().state()))
        // At a special value, such as no releases, a steady state may belong to no branch.
        .filter(point -> !point.steady().isDegenerate() && !leavesAtOnce(curve, point))
        .ifPresent(point -> waiting.add(new Offshoots.Seed(curve, point)));
  }

  private boolean leavesAtOnce(Curve curve, Point point) {
    return curve.face().stream()
        .anyMatch(
            i ->
                !family.orthant().isSigned(i)
                    && point.steady().state()[i] == 0
                    && point.drift()[i] * (point.value() < family.range(0).high() ? 1 : -1)
                        < -1e-9 * metric.ofState(i, 0));
  }

  private void follow(Offshoots.Seed seed) {
    if (traces.stream().anyMatch(trace -> trace.covers(seed.curve(), seed.point()))) {
      return;
    }
    Trace trace = Trace.through(seed.curve(), seed.point());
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
      waiting.addAll(offshoots);
      // Unless it leaves the orthant on both sides, which makes it no concern of the model's.
      if (!crossing || !offshoots.isEmpty() || special.changesStability()) {
        specials.add(special);
      }
    }
    branches.add(new Branch(locator.points(), specials, trace.first(), trace.last()));
    plantAtEnd(trace, trace.first(), trace.points().getFirst());
    plantAtEnd(trace, trace.last(), trace.points().getLast());
  }

  /** Where a population vanishes, a branch without it goes on. */
  private void plantAtEnd(Trace trace, Ending ending, Point end) {
    if (ending == Ending.ZERO
        && !family
            .orthant()
            .faceOf(Past.constant(end.steady().state()))
            .equals(trace.curve().face())) {
      SteadyState last = end.steady();
      plant(
          new SteadyState(last.slice(), Past.constant(last.state()), last.spectrum()),
          last.slice().values().parameter(family.parameter(0)));
    }
  }

  private void findThresholds(Progress progress) {
    try {
      critical =
          Optional.of(
              CriticalValues.find(
                  family.values(),
                  family.parameter(0),
                  family.range(0),
                  family.ordinary().campaigns(),
                  progress));
    } catch (AnalysisException none) {
      noThreshold = Optional.of(none.getMessage());
    }
  }

  /** With the ends that were extrapolated to zero moved onto the branch points located there. */
  private Branch joined(Branch branch) {
    List<Point> points = new ArrayList<>(branch.points());
    if (branch.first() == Ending.ZERO) {
      points.addFirst(joined(points.removeFirst()));
    }
    if (branch.last() == Ending.ZERO) {
      points.addLast(joined(points.removeLast()));
    }
    return new Branch(points, branch.specials(), branch.first(), branch.last());
  }

  private Point joined(Point end) {
    double[] place = end.place().clone();
    place[0] =
        thresholdNear(end)
            .filter(value -> !end.steady().isInfected())
            .or(
                () ->
                    specials(Special.Kind.BRANCH_POINT).stream()
                        .filter(special -> coincide(special.point(), end))
                        .map(Special::value)
                        .findFirst())
            .orElse(end.value());
    return new Point(end.steady(), place, end.tangent(), end.units(), end.drift());
  }

  private Optional<Double> thresholdNear(Point point) {
    return critical
        .flatMap(found -> found.nearest(point.value()))
        .map(Scan.Crossing::value)
        .filter(value -> Math.abs(value - point.value()) < 1e-5 * point.units()[0]);
  }

  private boolean coincide(Point a, Point b) {
    double[] state = a.steady().state();
    return Math.abs(a.value() - b.value()) < 1e-5 * a.units()[0]
        && IntStream.range(0, state.length)
            .allMatch(
                i ->
                    Math.abs(state[i] - b.steady().state()[i])
                        < SAME_POINT * metric.ofState(i, state[i]));
  }
}
