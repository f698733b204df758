package org.limen.model.expr;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Evaluates formulas at one point, without compiling them. For set-up and checks, not for loops.
 */
public final class Evaluator {
  private final ToDoubleFunction<Expr> leafValue;
  private final Map<Expr, Double> done = new IdentityHashMap<>();

  /** Takes the value of each leaf that is not a number from the caller. */
  public Evaluator(ToDoubleFunction<Expr> leafValue) {
    this.leafValue = leafValue;
  }

  /** For formulas of parameters alone. */
  public static Evaluator of(double[] parameters) {
    return at(Double.NaN, new double[0], parameters);
  }

  /** For a state that has always been as it is: a delayed state equals the present one. */
  public static Evaluator at(double time, double[] state, double[] parameters) {
    return new Evaluator(
        leaf ->
            switch (leaf) {
              case Expr.Time now -> time;
              case Expr.Param parameter -> parameters[parameter.index()];
              default -> state[Exprs.stateRead(leaf)];
            });
  }

  public double value(Expr expr) {
    return switch (expr) {
      case Expr.Constant number -> number.value();
      case Named named -> value(named.body());
      case Apply operation -> remembered(operation);
      case Expr.Lookup lookup -> lookup.curve().value(value(lookup.argument()));
      default -> leafValue.applyAsDouble(expr);
    };
  }

  private double remembered(Apply operation) {
    Double known = done.get(operation);
    if (known != null) {
      return known;
    }
    double first = value(operation.argument(0));
    double result =
        switch (operation.op().arity()) {
          case 1 -> operation.op().apply(first);
          case 2 -> operation.op().apply(first, value(operation.argument(1)));
          default -> value(operation.argument(first != 0 ? 1 : 2));
        };
    done.put(operation, result);
    return result;
  }
}
