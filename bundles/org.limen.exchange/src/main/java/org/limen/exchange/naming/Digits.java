package org.limen.exchange.naming;

import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Named;
import org.limen.model.expr.Op;
import org.limen.model.expr.Substitution;

/** For a model that has a {@code pi} or an {@code inf} of its own, which hides the number. */
public final class Digits {
  private Digits() {}

  /** The formula, with those numbers written without their names. */
  public static Expr of(Expr formula) {
    return Substitution.exact(Digits::inDigits).apply(formula);
  }

  private static Expr inDigits(Expr part) {
    if (part instanceof Expr.Constant(double value)) {
      if (Double.isInfinite(value)) {
        return Apply.of(Op.DIVIDE, Algebra.constant(Math.signum(value)), Expr.ZERO);
      }
      if (Math.abs(value) == Math.PI) {
        return Named.of(value > 0 ? Double.toString(value) : "(" + value + ")", part);
      }
    }
    return part;
  }
}
