package org.limen.scenario;

import java.math.BigDecimal;
import java.util.Optional;
import org.limen.model.InputException;
import org.limen.model.Values;

/** Reads the numbers in settings. */
final class Formulas {
  private Formulas() {}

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
