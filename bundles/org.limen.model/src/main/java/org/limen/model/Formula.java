package org.limen.model;

import org.limen.model.expr.Expr;
import org.limen.model.expr.Named;

/**
 * A formula that the user has named.
 *
 * @param description empty if none is given
 */
public record Formula(String name, Expr body, String description, SourceSpan span) {
  /** The formula as other formulas use it. */
  public Named reference() {
    return Named.of(name, body);
  }
}
