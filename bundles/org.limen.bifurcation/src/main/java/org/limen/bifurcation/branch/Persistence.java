package org.limen.bifurcation.branch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.steady.Past;
import org.limen.model.Range;

/**
 * Finds the stretches of a range in which an infection can hold on: where R0 is above 1, where a
 * stable state or cycle holds it, and where a run keeps it for any other reason. Runs are made past
 * each edge, and wherever only unstable states hold infection, since chaos may circle those.
 */
final class Persistence {
  /** Stretches that miss each other by this share of the range touch. */
  static final double TOUCHING = 1e-8;

  /** How far past an edge it is checked, in the metric's units. */
  private static final double PAST = 0.03;

  private static final double[] SHARES_OF_A_GAP = {0.1, 0.5, 0.9};
  private static final int MOST_NEW_BRANCHES = 6;
  private static final int HALVINGS = 7;

  private final Diagram diagram;
  private final Range range;
  private final TrialRuns trials;
  private final List<Range> simulated = new ArrayList<>();
  private int newBranches;

  /** Adds to the diagram the stable states that its runs come upon. */
  Persistence(Diagram diagram) {
    this.diagram = diagram;
    Family family = diagram.family();
    range = family.range(0);
    trials = TrialRuns.fromTheStart(family, diagram.metric());
    int before = -1;
    while (newBranches > before) {
      before = newBranches;
      simulated.clear();
      gaps().forEach(this::searchGap);
      for (Range part : established()) {
        searchPast(part.low(), range.low());
        searchPast(part.high(), range.high());
      }
    }
  }

  /** In ascending order. */
  List<Range> established() {
    return merged(Stream.concat(held(), simulated.stream()));
  }

  /** The same, with those where only unstable states hold infection. */
  List<Range> withUnstable() {
    return merged(Stream.concat(established().stream(), infected().map(Branch::span)));
  }

  Stream<Branch> infected() {
    return diagram.all().stream().filter(Branch::isInfected);
  }

  private Stream<Branch.Stretch> stable() {
    return infected().flatMap(branch -> branch.stretches().stream()).filter(Branch.Stretch::stable);
  }

  private Stream<Range> held() {
    return Stream.concat(
        diagram.thresholds().growing().stream(), stable().map(Branch.Stretch::span));
  }

  private List<Range> gaps() {
    List<Range> held = merged(held());
    List<Range> gaps = new ArrayList<>();
    for (Range outer : withUnstable()) {
      double from = outer.low();
      for (Range part : held) {
        if (outer.contains(part.at(0.5))) {
          gaps.add(new Range(from, Math.max(from, part.low())));
          from = part.high();
        }
      }
      gaps.add(new Range(Math.min(from, outer.high()), outer.high()));
    }
    gaps.removeIf(gap -> gap.width() < 100 * TOUCHING * range.width());
    return gaps;
  }

  /** A run that keeps the infection is carried both ways, towards the next run or the gap's end. */
  private void searchGap(Range gap) {
    List<Double> values = new ArrayList<>(List.of(gap.low()));
    List<Optional<Attractor>> kept = new ArrayList<>(List.of(Optional.empty()));
    for (double share : SHARES_OF_A_GAP) {
      double value = gap.at(share);
      values.add(value);
      kept.add(
          unstableNear(value)
              .flatMap(
                  past ->
                      Stream.of(1, -1).flatMap(side -> lasting(past, side, value, true).stream()))
              .findFirst());
    }
    values.add(gap.high());
    kept.add(Optional.empty());
    for (int i = 1; i + 1 < values.size(); i++) {
      for (int next = i - 1; next <= i + 1 && kept.get(i).isPresent(); next += 2) {
        double limit = values.get(next);
        boolean joined =
            kept.get(next).isPresent() || held().anyMatch(part -> part.contains(limit));
        claim(values.get(i), joined ? limit : bisect(kept.get(i).get(), values.get(i), limit));
      }
    }
  }

  /** The nearest value at which the infection is seen to be lost, or else the limit. */
  private double bisect(Attractor kept, double value, double limit) {
    Attractor latest = kept;
    double holds = value;
    double lost = limit;
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (holds + lost) / 2;
      Optional<Attractor> there = lasting(latest.window().start(), 1, middle, true);
      latest = there.orElse(latest);
      holds = there.isPresent() ? middle : holds;
      lost = there.isPresent() ? lost : middle;
    }
    return lost;
  }

  private void claim(double from, double to) {
    simulated.add(new Range(Math.min(from, to), Math.max(from, to)));
  }

  /** Carries a run that keeps the infection past an edge outwards, until it is lost. */
  private void searchPast(double edge, double end) {
    if (!range.contains(edge) || Math.abs(end - edge) <= TOUCHING * range.width()) {
      return;
    }
    double step = Math.signum(end - edge) * PAST * diagram.metric().ofParameter(0, edge);
    double first = Math.clamp(edge + step, range.low(), range.high());
    if (held().anyMatch(part -> part.contains(first))) {
      return;
    }
    Optional<Attractor> kept =
        startsNear(edge).flatMap(past -> lasting(past, 1, first, false).stream()).findFirst();
    for (double holds = first; kept.isPresent(); step *= 2) {
      double next = Math.clamp(holds + step, range.low(), range.high());
      Optional<Attractor> further =
          next == holds ? Optional.empty() : lasting(kept.get().window().start(), 1, next, true);
      if (further.isEmpty()) {
        claim(edge, next == holds ? end : bisect(kept.get(), holds, next));
      }
      kept = further;
      holds = next;
    }
  }

  /**
   * The attractor of a run, if it holds infection. A stable state joins the diagram.
   *
   * @param inDoubt whether a run that does not settle counts as one that keeps the infection
   */
  private Optional<Attractor> lasting(Past start, int side, double value, boolean inDoubt) {
    Optional<Attractor> end =
        trials
            .from(start, side, value)
            .filter(
                each -> each.isInfected() && (inDoubt || !(each instanceof Attractor.Undecided)));
    if (newBranches < MOST_NEW_BRANCHES
        && end.flatMap(Attractor::steadyState).filter(diagram::add).isPresent()) {
      newBranches++;
    }
    return end;
  }

  /** On each unstable stretch at a value, the point that is nearest to it. */
  private Stream<Past> unstableNear(double value) {
    return infected()
        .flatMap(branch -> branch.stretches().stream())
        .filter(stretch -> stretch.span().contains(value))
        .map(stretch -> stretch.nearest(value).steady().past())
        .limit(3)
        .toList()
        .stream();
  }

  /**
   * The stable state that ends at an edge, unless it fades out there, and the most infected one.
   */
  private Stream<Past> startsNear(double edge) {
    List<Point> points =
        stable()
            .flatMap(stretch -> stretch.points().stream())
            .filter(point -> point.steady().isInfected())
            .toList();
    Optional<Point> ending =
        points.stream()
            .filter(point -> Math.abs(point.value() - edge) <= TOUCHING * range.width())
            .findFirst();
    return ending
        .or(() -> points.stream().max(Comparator.comparingDouble(point -> point.steady().burden())))
        .map(point -> point.steady().past())
        .or(() -> Optional.of(Past.constant(diagram.family().ordinary().regime().reference())))
        .stream();
  }

  private List<Range> merged(Stream<Range> parts) {
    List<Range> merged = new ArrayList<>();
    for (Range part : parts.sorted(Comparator.comparingDouble(Range::low)).toList()) {
      if (!merged.isEmpty() && part.low() <= merged.getLast().high() + TOUCHING * range.width()) {
        Range last = merged.removeLast();
        merged.add(new Range(last.low(), Math.max(last.high(), part.high())));
      } else {
        merged.add(part);
      }
    }
    return merged;
  }
}
