package org.limen.bifurcation.branch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.dynamics.steady.Extent;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.threshold.critical.CriticalValues;
import org.limen.threshold.critical.Scan;

/**
 * The branches of steady states and of cycles over one parameter, with their special points and
 * thresholds.
 */
public final class Diagram {
  /** Two special points this close, in units of the states and of the parameter, are one. */
  private static final double SAME_POINT = 1e-3;

  private static final double SAME_VALUE = 1e-5;

  private final Family family;
  private final Metric metric;
  private final Explorer explorer;
  private final Seeds seeds;
  private final Thresholds thresholds;
  private List<Branch> branches = List.of();

  public static Diagram of(Family family, Progress progress) {
    return of(family, List.of(), progress);
  }

  /**
   * @param known steady states that differ from the family's values in its parameter at most
   */
  public static Diagram of(Family family, List<SteadyState> known, Progress progress) {
    return of(family, known, Thresholds.of(family, progress.part(0, 0.1)), progress.part(0.1, 1));
  }

  static Diagram of(
      Family family, List<SteadyState> known, Thresholds thresholds, Progress progress) {
    Diagram diagram = withoutCycles(family, known, thresholds, progress.part(0, 0.6));
    diagram.followCycles(progress.part(0.6, 1));
    return diagram;
  }

  static Diagram withoutCycles(
      Family family, List<SteadyState> known, Thresholds thresholds, Progress progress) {
    Diagram diagram = new Diagram(family, known, thresholds, progress);
    boolean resolved =
        diagram.branches.stream()
            .flatMap(branch -> branch.stretches().stream())
            .filter(stretch -> stretch.points().size() > 2)
            .map(stretch -> stretch.points().get(stretch.points().size() / 2))
            .allMatch(point -> point.steady().isResolved());
    return resolved ? diagram : withoutCycles(family.refined(), known, thresholds, progress);
  }

  private Diagram(
      Family family, List<SteadyState> known, Thresholds thresholds, Progress progress) {
    this.thresholds = thresholds;
    this.family = family;
    seeds = new Seeds(family, known, progress.part(0, 0.4));
    List<SteadyState> states = seeds.states();
    metric = new Metric(family, states);
    explorer = new Explorer(family, metric);

    for (int i = 0; i < states.size(); i++) {
      progress.report(0.4 + 0.6 * i / states.size());
      if (!Branch.isCycle(states.get(i))) {
        explorer.explore(states.get(i));
      }
    }
    if (family.isDraft()) {
      critical().stream()
          .flatMap(found -> found.crossings().stream())
          .filter(crossing -> isInside(crossing.value()))
          .forEach(explorer::exploreBackFrom);
    }

    collect();
  }

  /** From Hopf points and flips first, so that simulation need only find what joins nothing. */
  private void followCycles(Progress progress) {
    explorer.exploreBirths();
    seeds.states().stream()
        .filter(steady -> Branch.isCycle(steady) && matters(family.valueAt(steady)))
        .forEach(this::add);
    collect();
    List<Seeds.Unsettled> runs =
        seeds.unsettled().stream().filter(run -> matters(run.value())).toList();
    for (int i = 0; i < runs.size(); i++) {
      progress.report((i + 1.0) / (runs.size() + 1));
      double value = runs.get(i).value();
      boolean explained =
          family.isDraft() || stableStretches().anyMatch(stretch -> stretch.span().contains(value));
      runs.get(i).finish(explained).ifPresent(this::add);
    }
  }

  /** Just above R0 = 1 cycles can be very long, and a draft has no use for them there. */
  private boolean matters(double value) {
    return !family.isDraft()
        || thresholds.growing().stream().noneMatch(part -> part.contains(value));
  }

  /** Takes in a state that a run has found, with all that branches off it. Says if it is new. */
  boolean add(SteadyState steady) {
    boolean isNew = explorer.explore(steady);
    if (isNew) {
      explorer.exploreBirths();
      collect();
    }
    return isNew;
  }

  private void collect() {
    branches = explorer.branches();
    branches =
        branches.stream()
            .map(this::joined)
            .sorted(
                Comparator.comparing(Branch::isInfected)
                    .thenComparingDouble(each -> each.span().low()))
            .toList();
  }

  Metric metric() {
    return metric;
  }

  public Family family() {
    return family;
  }

  /** Those of equilibria, or of orbits of one period. Those free of infection first. */
  public List<Branch> branches() {
    return branches.stream().filter(branch -> !branch.isCycle()).toList();
  }

  /**
   * Those of limit cycles, of the orbits of {@code when} pulses, and of orbits of several periods.
   */
  public List<Branch> cycles() {
    return branches.stream().filter(Branch::isCycle).toList();
  }

  /** The {@link #branches}, then the {@link #cycles}. */
  public List<Branch> all() {
    return Stream.concat(branches().stream(), cycles().stream()).toList();
  }

  public Stream<Branch.Stretch> stableStretches() {
    return branches.stream()
        .flatMap(branch -> branch.stretches().stream())
        .filter(Branch.Stretch::stable);
  }

  /** Of a Hopf point or a flip; empty if no branch was found to leave it. */
  public Optional<Special.Criticality> criticality(Special special) {
    return explorer.emergences().stream()
        .filter(emergence -> coincide(emergence.special().point(), special.point()))
        .map(Emergence::criticality)
        .findFirst();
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
    return thresholds.critical();
  }

  Thresholds thresholds() {
    return thresholds;
  }

  /** The values at which R0 is 1, each with its direction. Computed on each call. */
  public List<Onset> onsets() {
    return critical().stream()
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
    return thresholds.whyNone();
  }

  /** The values near which stability changes, but the point could not be located. */
  public List<Double> unlocated() {
    return explorer.unlocated().stream().distinct().toList();
  }

  /** Whether there are whole lines of steady states at a single value, which are not followed. */
  public boolean hasContinuum() {
    return seeds.hasContinuum();
  }

  /** Whether there were too many branches to follow them all. */
  public boolean isCutShort() {
    return explorer.isCutShort();
  }

  /** R0 may jump at an end of the range, as it does with no sterile males at all. */
  private boolean isInside(double value) {
    Range range = family.range(0);
    return Math.min(value - range.low(), range.high() - value) > 1e-9 * range.width();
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
    return critical()
        .flatMap(found -> found.nearest(point.value()))
        .map(Scan.Crossing::value)
        .filter(value -> Math.abs(value - point.value()) < SAME_VALUE * point.units()[0]);
  }

  private boolean coincide(Point a, Point b) {
    if (Math.abs(a.value() - b.value()) >= SAME_VALUE * a.units()[0]
        || Branch.isCycle(a.steady()) != Branch.isCycle(b.steady())) {
      return false;
    }
    double[] state = centre(a.steady());
    double[] other = centre(b.steady());
    return IntStream.range(0, state.length)
        .allMatch(i -> Math.abs(state[i] - other[i]) < SAME_POINT * metric.ofState(i, state[i]));
  }

  /** What does not depend on where time 0 lies on a cycle. */
  private static double[] centre(SteadyState steady) {
    return Branch.isCycle(steady) ? Extent.of(steady).mean() : steady.state();
  }
}
