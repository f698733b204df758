package org.limen.chance.runs;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.model.expr.Term;

/** Populations do die out in a stochastic run, and a rate such as {@code b*S*I/N} is then 0/0. */
final class Undefined {
  private Undefined() {}

  /** Rewrites formulas so that nothing over nobody is nothing. For one thread. */
  static UnaryOperator<Expr> asZero() {
    Map<Expr, Expr> done = new HashMap<>();
    return formula -> guarded(formula, done);
  }

  private static Expr guarded(Expr formula, Map<Expr, Expr> done) {
    Expr result = done.get(formula);
    if (result == null) {
      result =
          Term.meaning(formula) instanceof Apply apply
              ? rebuilt(apply, done)
              : Term.meaning(formula);
      done.put(formula, result);
    }
    return result;
  }

  private static Expr rebuilt(Apply apply, Map<Expr, Expr> done) {
    if (apply.op() != Op.MULTIPLY && apply.op() != Op.DIVIDE) {
      return Apply.of(
          apply.op(), apply.children().stream().map(part -> guarded(part, done)).toList());
    }
    Term term = Term.of(apply);
    // The factors that stay the same come first, so that they are multiplied once for a whole run.
    Expr constant = term.keeping(factor -> !varies(factor)).toExpr();
    Expr above = Expr.ONE;
    Expr below = Expr.ONE;
    for (Map.Entry<Expr, Integer> factor : term.keeping(Undefined::varies).factors().entrySet()) {
      Expr base =
          factor.getKey() instanceof Apply inner
                  && (inner.op() == Op.MULTIPLY || inner.op() == Op.DIVIDE)
              ? inner
              : guarded(factor.getKey(), done);
      Expr raised = Algebra.power(base, Algebra.constant(Math.abs(factor.getValue())));
      if (factor.getValue() > 0) {
        above = Algebra.multiply(above, raised);
      } else {
        below = Algebra.multiply(below, raised);
      }
    }
    Expr product = Algebra.multiply(constant, above);
    return Exprs.readsState(below)
        ? Algebra.choose(product, Algebra.divide(product, below), Expr.ZERO)
        : Algebra.divide(product, below);
  }

  private static boolean varies(Expr factor) {
    return Exprs.contains(factor, part -> part instanceof Expr.Time || Exprs.stateRead(part) >= 0);
  }
}
