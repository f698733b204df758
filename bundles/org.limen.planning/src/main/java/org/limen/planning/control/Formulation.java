package org.limen.planning.control;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.limen.ensemble.output.Composition;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.Outputs;
import org.limen.ensemble.output.RunQueries;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;
import org.limen.model.expr.Term;
import org.limen.model.structure.Dependencies;
import org.limen.planning.optimiser.Limit;
import org.limen.solver.Tolerance;

/**
 * A control problem in the terms that the optimiser needs. A peak is not smooth where it is flat,
 * as the best control makes it. So a limit on a peak becomes a ceiling over its formula all along
 * the run, and a peak in the cost becomes a ceiling whose height is one more unknown.
 */
final class Formulation {
  private static final Tolerance TIGHT = Tolerance.of(1e-12);

  /** An unknown height may lie so many times the peaks that were seen beyond those peaks. */
  private static final double HEADROOM = 10;

  final ControlProblem problem;
  final StagedModel staged;
  final List<Condition> conditions;

  /** The cost, then the excess of each condition that is no ceiling. */
  final Composition composition;

  final List<Condition> plain = new ArrayList<>();
  final List<Limit> limits = new ArrayList<>();
  final List<Ceiling> ceilings = new ArrayList<>();

  /** The composition's queries, with a final value for each ceiling; then the other ceilings. */
  final RunQueries queries;

  /** The cost, then the two sides of each condition, just as they were typed. */
  private final Composition typed;

  private final RunQueries typedQueries;
  private final Progress progress;

  /**
   * A height that a formula must stay under.
   *
   * @param query the query whose readings give the formula
   * @param low the height, or the least that it can be if it is an unknown
   * @param high the height, or the most that it can be
   */
  record Ceiling(int query, double low, double high, Limit limit, boolean readsControl) {
    boolean isUnknown() {
      return high > low;
    }
  }

  /** What a run at tight tolerance gives for the typed formulas. */
  record Measured(double[] values, double[] answers, List<String> warnings) {
    double cost() {
      return values[0];
    }

    double lesser(int condition) {
      return values[1 + 2 * condition];
    }

    double greater(int condition) {
      return values[2 + 2 * condition];
    }
  }

  /** Takes its scales from the runs under some trial controls. */
  Formulation(ControlProblem problem, List<List<Profile>> trials, Progress progress) {
    this.problem = problem;
    this.progress = progress;
    staged = new StagedModel(problem);
    Expr cost = prepared(problem.cost().expr());
    conditions =
        problem.conditions().stream()
            .flatMap(each -> Condition.in(each.expr()).stream())
            .map(
                each ->
                    new Condition(
                        each.text(),
                        prepared(each.lesser()),
                        prepared(each.greater()),
                        each.isEquality()))
            .toList();
    Stream<Expr> sides = conditions.stream().flatMap(c -> Stream.of(c.lesser(), c.greater()));
    typed = new Composition(Stream.concat(Stream.of(cost), sides).toList(), new int[0]);
    typed.queries().forEach(Formulation::requireCovered);
    if (typed.queries().isEmpty()) {
      throw new InputException(
          "The cost does not depend on the run. Write one such as integral(I + u^2).");
    }
    typedQueries = staged.prepare(typed.queries());
    List<Measured> seen = Trials.succeeding(trials, each -> measure(each, problem.horizon()));
    conditions.stream().filter(each -> !isCeiling(each)).forEach(plain::add);
    plain.forEach(each -> limits.add(limitOf(each, seen)));
    composition =
        new Composition(
            Stream.concat(Stream.of(cost), plain.stream().map(Condition::excess)).toList(),
            new int[0]);
    queries = staged.prepare(raiseCeilings(seen));
  }

  /** A separate run under these controls, with every peak taken from the whole run. */
  Measured confirm(List<Profile> profiles) {
    return measure(profiles, tight());
  }

  /** Other output formulas, from a run at tight tolerance. */
  double[] measure(List<Expr> formulas, List<Profile> profiles) {
    Composition asked = new Composition(formulas.stream().map(this::prepared).toList(), new int[0]);
    asked.queries().forEach(Formulation::requireCovered);
    RunQueries.Answered run =
        staged.run(staged.prepare(asked.queries()), staged.stages(profiles), tight(), progress);
    return asked.values(run.answers(), problem.values().parameters());
  }

  private Horizon tight() {
    return new Horizon(problem.horizon().from(), problem.horizon().to(), TIGHT);
  }

  /** By what share of its size a condition is missed; negative where it has room. */
  double miss(int condition, Measured measured) {
    Condition asked = conditions.get(condition);
    double excess = measured.lesser(condition) - measured.greater(condition);
    double scaled = limitFor(asked).scaled(excess);
    return asked.isEquality() ? Math.abs(scaled) : scaled;
  }

  /** Whether one of the optimiser's limits must be met exactly. The plain conditions come first. */
  boolean isEquality(int limit) {
    return limit < plain.size() && plain.get(limit).isEquality();
  }

  /** The scale of a condition. */
  Limit limitFor(Condition condition) {
    return isCeiling(condition)
        ? ceilings.get(ceilingOf(condition)).limit()
        : limits.get(plain.indexOf(condition));
  }

  /** The position of a condition's ceiling. Those of the conditions come last. */
  int ceilingOf(Condition condition) {
    List<Condition> all = conditions.stream().filter(Formulation::isCeiling).toList();
    return ceilings.size() - all.size() + all.indexOf(condition);
  }

  private Measured measure(List<Profile> profiles, Horizon horizon) {
    RunQueries.Answered run = staged.run(typedQueries, staged.stages(profiles), horizon, progress);
    return new Measured(
        typed.values(run.answers(), problem.values().parameters()), run.answers(), run.warnings());
  }

  private List<Expr.Query> raiseCeilings(List<Measured> seen) {
    List<Expr.Query> asked = new ArrayList<>(composition.queries());
    double[] weights = new double[1 + 2 * conditions.size()];
    weights[0] = 1;
    double[] inCost =
        typed.pull(seen.getFirst().answers(), problem.values().parameters(), weights).byAnswer();
    for (int k = 0; k < asked.size(); k++) {
      int own = typed.queries().indexOf(asked.get(k));
      if (isPeak(asked.get(k)) && own >= 0 && inCost[own] > 0) {
        double[] peaks = seen.stream().mapToDouble(each -> each.answers()[own]).sorted().toArray();
        double highest = peaks[peaks.length - 1];
        Limit limit = Limit.of(peaks[0], highest);
        double room = HEADROOM * Math.max(limit.size(), Math.abs(highest));
        ceilings.add(
            new Ceiling(
                k,
                peaks[0] - HEADROOM * limit.size(),
                highest + room,
                limit,
                readsControl(asked.get(k))));
        asked.set(k, along(asked.get(k)));
      }
    }
    for (Condition condition : conditions) {
      if (isCeiling(condition)) {
        double level = level(condition);
        ceilings.add(
            new Ceiling(
                asked.size(),
                level,
                level,
                limitOf(condition, seen),
                readsControl(condition.lesser())));
        asked.add(along((Expr.Query) Term.meaning(condition.lesser())));
      }
    }
    return asked;
  }

  private boolean readsControl(Expr formula) {
    BitSet read = Dependencies.parameters(List.of(formula), problem.values());
    return problem.controls().stream().anyMatch(each -> read.get(each.parameter().index()));
  }

  private Limit limitOf(Condition condition, List<Measured> seen) {
    int k = conditions.indexOf(condition);
    double usual =
        seen.stream()
            .mapToDouble(each -> Math.max(Math.abs(each.lesser(k)), Math.abs(each.greater(k))))
            .filter(size -> size > 0)
            .min()
            .orElse(1);
    return Limit.of(level(condition), usual);
  }

  /** The side of a condition that no control changes, or NaN. */
  private double level(Condition condition) {
    return Stream.of(condition.greater(), condition.lesser())
        .filter(Formulation::isConstant)
        .mapToDouble(problem.values()::evaluate)
        .findFirst()
        .orElse(Double.NaN);
  }

  static boolean isCeiling(Condition condition) {
    return !condition.isEquality()
        && isPeak(Term.meaning(condition.lesser()))
        && isConstant(condition.greater());
  }

  static boolean isConstant(Expr formula) {
    return !Exprs.readsState(formula)
        && !Exprs.readsTime(formula)
        && !Exprs.contains(formula, Expr.Query.class::isInstance);
  }

  private static boolean isPeak(Expr formula) {
    return formula instanceof Expr.Query query && "peak".equals(query.name());
  }

  private static Expr.Query along(Expr.Query peak) {
    return new Expr.Query("final", peak.arguments());
  }

  /** With each start value as a number. A control outside any query has no one value to take. */
  private Expr prepared(Expr formula) {
    Expr outside =
        Substitution.exact(part -> part instanceof Expr.Query ? Expr.ZERO : part).apply(formula);
    for (Control control : problem.controls()) {
      String name = control.name();
      if (Dependencies.parameters(List.of(outside), problem.values())
          .get(control.parameter().index())) {
        throw new InputException(
            name
                + " changes during the run, so a cost or a limit must add it up. "
                + (control.isDose()
                    ? "Count it in the model, with spent' = 0 and \"spent = spent + "
                        + name
                        + "^2\" in the pulse, and use spent."
                    : "Write integral(" + name + ") or integral(" + name + "^2)."));
      }
    }
    return Substitution.exact(this::startValue).apply(formula);
  }

  private Expr startValue(Expr part) {
    if (!(part instanceof Expr.Query query && "initial".equals(query.name()))) {
      return part;
    }
    List<OutputFormula> asked = List.of(new OutputFormula(ExprPrinter.text(query), query));
    return Algebra.constant(
        Outputs.of(problem.values().model(), asked)
            .evaluator(problem.horizon())
            .evaluate(problem.values(), progress)
            .require(0));
  }

  private static void requireCovered(Expr.Query query) {
    if (!RunQueries.covers(query)) {
      throw new InputException(
          ExprPrinter.text(query)
              + " cannot be used with controls that change in time. Use integral, final, peak, first and initial, none inside another; or choose constant values with plan.");
    }
  }
}
