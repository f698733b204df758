package org.limen.model.expr;

import static org.limen.model.expr.Algebra.add;
import static org.limen.model.expr.Algebra.choose;
import static org.limen.model.expr.Algebra.constant;
import static org.limen.model.expr.Algebra.divide;
import static org.limen.model.expr.Algebra.isZero;
import static org.limen.model.expr.Algebra.multiply;
import static org.limen.model.expr.Algebra.negate;
import static org.limen.model.expr.Algebra.power;
import static org.limen.model.expr.Algebra.subtract;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Symbolic derivatives in forward mode. Jumps count as flat, and a kink takes the slope on its
 * right. Use one instance for all the formulas of a model: it remembers shared parts.
 */
public final class Derivative implements UnaryOperator<Expr> {
  private static final Expr TWO = constant(2);

  private final UnaryOperator<Expr> leafDerivative;
  private final Map<Expr, Expr> done = new HashMap<>();

  private Derivative(UnaryOperator<Expr> leafDerivative) {
    this.leafDerivative = leafDerivative;
  }

  /** The partial derivative by a parameter, a state, a delayed state or the time. */
  public static Derivative by(Expr variable) {
    return new Derivative(leaf -> leaf.equals(variable) ? Expr.ONE : Expr.ZERO);
  }

  /** The derivative in a direction, given as the derivative of each leaf that is not a number. */
  public static Derivative along(UnaryOperator<Expr> leafDerivative) {
    return new Derivative(leafDerivative);
  }

  @Override
  public Expr apply(Expr expr) {
    Expr result = done.get(expr);
    if (result == null) {
      result =
          switch (expr) {
            case Expr.Constant number -> Expr.ZERO;
            case Named named -> apply(named.body());
            case Apply operation -> ofOperation(operation);
            case Expr.Lookup lookup -> ofLookup(lookup);
            default -> leafDerivative.apply(expr);
          };
      done.put(expr, result);
    }
    return result;
  }

  private Expr ofLookup(Expr.Lookup f) {
    Expr da = apply(f.argument());
    return isZero(da) || f.curve().isStepped()
        ? Expr.ZERO
        : multiply(new Expr.Lookup(f.curve().derivative(), f.argument()), da);
  }

  private Expr ofOperation(Apply f) {
    if (f.op() == Op.IF) {
      return choose(f.argument(0), apply(f.argument(1)), apply(f.argument(2)));
    }
    if (f.op().jumps() && f.op() != Op.MOD) {
      return Expr.ZERO;
    }
    Expr da = apply(f.argument(0));
    if (f.op().arity() == 1) {
      return isZero(da) ? Expr.ZERO : ofUnary(f, f.argument(0), da);
    }
    Expr db = apply(f.argument(1));
    return isZero(da) && isZero(db) ? Expr.ZERO : ofBinary(f, da, db);
  }

  private static Expr ofBinary(Apply f, Expr da, Expr db) {
    Expr a = f.argument(0);
    Expr b = f.argument(1);
    return switch (f.op()) {
      case ADD -> add(da, db);
      case SUBTRACT -> subtract(da, db);
      case MULTIPLY -> add(multiply(da, b), multiply(a, db));
      case DIVIDE -> divide(subtract(da, multiply(f, db)), b);
      case POWER -> add(multiply(slopeInBase(a, b), da), multiply(slopeInExponent(f, a), db));
      case MIN -> ofExtreme(Op.LESS, f, da, db);
      case MAX -> ofExtreme(Op.GREATER, f, da, db);
      case MOD -> subtract(da, multiply(Algebra.apply(Op.FLOOR, divide(a, b)), db));
      default -> throw new IllegalArgumentException("No rule for " + f.op());
    };
  }

  private static Expr slopeInBase(Expr base, Expr exponent) {
    Expr slope = multiply(exponent, power(base, subtract(exponent, Expr.ONE)));
    // x^0 is flat even at x = 0, where the general rule gives 0 times infinity.
    return choose(Algebra.apply(Op.EQUAL, exponent, Expr.ZERO), Expr.ZERO, slope);
  }

  private static Expr slopeInExponent(Apply f, Expr base) {
    Expr slope = multiply(f, Algebra.apply(Op.LN, base));
    return choose(Algebra.apply(Op.EQUAL, base, Expr.ZERO), Expr.ZERO, slope);
  }

  /** At a tie, as in max(0, I) at I = 0, the slope of whichever argument is about to win. */
  private static Expr ofExtreme(Op wins, Apply f, Expr da, Expr db) {
    Expr a = f.argument(0);
    Expr b = f.argument(1);
    Expr tie = Algebra.apply(f.op(), da, db);
    return choose(Algebra.apply(wins, a, b), da, choose(Algebra.apply(wins, b, a), db, tie));
  }

  private static Expr ofUnary(Apply f, Expr a, Expr da) {
    return switch (f.op()) {
      case NEGATE -> negate(da);
      case EXP -> multiply(f, da);
      case LN -> divide(da, a);
      case LOG10 -> divide(da, multiply(constant(Math.log(10)), a));
      case SQRT -> divide(da, multiply(TWO, f));
      case ABS -> ofExtreme(Op.GREATER, Apply.of(Op.MAX, a, negate(a)), da, negate(da));
      case SIN -> multiply(Algebra.apply(Op.COS, a), da);
      case COS -> negate(multiply(Algebra.apply(Op.SIN, a), da));
      case TAN -> multiply(add(Expr.ONE, power(f, TWO)), da);
      case ASIN -> divide(da, Algebra.apply(Op.SQRT, subtract(Expr.ONE, power(a, TWO))));
      case ACOS -> negate(divide(da, Algebra.apply(Op.SQRT, subtract(Expr.ONE, power(a, TWO)))));
      case ATAN -> divide(da, add(Expr.ONE, power(a, TWO)));
      case SINH -> multiply(Algebra.apply(Op.COSH, a), da);
      case COSH -> multiply(Algebra.apply(Op.SINH, a), da);
      case TANH -> multiply(subtract(Expr.ONE, power(f, TWO)), da);
      default -> throw new IllegalArgumentException("No rule for " + f.op());
    };
  }
}
