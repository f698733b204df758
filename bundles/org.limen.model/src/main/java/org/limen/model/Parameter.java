package org.limen.model;

import java.util.Optional;
import org.limen.model.expr.Expr;

/**
 * A constant of the model that a user can set.
 *
 * @param value the default, a formula of other parameters
 * @param description empty if none is given
 */
public record Parameter(
    String name, Expr value, Optional<Range> range, String description, SourceSpan span) {
  /** Whether it has no default, and must be set before a run. */
  public boolean isOpen() {
    return value instanceof Expr.Constant(double number) && Double.isNaN(number);
  }

  /** A parameter of a derived model. */
  public static Parameter of(String name, double value) {
    return new Parameter(name, new Expr.Constant(value), Optional.empty(), "", SourceSpan.NONE);
  }
}
