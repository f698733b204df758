package org.limen.model.expr;

import java.util.List;
import org.limen.model.data.Curve;

/**
 * A resolved formula. Equal formulas are {@code equals}, at constant cost, so a hash map finds
 * common subexpressions. Conditions are numbers: 1 for true and 0 for false.
 */
public sealed interface Expr
    permits Expr.Constant,
        Expr.Time,
        Expr.Param,
        Expr.StateVar,
        Expr.Delayed,
        Expr.Lookup,
        Expr.Query,
        Named,
        Apply {
  Constant ZERO = new Constant(0);
  Constant ONE = new Constant(1);
  Time TIME = new Time();

  /** The formulas directly inside this one. */
  default List<Expr> children() {
    return List.of();
  }

  /** A number. */
  record Constant(double value) implements Expr {}

  /** The time, {@code t}. */
  record Time() implements Expr {}

  /** A parameter, by its position in the model. */
  record Param(int index, String name) implements Expr {}

  /** A state now, by its position in the model. */
  record StateVar(int index, String name) implements Expr {}

  /** A state at {@code t - lag}, where the lag is a formula of parameters and the time. */
  record Delayed(StateVar state, Expr lag) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(lag);
    }
  }

  /** An input at a time, or a table at any number. */
  record Lookup(Curve curve, Expr argument) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(argument);
    }
  }

  /** A question about a whole run, such as {@code peak(I)}. Only output formulas hold these. */
  record Query(String name, List<Expr> arguments) implements Expr {
    public Query {
      arguments = List.copyOf(arguments);
    }

    @Override
    public List<Expr> children() {
      return arguments;
    }
  }
}
