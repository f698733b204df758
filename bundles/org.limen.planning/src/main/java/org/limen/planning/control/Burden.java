package org.limen.planning.control;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.limen.model.Model;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.model.expr.Substitution;
import org.limen.model.expr.Term;
import org.limen.model.structure.Dependencies;

/**
 * Tells the two parts of a cost apart. A term that is zero whenever no control is used is spending,
 * as is a counter that then never moves. The rest is the burden of the disease.
 */
final class Burden {
  private final ControlProblem problem;
  private final Map<Expr, Expr> idle = new HashMap<>();
  private final Substitution idling;

  private Burden(ControlProblem problem) {
    this.problem = problem;
    Model model = problem.values().model();
    problem.controls().forEach(each -> idle.put(each.parameter(), Algebra.constant(each.idle())));
    Substitution controlsIdle = Substitution.simplifying(this::idled);
    for (int state = 0; state < model.states().size(); state++) {
      if (staysZero(state, controlsIdle)) {
        idle.put(model.stateReference(state), Expr.ZERO);
      }
    }
    idling = Substitution.simplifying(this::idled);
  }

  /** The cost without its spending. */
  static Expr of(ControlProblem problem) {
    return new Burden(problem).within(problem.cost().expr());
  }

  private Expr within(Expr written) {
    Expr formula = Term.meaning(written);
    if (formula instanceof Expr.Query query
        && List.of("integral", "final").contains(query.name())) {
      Expr inner = within(query.arguments().getFirst());
      return Algebra.isZero(inner) ? inner : new Expr.Query(query.name(), List.of(inner));
    }
    if (Algebra.isZero(idling.apply(formula))) {
      return Expr.ZERO;
    }
    if (!(formula instanceof Apply apply)) {
      return formula;
    }
    Expr first = apply.argument(0);
    Expr last = apply.children().getLast();
    return switch (apply.op()) {
      case ADD, SUBTRACT, NEGATE ->
          Algebra.apply(apply.op(), apply.children().stream().map(this::within).toList());
      case MULTIPLY, DIVIDE ->
          isWeight(last)
              ? Algebra.apply(apply.op(), within(first), last)
              : apply.op() == Op.MULTIPLY && isWeight(first)
                  ? Algebra.multiply(first, within(last))
                  : formula;
      default -> formula;
    };
  }

  /** A factor that neither the states nor the controls change, such as a discount. */
  private boolean isWeight(Expr factor) {
    BitSet read = Dependencies.parameters(List.of(factor), problem.values());
    return !Exprs.readsState(factor)
        && !Exprs.contains(factor, Expr.Query.class::isInstance)
        && problem.controls().stream().noneMatch(each -> read.get(each.parameter().index()));
  }

  private boolean staysZero(int state, Substitution controlsIdle) {
    Model model = problem.values().model();
    return problem.values().start()[state] == 0
        && Algebra.isZero(controlsIdle.apply(model.states().get(state).rate()))
        && model.pulses().stream()
            .flatMap(pulse -> pulse.assignments().stream())
            .filter(assignment -> assignment.state() == state)
            .allMatch(each -> controlsIdle.apply(each.value()).equals(model.stateReference(state)));
  }

  private Expr idled(Expr part) {
    if (part instanceof Expr.Param parameter && !idle.containsKey(part)) {
      return Substitution.simplifying(this::idled)
          .apply(problem.values().parameterDefinition(parameter.index()));
    }
    return idle.getOrDefault(part, part);
  }
}
