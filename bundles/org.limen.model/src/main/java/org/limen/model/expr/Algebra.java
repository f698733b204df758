package org.limen.model.expr;

import java.util.List;
import org.limen.model.expr.Expr.Constant;

/**
 * Builds formulas, folding numbers and dropping zeros and ones. Zero times anything is zero here,
 * even where the other factor would not be finite.
 */
public final class Algebra {
  private Algebra() {}

  public static Expr constant(double value) {
    // Adding 0 turns -0.0 into 0.0, which records tell apart.
    return new Constant(value + 0.0);
  }

  public static boolean isZero(Expr expr) {
    return is(expr, 0);
  }

  public static Expr add(Expr a, Expr b) {
    if (isZero(a) || isZero(b)) {
      return isZero(a) ? b : a;
    }
    return isNegation(b) ? subtract(a, negate(b)) : fold(Op.ADD, a, b);
  }

  /** The sum as a balanced tree, so that thousands of terms stay shallow. */
  public static Expr sum(List<Expr> terms) {
    if (terms.size() <= 16) {
      return terms.stream().reduce(Expr.ZERO, Algebra::add);
    }
    int half = terms.size() / 2;
    return add(sum(terms.subList(0, half)), sum(terms.subList(half, terms.size())));
  }

  public static Expr subtract(Expr a, Expr b) {
    if (isZero(a) || isZero(b)) {
      return isZero(b) ? a : negate(b);
    }
    if (a.equals(b)) {
      return Expr.ZERO;
    }
    return isNegation(b) ? add(a, negate(b)) : fold(Op.SUBTRACT, a, b);
  }

  public static Expr negate(Expr a) {
    return a instanceof Apply apply && apply.op() == Op.NEGATE
        ? apply.argument(0)
        : fold(Op.NEGATE, a);
  }

  public static Expr multiply(Expr a, Expr b) {
    if (isZero(a) || isZero(b)) {
      return Expr.ZERO;
    }
    if (is(a, 1) || is(b, 1)) {
      return is(a, 1) ? b : a;
    }
    if (isNegation(a)) {
      return negate(multiply(negate(a), b));
    }
    return isNegation(b) ? negate(multiply(a, negate(b))) : fold(Op.MULTIPLY, a, b);
  }

  public static Expr divide(Expr a, Expr b) {
    if (is(b, 1) || isZero(a) && !isZero(b)) {
      return a;
    }
    return isNegation(a) ? negate(divide(negate(a), b)) : fold(Op.DIVIDE, a, b);
  }

  public static Expr power(Expr base, Expr exponent) {
    if (isZero(exponent) || is(base, 1)) {
      return Expr.ONE;
    }
    return is(exponent, 1) ? base : fold(Op.POWER, base, exponent);
  }

  public static Expr choose(Expr condition, Expr then, Expr otherwise) {
    if (condition instanceof Constant(double value)) {
      return value != 0 ? then : otherwise;
    }
    return then.equals(otherwise) ? then : Apply.of(Op.IF, condition, then, otherwise);
  }

  public static Expr apply(Op op, Expr... arguments) {
    return apply(op, List.of(arguments));
  }

  /** Any operation, simplified. */
  public static Expr apply(Op op, List<Expr> arguments) {
    Expr first = arguments.get(0);
    return switch (op) {
      case ADD -> add(first, arguments.get(1));
      case SUBTRACT -> subtract(first, arguments.get(1));
      case MULTIPLY -> multiply(first, arguments.get(1));
      case DIVIDE -> divide(first, arguments.get(1));
      case POWER -> power(first, arguments.get(1));
      case NEGATE -> negate(first);
      case IF -> choose(first, arguments.get(1), arguments.get(2));
      default -> op.arity() == 1 ? fold(op, first) : fold(op, first, arguments.get(1));
    };
  }

  private static Expr fold(Op op, Expr a) {
    return a instanceof Constant(double value) ? constant(op.apply(value)) : Apply.of(op, a);
  }

  private static Expr fold(Op op, Expr a, Expr b) {
    return a instanceof Constant(double x) && b instanceof Constant(double y)
        ? constant(op.apply(x, y))
        : Apply.of(op, a, b);
  }

  private static boolean is(Expr expr, double number) {
    return expr instanceof Constant(double value) && value == number;
  }

  private static boolean isNegation(Expr expr) {
    return expr instanceof Apply apply && apply.op() == Op.NEGATE
        || expr instanceof Constant(double value) && value < 0;
  }
}
