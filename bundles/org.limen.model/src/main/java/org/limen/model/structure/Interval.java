package org.limen.model.structure;

import org.limen.model.expr.Op;

/**
 * Bounds on a formula's value. As in {@link org.limen.model.expr.Algebra}, zero times or over
 * anything is zero.
 */
record Interval(double low, double high) {
  static final Interval ZERO = new Interval(0, 0);
  static final Interval ANY = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  static final Interval NON_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);
  static final Interval POSITIVE = new Interval(Double.MIN_NORMAL, Double.POSITIVE_INFINITY);

  private static final Interval ONE = new Interval(1, 1);
  private static final Interval EITHER = new Interval(0, 1);

  Interval {
    // Adding 0 turns -0.0 into 0.0, which records tell apart.
    low = Double.isNaN(low) ? Double.NEGATIVE_INFINITY : low + 0.0;
    high = Double.isNaN(high) ? Double.POSITIVE_INFINITY : high + 0.0;
  }

  static Interval of(double value) {
    return new Interval(value, value);
  }

  boolean isPoint() {
    return low == high;
  }

  boolean isZero() {
    return low == 0 && high == 0;
  }

  boolean excludesZero() {
    return low > 0 || high < 0;
  }

  Interval choose(Interval then, Interval otherwise) {
    if (isZero() || excludesZero()) {
      return isZero() ? otherwise : then;
    }
    return new Interval(Math.min(then.low, otherwise.low), Math.max(then.high, otherwise.high));
  }

  Interval apply(Op op) {
    if (isPoint()) {
      return of(op.apply(low));
    }
    return switch (op) {
      case NOT -> truth(false, excludesZero());
      case NEGATE -> new Interval(-high, -low);
      case ABS -> new Interval(Math.max(0, Math.max(low, -high)), Math.max(-low, high));
      case SIN, COS -> new Interval(-1, 1);
      case TAN -> ANY;
      case COSH -> new Interval(1, Double.POSITIVE_INFINITY);
      case ACOS -> new Interval(0, Math.PI);
      case SQRT -> new Interval(Math.sqrt(Math.max(0, low)), Math.sqrt(high));
      case EXP, LN, LOG10, FLOOR, CEIL, ASIN, ATAN, SINH, TANH ->
          new Interval(op.apply(low), op.apply(high));
      default -> ANY;
    };
  }

  Interval apply(Op op, Interval b) {
    if (op == Op.MULTIPLY && (isZero() || b.isZero()) || op == Op.DIVIDE && isZero()) {
      return ZERO;
    }
    if (isPoint() && b.isPoint()) {
      return of(op.apply(low, b.low));
    }
    return switch (op) {
      case ADD, MIN, MAX -> new Interval(op.apply(low, b.low), op.apply(high, b.high));
      case SUBTRACT -> new Interval(low - b.high, high - b.low);
      case MULTIPLY -> times(b);
      case DIVIDE -> times(b.inverse());
      case POWER -> raised(b);
      case MOD -> new Interval(Math.min(0, b.low), Math.max(0, b.high));
      case OR -> truth(excludesZero() || b.excludesZero(), isZero() && b.isZero());
      case AND -> truth(excludesZero() && b.excludesZero(), isZero() || b.isZero());
      case LESS -> truth(high < b.low, low >= b.high);
      case LESS_OR_EQUAL -> truth(high <= b.low, low > b.high);
      case GREATER -> b.apply(Op.LESS, this);
      case GREATER_OR_EQUAL -> b.apply(Op.LESS_OR_EQUAL, this);
      case EQUAL -> truth(false, high < b.low || low > b.high);
      case NOT_EQUAL -> truth(high < b.low || low > b.high, false);
      default -> ANY;
    };
  }

  private Interval times(Interval b) {
    double p = product(low, b.low);
    double q = product(low, b.high);
    double r = product(high, b.low);
    double s = product(high, b.high);
    return new Interval(
        Math.min(Math.min(p, q), Math.min(r, s)), Math.max(Math.max(p, q), Math.max(r, s)));
  }

  /** It never underflows, so that a product of positive numbers stays positive. */
  private static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : Math.copySign(Math.max(Double.MIN_VALUE, Math.abs(a * b)), a * b);
  }

  private Interval inverse() {
    if (low >= 0) {
      return new Interval(Math.max(Double.MIN_VALUE, 1 / high), 1 / low);
    }
    return high <= 0 ? apply(Op.NEGATE).inverse().apply(Op.NEGATE) : ANY;
  }

  private Interval raised(Interval b) {
    if (equals(ONE)) {
      return ONE;
    }
    boolean whole = b.isPoint() && b.low == Math.rint(b.low);
    if (low < 0 && whole) {
      return b.low % 2 == 0 ? apply(Op.ABS).raised(b) : b.low == 1 ? this : ANY;
    }
    if (low < 0) {
      return b.isPoint() ? NON_NEGATIVE : ANY;
    }
    double p = Math.pow(low, b.low);
    double q = Math.pow(low, b.high);
    double r = Math.pow(high, b.low);
    double s = Math.pow(high, b.high);
    return new Interval(
        Math.max(0, new Interval(Math.min(Math.min(p, q), Math.min(r, s)), 0).low),
        Math.max(Math.max(p, q), Math.max(r, s)));
  }

  private static Interval truth(boolean always, boolean never) {
    return always ? ONE : never ? ZERO : EITHER;
  }
}
