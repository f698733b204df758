package org.limen.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.limen.model.Progress;

/**
 * The cheapest plan in a few unknowns, without slopes. One unknown is always solved for, which
 * keeps the search on the edge of the goal. The others are scanned, then improved by compass search
 * (Kolda, Lewis and Torczon 2003), with the real ones tuned anew for each step of a whole one.
 */
public final class CompassSearch {
  private final Problem problem;
  private final Effort effort;
  private final Progress progress;
  private final int solved;
  private final int[] others;
  private final Map<List<Double>, Candidate> known = new HashMap<>();

  /** How hard to search. */
  public enum Effort {
    /**
     * The cost is flat at its least, so the edge needs twice the digits that the plan is to have.
     */
    EXACT(24, 3, 8, 1e-13, 1e-7),
    /** For goals on a simulated state, whose margin has fewer digits and may jump at the edge. */
    FULL(24, 2, 8, 1e-8, 1e-4),
    /** For goals that cost hundreds of runs to judge, and for curves of many plans. */
    LIGHT(8, 1, 4, 1e-5, 2e-3);

    private final int pointsPerUnknown;
    private final int starts;
    private final int lineIntervals;
    private final double lineAccuracy;
    private final double leastStep;

    Effort(
        int pointsPerUnknown,
        int starts,
        int lineIntervals,
        double lineAccuracy,
        double leastStep) {
      this.pointsPerUnknown = pointsPerUnknown;
      this.starts = starts;
      this.lineIntervals = lineIntervals;
      this.lineAccuracy = lineAccuracy;
      this.leastStep = leastStep;
    }
  }

  public CompassSearch(Problem problem, Effort effort, Progress progress) {
    this.problem = problem;
    this.effort = effort;
    this.progress = progress;
    List<Unknown> unknowns = problem.unknowns();
    solved =
        IntStream.range(0, unknowns.size())
            .filter(i -> !unknowns.get(i).whole() && unknowns.get(i).range().width() > 0)
            .findFirst()
            .orElse(0);
    others = IntStream.range(0, unknowns.size()).filter(i -> i != solved).toArray();
  }

  /** The cheapest success that was found, or else the nearest miss. */
  public Candidate find() {
    List<Candidate> scanned = scan();
    scanned.sort(Candidate.BEST_FIRST);
    double spacing = Math.pow(scanned.size(), -1.0 / Math.max(1, others.length));
    List<Candidate> starts = new ArrayList<>();
    for (Candidate each : scanned) {
      if (starts.size() < effort.starts
          && (starts.isEmpty() || each.succeeds())
          && starts.stream().allMatch(start -> distance(start, each) > 2.5 * spacing)) {
        starts.add(each);
      }
    }
    Candidate best = scanned.getFirst();
    for (int i = 0; i < starts.size(); i++) {
      progress.report(0.3 + 0.7 * i / starts.size());
      best = best.better(stepWholeNumbers(tuneReals(starts.get(i), spacing), spacing));
    }
    return best;
  }

  /** The first unknown that is not solved for. */
  public int profiled() {
    return others.length == 0 ? solved : others[0];
  }

  /**
   * The cheapest plan at each setting of the other unknowns that was tried, along the first of
   * them.
   */
  public List<Candidate> profile() {
    return known.values().stream()
        .sorted(Comparator.comparingDouble(each -> each.point()[profiled()]))
        .toList();
  }

  private List<Candidate> scan() {
    int count = others.length == 0 ? 1 : effort.pointsPerUnknown * others.length * others.length;
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(Math.max(1, others.length));
    List<Candidate> found = new ArrayList<>();
    for (int i = 0; i < count + (1 << others.length); i++) {
      progress.report(0.3 * i / (count + (1 << others.length)));
      double[] shares = sobol.nextVector();
      double[] point = new double[problem.unknowns().size()];
      for (int k = 0; k < others.length; k++) {
        // The corners come last: the greatest effort may be the only one that succeeds.
        double share = i < count ? shares[k] : i - count >> k & 1;
        point[others[k]] = problem.unknowns().get(others[k]).at(share);
      }
      found.add(solve(point));
    }
    return found;
  }

  private Candidate tuneReals(Candidate start, double firstStep) {
    int[] reals = Arrays.stream(others).filter(i -> !problem.unknowns().get(i).whole()).toArray();
    Candidate best = start;
    double step = firstStep;
    while (reals.length > 0 && step > (best.succeeds() ? effort.leastStep : 1e-2)) {
      Candidate before = best;
      for (int index : reals) {
        best = tryBothWays(best, index, step * problem.unknowns().get(index).range().width());
      }
      if (improves(best, before)) {
        best = followThrough(before, best);
      } else {
        step /= 2;
      }
    }
    return best;
  }

  /** Repeats a move that paid, twice as far each time, which follows a slanting valley. */
  private Candidate followThrough(Candidate from, Candidate to) {
    Candidate best = to;
    while (true) {
      double[] further = best.point().clone();
      for (int index : others) {
        further[index] =
            problem.unknowns().get(index).snap(2 * further[index] - from.point()[index]);
      }
      Candidate next = solve(further);
      if (!improves(next, best)) {
        return best;
      }
      best = next;
    }
  }

  private Candidate stepWholeNumbers(Candidate start, double spacing) {
    Candidate best = start;
    for (double share = spacing; ; ) {
      Candidate before = best;
      boolean finest = true;
      for (int index : others) {
        Unknown unknown = problem.unknowns().get(index);
        double step = Math.max(1, Math.rint(share * unknown.range().width()));
        finest &= step == 1 || !unknown.whole();
        for (double move : unknown.whole() ? new double[] {-step, step} : new double[0]) {
          best = best.better(tuneReals(moved(best, index, move), spacing / 2));
        }
      }
      if (!improves(best, before)) {
        if (finest) {
          return best;
        }
        share /= 2;
      }
    }
  }

  private Candidate tryBothWays(Candidate from, int index, double step) {
    Candidate up = moved(from, index, step);
    return improves(up, from) ? up : from.better(moved(from, index, -step));
  }

  /** Beats the other by more than the error of solving for the edge. */
  private boolean improves(Candidate one, Candidate other) {
    if (one.succeeds() && other.succeeds()) {
      return one.cost() < other.cost() - 10 * effort.lineAccuracy * Math.abs(one.cost());
    }
    return one.beats(other)
        && !(Math.abs(one.margin() - other.margin()) < 1e-6 * Math.abs(other.margin()));
  }

  private Candidate moved(Candidate from, int index, double step) {
    double[] point = from.point().clone();
    point[index] = problem.unknowns().get(index).snap(point[index] + step);
    return solve(point);
  }

  private Candidate solve(double[] point) {
    List<Double> key = Arrays.stream(others).mapToObj(index -> point[index]).toList();
    return known.computeIfAbsent(
        key,
        any ->
            new LineSearch(
                    problem,
                    point,
                    solved,
                    effort.lineIntervals,
                    effort.lineAccuracy,
                    progress.silent())
                .best());
  }

  private double distance(Candidate a, Candidate b) {
    return Arrays.stream(others)
        .mapToDouble(
            i ->
                Math.abs(a.point()[i] - b.point()[i])
                    / Math.max(problem.unknowns().get(i).range().width(), Double.MIN_NORMAL))
        .max()
        .orElse(0);
  }
}
