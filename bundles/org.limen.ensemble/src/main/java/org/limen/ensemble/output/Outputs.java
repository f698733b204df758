package org.limen.ensemble.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.limen.ensemble.output.Evaluation.Gap;
import org.limen.ensemble.output.Slots.Slot;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Schedule;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Named;
import org.limen.model.expr.Op;
import org.limen.solver.code.Kernel;

/**
 * Output formulas compiled for a model, and safe to share between threads. A state outside any
 * query means its final value. A condition that never comes true has {@code first} at infinity, so
 * {@code first(I > 9) < 50} is false there, and {@code first(I > 9)} alone is missing.
 *
 * {@snippet :
 * Outputs outputs = Outputs.of(model, List.of(OutputFormula.parse("peak(I)", model)));
 * OutputEvaluator evaluator = outputs.evaluator(Horizon.until(365));
 * double peak = evaluator.evaluate(values, progress).require(0);
 * }
 */
public final class Outputs {
  private static final double[] NO_STATE = {};
  private static final Set<QueryKind> BETWEEN_STEPS =
      Set.of(
          QueryKind.PEAK,
          QueryKind.PEAK_TIME,
          QueryKind.FIRST,
          QueryKind.ORBIT_MEAN,
          QueryKind.ORBIT_PEAK);

  private static final Set<Op> MAGNIFYING =
      Set.of(Op.LN, Op.LOG10, Op.DIVIDE, Op.SQRT, Op.POWER, Op.IF);

  private final Model model;
  private final List<OutputFormula> formulas;
  private final Slots slots;
  private final List<List<Slot>> needs;
  private final List<List<Slot>> rounds = new ArrayList<>();
  private final Kernel kernel;
  private final Map<List<Slot>, Pass> passes = new ConcurrentHashMap<>();

  private final Map<Slot, OnAttractor> onAttractors = new ConcurrentHashMap<>();

  private Outputs(Model model, List<OutputFormula> formulas) {
    this.model = model;
    this.formulas = formulas;
    Map<Expr, Expr> done = new HashMap<>();
    List<Expr> whole = formulas.stream().map(formula -> atEnd(formula.expr(), done)).toList();
    slots = new Slots(model, whole);
    List<Expr> filled = whole.stream().map(slots::fill).toList();
    needs = filled.stream().map(formula -> slots.read(List.of(formula))).toList();
    kernel = Kernel.compile(model, filled);
    for (Slot slot : slots.all()) {
      if (slot.depth() == rounds.size()) {
        rounds.add(new ArrayList<>());
      }
      rounds.get(slot.depth()).add(slot);
    }
  }

  /** Compiles the formulas, unless that was done for this model a moment ago. */
  public static Outputs of(Model model, List<OutputFormula> formulas) {
    return Recent.get(model, Outputs.class, formulas, copy -> new Outputs(model, copy));
  }

  public Model model() {
    return model;
  }

  public List<OutputFormula> formulas() {
    return formulas;
  }

  /** Whether any formula depends on the horizon. */
  public boolean needsRun() {
    return isSampled() || needs(QueryKind.Source.RUN);
  }

  /** Whether any formula is estimated from stochastic runs. */
  public boolean isSampled() {
    return needs(QueryKind.Source.RANDOM_RUNS);
  }

  private boolean needs(QueryKind.Source source) {
    return slots.all().stream().anyMatch(slot -> slot.kind().source() == source);
  }

  /** Whether nothing is read between the solver's steps, where it is less accurate than at them. */
  public boolean needsOnlyEnds() {
    return slots.all().stream().map(Slot::kind).noneMatch(BETWEEN_STEPS::contains)
        && Exprs.find(formulas.stream().map(OutputFormula::expr).toList(), Expr.Delayed.class)
            .isEmpty()
        && model.delayedReads().isEmpty()
        && model.pulses().stream().noneMatch(pulse -> pulse.schedule() instanceof Schedule.When);
  }

  /** Whether an output is plain arithmetic on parameters and start values. */
  public boolean isExact(int output) {
    return needs.get(output).stream()
        .allMatch(slot -> slot.kind() == QueryKind.INITIAL && slot.needs().isEmpty());
  }

  /** An evaluator for one thread and any number of runs. */
  public OutputEvaluator evaluator(Horizon horizon) {
    return new OutputEvaluator(this, horizon);
  }

  Slots slots() {
    return slots;
  }

  /** The queries by depth: each round needs only those before it. */
  List<List<Slot>> rounds() {
    return rounds;
  }

  Pass pass(List<Slot> together) {
    return passes.computeIfAbsent(together, key -> new Pass(model, slots, key));
  }

  OnAttractor onAttractor(Slot slot) {
    return onAttractors.computeIfAbsent(
        slot, key -> new OnAttractor(model, key.argument(), key.answer().name()));
  }

  /** The formulas' values, once every query has been tried. */
  Evaluation finish(Answers answers, Horizon horizon) {
    double[] values = new double[formulas.size()];
    Gap[] gaps = new Gap[values.length];
    kernel.evaluate(horizon.to(), NO_STATE, answers.numbers(), values);
    for (int i = 0; i < values.length; i++) {
      Optional<Gap> gap = answers.gap(needs.get(i));
      if (gap.isPresent() || !Double.isFinite(values[i])) {
        gaps[i] = gap.isPresent() ? gap.get() : explain(i, values[i], answers, horizon);
        values[i] = Double.NaN;
      }
    }
    return new Evaluation(values, gaps, answers.warnings());
  }

  private Gap explain(int output, double value, Answers answers, Horizon horizon) {
    for (Slot slot : needs.get(output)) {
      if (slot.kind() == QueryKind.FIRST && Double.isInfinite(answers.numbers()[slot.index()])) {
        String end = Numbers.exact(horizon.to());
        return new Gap(
            "The condition of " + slot.answer().name() + " is not met by t = " + end + ".", false);
      }
    }
    String fault = Double.isNaN(value) ? " is undefined." : " is infinite.";
    return new Gap(formulas.get(output).text() + fault, true);
  }

  /** Whether a formula can be of ordinary size though its states are too small for doubles. */
  private static boolean magnifiesStates(Apply formula) {
    return (MAGNIFYING.contains(formula.op()) || formula.op().isComparison())
        && Exprs.readsState(formula)
        && !Exprs.contains(formula, Expr.Query.class::isInstance);
  }

  /** The formula with each state and time outside a query read at the end of the run. */
  static Expr atEnd(Expr formula, Map<Expr, Expr> done) {
    Expr result = done.get(formula);
    if (result == null) {
      result =
          switch (formula) {
            case Apply apply when magnifiesStates(apply) -> QueryKind.FINAL.applyTo(apply);
            case Apply apply ->
                Apply.of(apply.op(), apply.children().stream().map(e -> atEnd(e, done)).toList());
            case Named named -> Named.of(named.name(), atEnd(named.body(), done));
            case Expr.Time time -> QueryKind.FINAL.applyTo(time);
            default -> Exprs.stateRead(formula) >= 0 ? QueryKind.FINAL.applyTo(formula) : formula;
          };
      done.put(formula, result);
    }
    return result;
  }
}
