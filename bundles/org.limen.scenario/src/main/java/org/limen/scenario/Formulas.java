package org.limen.scenario;

import java.math.BigDecimal;
import java.util.Optional;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.expr.Expr;

/** Reads the numbers in settings. */
public final class Formulas {
  private Formulas() {}

  /** A formula of the model's parameters. */
  public static Expr ofParameters(String text, Model model) {
    return new Expr.Constant(number(text, Optional.of(Values.of(model))));
  }

  static double number(String text, Optional<Values> values) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      return values
          .orElseThrow(() -> new InputException('"' + text + "\" is not a number.", e))
          .parameter(text.strip());
    }
  }
}
