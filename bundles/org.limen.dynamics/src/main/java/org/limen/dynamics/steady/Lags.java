package org.limen.dynamics.steady;

import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.structure.LagReach;

/** Checks a delay before it is used without running the solver, which would check it too. */
public final class Lags {
  private Lags() {}

  public static double of(Expr.Delayed read, Evaluator parameters) {
    return checked(read, parameters.value(read.lag()));
  }

  /** The lag, or how far back it reaches if it varies. */
  static double longest(Expr.Delayed read, Model model, double[] parameters) {
    return checked(read, LagReach.longest(read, model, parameters));
  }

  private static double checked(Expr.Delayed read, double lag) {
    if (!(lag >= 0 && Double.isFinite(lag))) {
      throw new InputException(
          "The delay "
              + ExprPrinter.text(read.lag())
              + " is "
              + Numbers.brief(lag)
              + ". A delay must be finite, and 0 or more.");
    }
    return lag;
  }
}
