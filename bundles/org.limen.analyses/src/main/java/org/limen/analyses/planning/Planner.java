package org.limen.analyses.planning;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.limen.analyses.places.PlaceMap;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.planning.Candidate;
import org.limen.planning.CheapestPlan;
import org.limen.planning.CompassSearch;
import org.limen.planning.Confirmation;
import org.limen.planning.Goal;
import org.limen.planning.LineSearch;
import org.limen.planning.Measure;
import org.limen.planning.Problem;
import org.limen.planning.Rounding;
import org.limen.planning.Uncertainty;
import org.limen.planning.Unknown;
import org.limen.scenario.Finding;
import org.limen.scenario.Request;
import org.limen.scenario.Sink;

/** Runs the searches that one {@code plan} asks for, and hands each answer to the reports. */
final class Planner {
  private static final int INTERVALS = 32;
  private static final int INTERVALS_UNDER_UNCERTAINTY = 10;

  private final Request request;
  private final Sink sink;
  private final Model model;
  private final Goal goal;
  private final List<Unknown> unknowns;
  private final Optional<Uncertainty> uncertainty;
  private final PlanWords words;
  private boolean mostIsLeastEffort;

  Planner(Request request, Sink sink) {
    this.request = request;
    this.sink = sink;
    model = request.model();
    goal = PlanSettings.goal(request);
    unknowns = PlanSettings.unknowns(request);
    uncertainty = PlanSettings.uncertainty(request, goal, unknowns);
    words = new PlanWords(model, goal, unknowns, PlanSettings.calendar(request));
  }

  void run(Progress progress) {
    Optional<PlaceMap> map = PlaceMap.of(request, sink);
    Measure margin = Measure.of(model, goal, progress);
    Problem problem =
        new Problem(request.values(), unknowns, margin, goal.lasting(), cost(progress));
    boolean priced = request.has(PlanSettings.COST);
    double searchShare = uncertainty.isPresent() ? 0.1 : priced ? 0.5 : 0.9;
    PlanReport report = new PlanReport(request, sink, words, problem);
    Optional<LineSearch> line = Optional.empty();
    Optional<CheapestPlan> search = Optional.empty();
    Candidate edge;
    if (unknowns.isEmpty()) {
      edge = problem.judge(new double[0]);
    } else if (unknowns.size() == 1) {
      line =
          Optional.of(
              new LineSearch(
                  problem, new double[1], 0, INTERVALS, 1e-9, progress.part(0, searchShare)));
      mostIsLeastEffort = prefersMost(line.get());
      edge = line.get().best();
    } else {
      OutputFormula cost = request.get(PlanSettings.COST);
      search = Optional.of(CheapestPlan.find(problem, goal, cost, progress.part(0, searchShare)));
      edge = search.get().edge();
    }
    margin.requireAny();
    double[] safer = search.map(CheapestPlan::safer).orElse(new double[unknowns.size()]);
    Candidate plan = edge.succeeds() ? confirmed(problem, edge, safer, progress) : edge;
    report.emitAnswer(plan, edge, mostIsLeastEffort, search, progress);
    line.filter(any -> !goal.isNone())
        .ifPresent(scanned -> new ScanReport(sink, words, scanned).emit());
    margin
        .problem()
        .filter(any -> margin.failedShare() > 0.1)
        .ifPresent(
            reason ->
                sink.warning(
                    "Some plans in the ranges could not be judged, and count as failing. "
                        + reason));
    boolean many = unknowns.size() > CheapestPlan.MOST_WITHOUT_SLOPES;
    if (plan.succeeds() && (many || map.isPresent())) {
      new AllocationReport(sink, words, problem, map).emit(plan);
    }
    PlanFigures figures = new PlanFigures(sink, words, problem);
    if (sink.wantsFigures()) {
      figures.emitRun(
          problem.at(plan.point()),
          plan.succeeds(),
          problem.withLeastEffort(plan.point()),
          progress);
    }
    if (plan.succeeds() && !many && map.isEmpty() && unknowns.size() > 2) {
      new AllocationReport(sink, words, problem, map).emit(plan);
    }
    line.filter(any -> !goal.isNone()).ifPresent(scanned -> figures.emitScan(scanned, plan));
    if (plan.succeeds() && priced && !unknowns.isEmpty() && !many) {
      search.flatMap(CheapestPlan::scan).ifPresent(done -> figures.emitProfile(done, plan));
      figures.emitTradeOff(
          plan,
          request.get(PlanSettings.COST),
          progress.part(searchShare, uncertainty.isPresent() ? 0.2 : 1));
    }
    uncertainty.ifPresent(ranges -> underUncertainty(ranges, problem, plan, progress.part(0.2, 1)));
  }

  private ToDoubleFunction<Values> cost(Progress progress) {
    if (request.has(PlanSettings.COST)) {
      return new Measure(model, request.get(PlanSettings.COST), goal.horizon(), progress);
    }
    return values ->
        unknowns.isEmpty()
            ? 0
            : (mostIsLeastEffort ? -1 : 1) * unknowns.getFirst().factor().in(values);
  }

  /**
   * An interval is best long. So is whatever succeeds only when low, such as a density of vectors.
   */
  private boolean prefersMost(LineSearch line) {
    Unknown unknown = unknowns.getFirst();
    return unknown.isInterval(model) || !unknown.isCount(model) && line.favoursLow();
  }

  private Candidate confirmed(Problem problem, Candidate edge, double[] safer, Progress progress) {
    if (Double.isInfinite(edge.cost())) {
      throw new AnalysisException(
          goal.isNone()
              ? "The cost is not a finite number for any plan that was tried."
              : "The goal can be reached, but the cost is not a finite number for any plan that reaches it.");
    }
    Confirmation confirmation = new Confirmation(goal, progress);
    return Rounding.practical(problem, edge, safer, confirmation::holdsClearly)
        .or(() -> Rounding.practical(problem, edge, safer, confirmation::holds))
        .orElseThrow(
            () ->
                new AnalysisException(
                    "The plan that was found fails when it is run at tight tolerance, so the outcome is too sensitive to plan on."));
  }

  private void underUncertainty(
      Uncertainty ranges, Problem problem, Candidate plan, Progress progress) {
    ChanceReport report = new ChanceReport(sink, words, ranges, request.get(PlanSettings.CHANCE));
    report.emitChance(problem.at(plan.point()), plan.succeeds(), progress.part(0, 0.05));
    if (unknowns.isEmpty()) {
      return;
    }
    if (unknowns.size() > CheapestPlan.MOST_WITHOUT_SLOPES) {
      sink.finding(
          Finding.caveat(
                  "No safer plan is searched for with so many unknowns. Ask for a stricter goal to raise the chance.")
              .about("no-safer-plan"));
      return;
    }
    Problem safer =
        problem.withMargin(ranges.marginWithChance(request.get(PlanSettings.CHANCE), progress));
    Progress searching = progress.part(0.05, 0.95);
    Candidate edge =
        unknowns.size() == 1
            ? new LineSearch(safer, new double[1], 0, INTERVALS_UNDER_UNCERTAINTY, 1e-6, searching)
                .best()
            : new CompassSearch(safer, CompassSearch.Effort.LIGHT, searching).find();
    Candidate robust =
        edge.succeeds() ? Rounding.practical(safer, edge, any -> true).orElse(edge) : edge;
    report.emitRobust(robust, problem, request.has(PlanSettings.COST), progress.part(0.95, 1));
  }
}
