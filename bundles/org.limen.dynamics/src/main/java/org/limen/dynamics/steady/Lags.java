package org.limen.dynamics.steady;

import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;

/** Checks a delay before it is used without running the solver, which would check it too. */
public final class Lags {
  private Lags() {}

  public static double of(Expr.Delayed read, Evaluator parameters) {
    double lag = parameters.value(read.lag());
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
