package org.limen.threshold.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;
import org.limen.model.expr.Term;

/**
 * Solves the disease-free equations in symbols, one state at a time, where each is linear or
 * logistic.
 */
final class DiseaseFreeFormulas {
  private static final int MOST_STATES = 100;

  private final SymbolicMatrices matrices;
  private final Map<Integer, Expr> solved = new HashMap<>();

  /** Each formula is checked against the state that was found numerically. */
  DiseaseFreeFormulas(SymbolicMatrices matrices, Values values, double[] state) {
    this.matrices = matrices;
    Model model = values.model();
    Evaluator numbers = Evaluator.at(0, state, values.parameters());
    boolean progressed = state.length <= MOST_STATES;
    while (progressed) {
      progressed = false;
      for (int i = 0; i < state.length; i++) {
        double expected = state[i];
        Optional<Expr> formula =
            solved.containsKey(i)
                ? Optional.empty()
                : solve(model.stateReference(i), model.states().get(i).rate(), expected);
        if (formula.isPresent()
            && Math.abs(numbers.value(formula.get()) - expected) <= 1e-8 * Math.abs(expected)) {
          solved.put(i, formula.get());
          progressed = true;
        }
      }
    }
  }

  /** The formula at the disease-free state. A state with no closed form stays as a symbol. */
  Expr apply(Expr formula) {
    Substitution known =
        Substitution.simplifying(
            node ->
                solved.getOrDefault(
                    Exprs.stateRead(node),
                    node instanceof Expr.Delayed delayed ? delayed.state() : node));
    return matrices.simplifier().simplify(known.apply(matrices.withoutInfection(formula)));
  }

  private Optional<Expr> solve(Expr.StateVar state, Expr rate, double value) {
    Term product = Term.of(apply(rate));
    if (product.coefficient() == 0) {
      return Optional.empty();
    }
    if (value == 0 && product.factors().getOrDefault(state, 0) > 0) {
      return Optional.of(Expr.ZERO);
    }
    List<Expr> roots =
        product.factors().keySet().stream()
            .filter(
                factor ->
                    product.factors().get(factor) > 0
                        && !factor.equals(state)
                        && Exprs.contains(factor, state::equals))
            .toList();
    if (roots.size() != 1) {
      return Optional.empty();
    }
    Expr slope = matrices.simplifier().simplify(Derivative.by(state).apply(roots.getFirst()));
    Expr intercept =
        Substitution.simplifying(node -> node.equals(state) ? Expr.ZERO : node)
            .apply(roots.getFirst());
    Expr root = matrices.simplifier().simplify(Algebra.negate(Algebra.divide(intercept, slope)));
    return Exprs.readsState(root) ? Optional.empty() : Optional.of(root);
  }
}
