package org.limen.model;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.limen.model.expr.Expr;

/**
 * A compartment and its differential equation.
 *
 * @param start its value at the start of a run, a formula of parameters
 * @param history its value before the start, a formula of parameters and time; else the start value
 * @param newInfection the part of the rate that a {@code new} line names
 * @param description empty if none is given
 */
public record State(
    String name,
    Expr rate,
    Expr start,
    Optional<Expr> history,
    Optional<Expr> newInfection,
    String description,
    SourceSpan span) {
  /** A state of a derived model, which starts at 0. */
  public static State of(String name, Expr rate) {
    return new State(
        name, rate, Expr.ZERO, Optional.empty(), Optional.empty(), "", SourceSpan.NONE);
  }

  /** The same state with each of its formulas rewritten. */
  public State rewrite(UnaryOperator<Expr> rule) {
    return new State(
        name,
        rule.apply(rate),
        rule.apply(start),
        history.map(rule),
        newInfection.map(rule),
        description,
        span);
  }
}
