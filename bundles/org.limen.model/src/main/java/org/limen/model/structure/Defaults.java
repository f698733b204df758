package org.limen.model.structure;

import org.limen.model.Model;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;
import org.limen.model.expr.Term;

/**
 * The parameters as the model's text defines them. They decide how a term is read, as a gain or a
 * loss, or as a share of another; never whether something holds. Not for sharing between threads.
 */
public final class Defaults {
  private final Model model;
  private final Evaluator evaluator = new Evaluator(this::leafValue);
  private final Substitution plain = Substitution.simplifying(this::plainLeaf);

  public Defaults(Model model) {
    this.model = model;
  }

  /** A formula that reads no state, at time 0. */
  public double value(Expr formula) {
    return evaluator.value(formula);
  }

  /** Whether the term adds, by its written sign and that of any negative parameter in it. */
  public boolean isGain(Term term) {
    long negatives =
        term.factors().entrySet().stream()
            .filter(factor -> factor.getKey() instanceof Expr.Param && factor.getValue() % 2 != 0)
            .filter(factor -> value(factor.getKey()) < 0)
            .count();
    return term.coefficient() > 0 == (negatives % 2 == 0);
  }

  /** The term without names, delays and derived parameters, for comparing with others. */
  public Term plain(Term term) {
    return term.rewrite(plain);
  }

  private double leafValue(Expr leaf) {
    return switch (leaf) {
      case Expr.Param parameter -> value(model.parameters().get(parameter.index()).value());
      case Expr.Time time -> 0;
      default -> Double.NaN;
    };
  }

  private Expr plainLeaf(Expr node) {
    if (node instanceof Expr.Delayed delayed) {
      return delayed.state();
    }
    if (node instanceof Expr.Param parameter) {
      Expr definition = model.parameters().get(parameter.index()).value();
      return Exprs.contains(definition, Expr.Param.class::isInstance)
          ? plain.apply(definition)
          : node;
    }
    return node;
  }
}
