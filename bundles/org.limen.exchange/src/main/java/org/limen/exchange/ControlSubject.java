package org.limen.exchange;

import java.util.List;
import org.limen.model.Range;
import org.limen.model.expr.Expr;

/**
 * An optimal control problem, whose necessary conditions a document derives.
 *
 * @param cost an output formula
 */
public record ControlSubject(
    List<Bounded> controls, Expr cost, List<Limit> limits, double from, double to) {

  /** A control with its bounds. */
  public record Bounded(Expr.Param parameter, Range range) {}

  /** An output formula that must be at most 0, or exactly 0. */
  public record Limit(Expr excess, boolean isEquality) {}
}
