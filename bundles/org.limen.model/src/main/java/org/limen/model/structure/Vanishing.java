package org.limen.model.structure;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.limen.model.Model;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;
import org.limen.model.expr.Term;
import org.limen.model.expr.Terms;

/**
 * Proves that a formula is zero while some states are empty, wherever the others are, for all
 * parameters that have the signs of their defaults. It sees through {@code min}, powers and {@code
 * 1 - exp(-a*I)}. Not for sharing between threads.
 */
public final class Vanishing {
  private final Defaults defaults;
  private final Model model;
  private final BitSet empty = new BitSet();
  private final Bounds bounds = new Bounds(this::parameter, state -> Interval.NON_NEGATIVE);
  private final NormalForms forms = new NormalForms(true);

  /** With no state empty yet. */
  public Vanishing(Model model) {
    this.model = model;
    defaults = new Defaults(model);
  }

  public Vanishing(Model model, BitSet empty) {
    this(model);
    empty.stream().forEach(state -> setEmpty(state, true));
  }

  public void setEmpty(int state, boolean isEmpty) {
    empty.set(state, isEmpty);
    bounds.set(state, isEmpty ? Interval.ZERO : Interval.NON_NEGATIVE);
  }

  public boolean isZero(Term term) {
    return term.factors().entrySet().stream()
            .anyMatch(factor -> factor.getValue() > 0 && bounds.of(factor.getKey()).isZero())
        || term.factors().entrySet().stream()
            .anyMatch(factor -> factor.getValue() > 0 && cancels(factor.getKey()));
  }

  /** The formula with one leaf at zero. */
  static Expr without(Expr leaf, Expr formula) {
    return Substitution.exact(node -> node.equals(leaf) ? Expr.ZERO : node).apply(formula);
  }

  /** As {@code N - S - R} does with no I, and {@code 1 - K/(K + I)}. */
  private boolean cancels(Expr factor) {
    if (!Terms.isSum(factor) || bounds.of(factor).low() >= 0) {
      return false;
    }
    IntPredicate isEmpty = state -> state >= 0 && empty.get(state);
    return Exprs.contains(factor, part -> isEmpty.test(Exprs.stateRead(part)))
        && forms
            .of(
                Substitution.simplifying(node -> bounds.of(node).isZero() ? Expr.ZERO : node)
                    .apply(factor))
            .isZero();
  }

  /** A default of 0 counts as positive, as other values bring its terms back. */
  private Interval parameter(int index) {
    return defaults.value(model.parameterReference(index)) < 0
        ? new Interval(Double.NEGATIVE_INFINITY, -Double.MIN_NORMAL)
        : Interval.POSITIVE;
  }
}
