package org.limen.model.expr;

import java.util.Arrays;
import java.util.Optional;

/** The operators and built-in functions: how each is written, and what it computes. */
public enum Op {
  OR("or", 2, 1),
  AND("and", 2, 2),
  NOT("not", 1, 3),
  LESS("<", 2, 4),
  LESS_OR_EQUAL("<=", 2, 4),
  GREATER(">", 2, 4),
  GREATER_OR_EQUAL(">=", 2, 4),
  EQUAL("==", 2, 4),
  NOT_EQUAL("!=", 2, 4),
  ADD("+", 2, 5),
  SUBTRACT("-", 2, 5),
  MULTIPLY("*", 2, 6),
  DIVIDE("/", 2, 6),
  NEGATE("-", 1, 7),
  POWER("^", 2, 8),
  IF("if", 3),
  MIN("min", 2),
  MAX("max", 2),
  MOD("mod", 2),
  EXP("exp", 1),
  LN("ln", 1),
  LOG10("log10", 1),
  SQRT("sqrt", 1),
  ABS("abs", 1),
  FLOOR("floor", 1),
  CEIL("ceil", 1),
  SIN("sin", 1),
  COS("cos", 1),
  TAN("tan", 1),
  ASIN("asin", 1),
  ACOS("acos", 1),
  ATAN("atan", 1),
  SINH("sinh", 1),
  COSH("cosh", 1),
  TANH("tanh", 1);

  /** The precedence of names, numbers and function calls, which never need brackets. */
  public static final int TIGHTEST = 9;

  private final String symbol;
  private final int arity;
  private final int precedence;

  Op(String symbol, int arity) {
    this(symbol, arity, TIGHTEST);
  }

  Op(String symbol, int arity, int precedence) {
    this.symbol = symbol;
    this.arity = arity;
    this.precedence = precedence;
  }

  /** The built-in function of that name. */
  public static Optional<Op> function(String name) {
    String symbol = "log".equals(name) ? LN.symbol : name;
    return Arrays.stream(values())
        .filter(op -> op.isFunction() && op.symbol.equals(symbol))
        .findAny();
  }

  public String symbol() {
    return symbol;
  }

  public int arity() {
    return arity;
  }

  /** Higher binds tighter. */
  public int precedence() {
    return precedence;
  }

  public boolean isFunction() {
    return precedence == TIGHTEST;
  }

  public boolean isComparison() {
    return precedence == LESS.precedence;
  }

  /** Whether the result is true or false. */
  public boolean isCondition() {
    return precedence <= LESS.precedence;
  }

  /** Whether the result can jump as the arguments move smoothly. */
  public boolean jumps() {
    return isCondition() || this == FLOOR || this == CEIL || this == MOD;
  }

  /** The value of an operation of one argument. */
  public double apply(double a) {
    return switch (this) {
      case NOT -> truth(a == 0);
      case NEGATE -> -a;
      case EXP -> Math.exp(a);
      case LN -> Math.log(a);
      case LOG10 -> Math.log10(a);
      case SQRT -> Math.sqrt(a);
      case ABS -> Math.abs(a);
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      default -> throw new IllegalStateException(this + " takes " + arity + " arguments");
    };
  }

  /** The value of an operation of two arguments. {@code mod} takes the sign of its divisor. */
  public double apply(double a, double b) {
    return switch (this) {
      case OR -> truth(a != 0 || b != 0);
      case AND -> truth(a != 0 && b != 0);
      case LESS -> truth(a < b);
      case LESS_OR_EQUAL -> truth(a <= b);
      case GREATER -> truth(a > b);
      case GREATER_OR_EQUAL -> truth(a >= b);
      case EQUAL -> truth(a == b);
      case NOT_EQUAL -> truth(a != b);
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> Math.pow(a, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case MOD -> a - b * Math.floor(a / b);
      default -> throw new IllegalStateException(this + " takes " + arity + " arguments");
    };
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }
}
