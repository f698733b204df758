package org.limen.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Exprs;
import org.limen.planning.GradientSearch.Descent;

/**
 * The cheapest plan that was found, and whether it meets the conditions of an optimum.
 *
 * @param edge the exact plan; or the nearest miss
 * @param safer for each unknown, the way in which the goal gets easier, or 0 if that is not known
 * @param rivals dearer local optima that other starts led to
 * @param scan the search without slopes, where there was one
 */
public record CheapestPlan(
    Candidate edge,
    boolean isOptimal,
    double[] safer,
    List<Candidate> rivals,
    Optional<CompassSearch> scan) {

  /** Beyond this many unknowns, only a search with slopes is quick enough. */
  public static final int MOST_WITHOUT_SLOPES = 6;

  private static final int SAMPLES_AN_UNKNOWN = 12;
  private static final double[] EVEN_SHARES = {0, 0.1, 0.25, 0.5, 0.75, 1};
  private static final int FEW_STARTS = 4;

  /** With more unknowns than this, only the best start is followed. */
  private static final int MANY_UNKNOWNS = 20;

  /** Costs that differ by less than this share are those of one optimum. */
  private static final double SAME_COST = 1e-5;

  /**
   * Whole numbers, jumps and small problems are scanned without slopes first. The optimiser then
   * starts from that result and from the best points of a sample.
   */
  public static CheapestPlan find(
      Problem problem, Goal goal, OutputFormula cost, Progress progress) {
    int count = problem.unknowns().size();
    boolean rough =
        problem.jumps()
            || problem.unknowns().stream().anyMatch(Unknown::whole)
            || Exprs.contains(cost.expr(), part -> part instanceof Apply a && a.op().jumps());
    GradientSearch slopes = new GradientSearch(problem, goal, cost, progress);
    if (count > MOST_WITHOUT_SLOPES || count > 2 && !rough) {
      List<Candidate> starts = sample(problem, progress);
      Optional<Descent> allocated =
          count > MOST_WITHOUT_SLOPES
              ? ThresholdAllocation.find(
                  problem, goal, cost, starts.getFirst().point(), progress.silent())
              : Optional.empty();
      if (allocated.isPresent()) {
        Descent end = allocated.get();
        return new CheapestPlan(
            end.plan(), end.isOptimal(), end.safer(), List.of(), Optional.empty());
      }
      CheapestPlan found = descend(slopes, starts, null, progress);
      if (found.isOptimal() || count > MOST_WITHOUT_SLOPES) {
        return found;
      }
    }
    CompassSearch.Effort effort =
        goal.followsState() ? CompassSearch.Effort.FULL : CompassSearch.Effort.EXACT;
    CompassSearch scan = new CompassSearch(problem, effort, progress.part(0, 0.7));
    Candidate scanned = scan.find();
    if (!slopes.hasRealUnknowns()) {
      return new CheapestPlan(
          scanned, scanned.succeeds(), new double[count], List.of(), Optional.of(scan));
    }
    List<Candidate> starts = new ArrayList<>(List.of(scanned));
    starts.addAll(rough || count <= 2 ? List.of() : sample(problem, progress));
    return descend(slopes, starts, scan, progress.part(0.7, 1));
  }

  /** From a plan for a like problem, with slopes alone. */
  static Candidate near(
      Candidate start, Problem problem, Goal goal, OutputFormula cost, Progress progress) {
    GradientSearch slopes = new GradientSearch(problem, goal, cost, progress);
    return descend(slopes, List.of(problem.judge(start.point())), null, progress).edge();
  }

  private static CheapestPlan descend(
      GradientSearch slopes, List<Candidate> starts, CompassSearch scan, Progress progress) {
    List<Descent> ends = new ArrayList<>();
    Candidate best = starts.getFirst();
    for (int k = 0; k < starts.size(); k++) {
      progress.report(k / (double) starts.size());
      try {
        ends.add(slopes.from(starts.get(k).point()));
        best = best.better(ends.getLast().plan());
      } catch (AnalysisException noSlope) {
        // The start itself still competes, and the result says that it is unchecked.
        best = best.better(starts.get(k));
      }
    }
    Candidate cheapest = best;
    List<Descent> optima =
        ends.stream().filter(end -> end.isOptimal() && end.plan().succeeds()).toList();
    Optional<Descent> same = ends.stream().filter(end -> end.plan() == cheapest).findAny();
    List<Candidate> rivals = new ArrayList<>();
    for (Descent end : optima) {
      if (!isLike(end.plan(), cheapest) && rivals.stream().noneMatch(r -> isLike(r, end.plan()))) {
        rivals.add(end.plan());
      }
    }
    return new CheapestPlan(
        cheapest,
        optima.stream().anyMatch(end -> isLike(end.plan(), cheapest)),
        same.map(Descent::safer).orElse(new double[cheapest.point().length]),
        rivals,
        Optional.ofNullable(scan));
  }

  private static boolean isLike(Candidate one, Candidate other) {
    return Math.abs(one.cost() - other.cost()) <= SAME_COST * Math.abs(other.cost()) + 1e-12;
  }

  /** The best of the plans that use all unknowns evenly, and of a Sobol sequence. */
  private static List<Candidate> sample(Problem problem, Progress progress) {
    int count = problem.unknowns().size();
    List<double[]> shares = new ArrayList<>();
    for (double share : EVEN_SHARES) {
      shares.add(IntStream.range(0, count).mapToDouble(i -> share).toArray());
    }
    if (count <= MANY_UNKNOWNS) {
      SobolSequenceGenerator sobol = new SobolSequenceGenerator(count);
      sobol.skipTo(2);
      IntStream.range(0, SAMPLES_AN_UNKNOWN * count).forEach(k -> shares.add(sobol.nextVector()));
    }
    List<Candidate> tried = new ArrayList<>();
    for (double[] each : shares) {
      progress.checkCancelled();
      double[] point = new double[count];
      Arrays.setAll(point, i -> problem.unknowns().get(i).at(each[i]));
      tried.add(problem.judge(point));
    }
    tried.sort(Candidate.BEST_FIRST);
    List<Candidate> finite = tried.stream().filter(each -> Double.isFinite(each.cost())).toList();
    return (finite.isEmpty() ? tried : finite)
        .stream().limit(count <= MANY_UNKNOWNS ? FEW_STARTS : 1).toList();
  }
}
