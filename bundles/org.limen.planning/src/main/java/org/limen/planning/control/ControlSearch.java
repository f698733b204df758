package org.limen.planning.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.expr.Expr;
import org.limen.planning.control.Formulation.Measured;
import org.limen.planning.control.OptimalControl.Check;
import org.limen.planning.control.OptimalControl.Convergence;
import org.limen.planning.optimiser.Optimum;

/**
 * Finds optimal controls by the direct method: the solver runs the model under trial controls, and
 * its adjoint gives the optimiser their exact slopes. For one thread.
 */
public final class ControlSearch {
  /** Two starts whose costs differ by more than this share have found different optima. */
  private static final double SAME_OPTIMUM = 1e-3;

  /** Another optimum this near the best on the first mesh may overtake it on a finer one. */
  private static final double CLOSE_RIVAL = 0.02;

  /** A start that misses a limit by less than this on the first mesh can be made to meet it. */
  private static final double NEARLY_FEASIBLE = 1e-2;

  /** The separate run must give the search's cost to this share. */
  private static final double AGREEMENT = 2e-5;

  /** A limit that is met by less than this share of its size is at its edge. */
  private static final double AT_THE_EDGE = 1e-4;

  private final ControlProblem problem;
  private final Formulation form;
  private final int starts;
  private final long seed;

  /** Prepares a problem, which fails if it cannot be run under any trial control. */
  public ControlSearch(ControlProblem problem, int starts, long seed, Progress progress) {
    this.problem = problem;
    this.starts = starts;
    this.seed = seed;
    form = new Formulation(problem, Trials.of(problem, problem.controls(), 3, seed), progress);
  }

  public ControlProblem problem() {
    return problem;
  }

  /** Whether all the conditions hold under these profiles. */
  public boolean meetsConditions(List<Profile> profiles) {
    Measured measured = form.confirm(profiles);
    return IntStream.range(0, form.conditions.size())
        .allMatch(k -> form.miss(k, measured) <= Optimum.FEASIBLE);
  }

  double[] measure(List<Expr> formulas, List<Profile> profiles) {
    return form.measure(formulas, profiles);
  }

  StagedModel staged() {
    return form.staged;
  }

  /** Every control at its idle value. */
  public List<Profile> idle() {
    return Trials.idle(problem);
  }

  /**
   * The cost under any profiles, at tight tolerance.
   *
   * @throws AnalysisException if the run fails
   */
  public double cost(List<Profile> profiles) {
    return form.confirm(profiles).cost();
  }

  /** The best use of some of the problem's controls, with the others idle. */
  public OptimalControl solve(List<Control> used, Progress progress) {
    List<Refinement> found =
        Trials.succeeding(
            Trials.of(problem, used, used.isEmpty() ? 1 : starts, seed),
            start -> new Refinement(form, used, start, progress.silent()));
    List<Refinement> distinct = distinctOptima(found);
    Refinement best = distinct.getFirst();
    double first = best.optimum().cost();
    best.refine(progress.part(0.2, 0.9));
    if (distinct.size() > 1) {
      Refinement rival = distinct.get(1);
      if (rival.optimum().cost() - first < CLOSE_RIVAL * rival.optimum().scale()) {
        rival.refine(progress.part(0.9, 1));
        distinct = distinctOptima(distinct);
        best = distinct.get(0) == rival ? rival : best;
      }
    }
    Refinement chosen = best;
    List<Double> rivals =
        distinct.stream()
            .filter(each -> each != chosen && each.optimum().gap() < SAME_OPTIMUM / 10)
            .map(each -> each.optimum().cost())
            .toList();
    return confirmed(best, rivals, found.size());
  }

  /** The cheapest start of each optimum that meets the limits; or the nearest miss. */
  private static List<Refinement> distinctOptima(List<Refinement> found) {
    List<Refinement> distinct = new ArrayList<>();
    for (Refinement each : found) {
      Optimum own = each.optimum();
      boolean known =
          distinct.stream()
              .anyMatch(
                  other ->
                      Math.abs(other.optimum().cost() - own.cost()) <= SAME_OPTIMUM * own.scale());
      if (own.violation() < NEARLY_FEASIBLE && !known) {
        distinct.add(each);
      }
    }
    distinct.sort(Comparator.comparingDouble(each -> each.optimum().cost()));
    return distinct.isEmpty()
        ? List.of(
            Collections.min(found, Comparator.comparingDouble(each -> each.optimum().violation())))
        : distinct;
  }

  private OptimalControl confirmed(Refinement best, List<Double> rivals, int tried) {
    List<Profile> profiles = new ArrayList<>();
    for (Control control : problem.controls()) {
      Profile profile = best.profiles().get(profiles.size());
      profiles.add(problem.isStepped(control) ? profile : profile.joined());
    }
    Measured measured = form.confirm(profiles);
    Optimum optimum = best.optimum();
    List<Check> checks =
        IntStream.range(0, form.conditions.size()).mapToObj(k -> check(k, measured, best)).toList();
    Convergence convergence;
    if (!checks.stream().allMatch(Check::met)) {
      convergence = Convergence.INFEASIBLE;
    } else if (!(Math.abs(measured.cost() - optimum.cost()) <= AGREEMENT * optimum.scale())) {
      convergence = Convergence.UNCONFIRMED;
    } else if (optimum.gap() > Optimum.STATIONARY) {
      convergence = Convergence.NOT_STATIONARY;
    } else {
      convergence = best.stands() ? Convergence.CONVERGED : Convergence.UNREFINED;
    }
    return new OptimalControl(
        profiles,
        measured.cost(),
        optimum.cost(),
        checks,
        convergence,
        optimum.gap(),
        best.lastSaving(),
        rivals,
        tried,
        measured.warnings());
  }

  private Check check(int index, Measured measured, Refinement best) {
    Condition condition = form.conditions.get(index);
    double miss = form.miss(index, measured);
    double price = best.price(condition);
    return new Check(
        condition,
        Formulation.isConstant(condition.lesser())
            ? measured.greater(index)
            : measured.lesser(index),
        miss <= Optimum.FEASIBLE,
        price != 0 && miss > -AT_THE_EDGE,
        price);
  }
}
