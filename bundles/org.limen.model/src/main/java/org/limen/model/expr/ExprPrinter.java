package org.limen.model.expr;

import java.util.List;
import org.limen.model.Numbers;

/** Writes a formula in the model language, with no more brackets than it needs. */
public final class ExprPrinter {
  private final StringBuilder out = new StringBuilder();
  private final int limit;

  private ExprPrinter(int limit) {
    this.limit = limit;
  }

  /** The whole text, with named formulas by their names. */
  public static String text(Expr expr) {
    return brief(expr, Integer.MAX_VALUE);
  }

  /** The text, cut short with an ellipsis past so many characters. */
  public static String brief(Expr expr, int limit) {
    ExprPrinter printer = new ExprPrinter(limit);
    printer.write(expr, 0);
    return printer.out.length() > limit
        ? printer.out.substring(0, limit) + "…"
        : printer.out.toString();
  }

  /** How tightly the formula's outermost operation binds, as {@link Op#precedence}. */
  public static int precedence(Expr expr) {
    return switch (expr) {
      case Apply apply -> apply.op().precedence();
      case Expr.Constant number when number.value() < 0 -> Op.NEGATE.precedence();
      default -> Op.TIGHTEST;
    };
  }

  private void write(Expr expr, int leastPrecedence) {
    if (out.length() > limit) {
      return;
    }
    boolean brackets = precedence(expr) < leastPrecedence;
    out.append(brackets ? "(" : "");
    switch (expr) {
      case Expr.Constant number ->
          out.append(number.value() == Math.PI ? "pi" : Numbers.exact(number.value()));
      case Expr.Time time -> out.append('t');
      case Expr.Param parameter -> out.append(parameter.name());
      case Expr.StateVar state -> out.append(state.name());
      case Named named -> out.append(named.name());
      case Expr.Delayed delayed ->
          call(delayed.state().name(), List.of(Apply.of(Op.SUBTRACT, Expr.TIME, delayed.lag())));
      case Expr.Lookup lookup -> call(lookup.curve().name(), lookup.children());
      case Expr.Query query -> call(query.name(), query.arguments());
      case Apply apply -> operation(apply);
    }
    out.append(brackets ? ")" : "");
  }

  private void operation(Apply apply) {
    Op op = apply.op();
    int precedence = op.precedence();
    if (op.isFunction()) {
      call(op.symbol(), apply.children());
    } else if (op.arity() == 1) {
      out.append(op == Op.NOT ? "not " : "-");
      // -a*b is the same number however it is grouped.
      boolean product = precedence(apply.argument(0)) == Op.MULTIPLY.precedence();
      write(apply.argument(0), product ? 0 : precedence + 1);
    } else {
      boolean tight = precedence >= Op.MULTIPLY.precedence();
      write(apply.argument(0), op == Op.POWER || op.isComparison() ? precedence + 1 : precedence);
      out.append(tight ? op.symbol() : " " + op.symbol() + " ");
      write(apply.argument(1), rightPrecedence(op, apply.argument(1)));
    }
  }

  private static int rightPrecedence(Op op, Expr right) {
    if (precedence(right) == Op.NEGATE.precedence() && !op.isCondition()) {
      return Op.TIGHTEST;
    }
    boolean regroups = op == Op.ADD || op == Op.MULTIPLY || op == Op.POWER;
    return regroups ? op.precedence() : op.precedence() + 1;
  }

  private void call(String name, List<Expr> arguments) {
    out.append(name).append('(');
    for (int i = 0; i < arguments.size(); i++) {
      out.append(i > 0 ? ", " : "");
      write(arguments.get(i), 0);
    }
    out.append(')');
  }
}
