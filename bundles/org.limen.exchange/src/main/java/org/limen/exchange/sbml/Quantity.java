package org.limen.exchange.sbml;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Named;

/** One name of the translated model. Its formulas are worked out when they are first needed. */
final class Quantity {

  enum Kind {
    PARAMETER,
    STATE,
    FORMULA,
    REACTION
  }

  private final Kind kind;
  private final String name;
  private final String description;
  private final Lazy past;
  private final Lazy body;

  /**
   * @param past its value up to time 0, as a formula of parameters and the time
   * @param body a state's rate, or a formula
   */
  Quantity(Kind kind, String name, String description, Supplier<Expr> past, Supplier<Expr> body) {
    this.kind = kind;
    this.name = name;
    this.description = description;
    this.past = new Lazy("The initial value of \"" + name + '"', past);
    this.body =
        new Lazy((kind == Kind.STATE ? "The rate of \"" : "The formula for \"") + name + '"', body);
  }

  Kind kind() {
    return kind;
  }

  String name() {
    return name;
  }

  String description() {
    return description;
  }

  Expr past() {
    return past.get();
  }

  /** A parameter's value, or the value of anything else at time 0. */
  Expr start() {
    return Delays.at(past(), Expr.ZERO, UnaryOperator.identity());
  }

  Expr body() {
    return body.get();
  }

  /** Whether asking for the body now would run in a circle. */
  boolean isBodyPending() {
    return body.pending;
  }

  /** The quantity inside a formula. Only its name counts, since the formulas end as text. */
  Expr reference() {
    return switch (kind) {
      case PARAMETER -> new Expr.Param(0, name);
      case STATE -> new Expr.StateVar(0, name);
      case FORMULA, REACTION -> Named.of(name, body());
    };
  }

  private static final class Lazy {
    private final String what;
    private final Supplier<Expr> source;
    private Expr value;
    private boolean pending;

    Lazy(String what, Supplier<Expr> source) {
      this.what = what;
      this.source = source;
    }

    Expr get() {
      if (pending) {
        throw new Refusal(
            what + " depends on itself. Limen does not solve rules that form a loop.");
      }
      if (value == null) {
        pending = true;
        value = source.get();
        pending = false;
      }
      return value;
    }
  }
}
