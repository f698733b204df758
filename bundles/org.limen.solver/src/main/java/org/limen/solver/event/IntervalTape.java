package org.limen.solver.event;

import org.limen.model.Range;
import org.limen.model.expr.Op;
import org.limen.solver.code.Tape;

/**
 * Runs a tape on intervals (Moore, Interval Analysis, 1966). Ends are not rounded outwards, and an
 * interval that cannot be bounded is the whole line.
 */
public final class IntervalTape {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final double[] low;
  private final double[] high;
  private int at;

  public IntervalTape(int size) {
    low = new double[size];
    high = new double[size];
  }

  public double low(int node) {
    return low[node];
  }

  public double high(int node) {
    return high[node];
  }

  public void run(
      Tape tape, double from, double to, double[] inputLow, double[] inputHigh, double[] p) {
    for (at = 0; at < tape.size(); at++) {
      bound(tape.node(at), from, to, inputLow, inputHigh, p);
    }
  }

  /** Bounds again the nodes at some ascending positions, and takes the others as they are. */
  public void run(
      Tape tape,
      int[] positions,
      double from,
      double to,
      double[] inputLow,
      double[] inputHigh,
      double[] p) {
    for (int position : positions) {
      at = position;
      bound(tape.node(at), from, to, inputLow, inputHigh, p);
    }
  }

  private void bound(
      Tape.Node node, double from, double to, double[] inputLow, double[] inputHigh, double[] p) {
    // The commonest nodes come first, since a pattern switch costs more than their arithmetic.
    if (node instanceof Tape.Operation operation) {
      operate(operation);
    } else if (node instanceof Tape.Input input) {
      span(inputLow[input.index()], inputHigh[input.index()]);
    } else if (node instanceof Tape.Setting setting) {
      span(p[setting.index()], p[setting.index()]);
    } else if (node instanceof Tape.Lookup lookup) {
      Range range = lookup.curve().range(low[lookup.argument()], high[lookup.argument()]);
      span(range.low(), range.high());
    } else if (node instanceof Tape.Literal literal) {
      span(literal.value(), literal.value());
    } else {
      span(from, to);
    }
  }

  private void operate(Tape.Operation operation) {
    int first = operation.first();
    int second = operation.second();
    if (operation.op() == Op.MULTIPLY && isPlain(first) && isPlain(second)) {
      low[at] = low[first] * low[second];
      high[at] = high[first] * high[second];
    } else if (operation.op() == Op.IF) {
      choose(low[first], high[first], second, operation.third());
    } else if (second < 0) {
      unary(operation.op(), low[first], high[first]);
    } else if (operation.op() == Op.MULTIPLY && first == second) {
      even(Op.ABS, low[first], high[first]);
      span(low[at] * low[at], high[at] * high[at]);
    } else {
      double least = operation.op() == Op.POWER ? flushed(low[first]) : low[first];
      binary(operation.op(), least, high[first], low[second], high[second]);
    }
  }

  private boolean isPlain(int node) {
    return low[node] >= 0 && high[node] < INFINITY;
  }

  private void choose(double a, double b, int then, int otherwise) {
    int one = a == 0 && b == 0 ? otherwise : then;
    int other = holdsZero(a, b) ? otherwise : then;
    span(Math.min(low[one], low[other]), Math.max(high[one], high[other]));
  }

  private void unary(Op op, double a, double b) {
    switch (op) {
      case ABS, COSH, NOT -> even(op, a, b);
      case SIN -> wave(op, a, b, Math.PI / 2);
      case COS -> wave(op, a, b, 0);
      case TAN -> {
        if (passes(a, b, Math.PI / 2, Math.PI)) {
          span(-INFINITY, INFINITY);
        } else {
          span(Math.tan(a), Math.tan(b));
        }
      }
      case SQRT, LN, LOG10 -> span(op.apply(Math.max(flushed(a), 0)), op.apply(b));
      default -> span(op.apply(a), op.apply(b));
    }
  }

  private void binary(Op op, double a, double b, double c, double d) {
    if (op.isCondition()) {
      condition(op, a, b, c, d);
      return;
    }
    if (op == Op.MOD && c == d && c > 0) {
      boolean oneTurn = Math.floor(a / c) == Math.floor(b / c);
      span(oneTurn ? op.apply(a, c) : 0, oneTurn ? op.apply(b, c) : c);
      return;
    }
    boolean unbounded =
        op == Op.DIVIDE && holdsZero(c, d) || op == Op.MOD || op == Op.POWER && a < 0 && c != d;
    if (unbounded) {
      span(-INFINITY, INFINITY);
      return;
    }
    span(op.apply(a, c), op.apply(b, d));
    include(op.apply(a, d));
    include(op.apply(b, c));
    if (op == Op.POWER && holdsZero(a, b)) {
      include(Math.pow(0.0, c));
      include(Math.pow(-0.0, c));
    }
  }

  private void condition(Op op, double a, double b, double c, double d) {
    boolean decided =
        op.isComparison()
            ? b < c || d < a || a == b && c == d
            : (a == b || !holdsZero(a, b)) && (c == d || !holdsZero(c, d));
    span(decided ? op.apply(a, c) : 0, decided ? op.apply(a, c) : 1);
  }

  private void even(Op op, double a, double b) {
    span(op.apply(a), op.apply(b));
    if (holdsZero(a, b)) {
      include(op.apply(0));
    }
  }

  private void wave(Op op, double a, double b, double crest) {
    span(op.apply(a), op.apply(b));
    if (passes(a, b, crest, 2 * Math.PI)) {
      high[at] = 1;
    }
    if (passes(a, b, crest + Math.PI, 2 * Math.PI)) {
      low[at] = -1;
    }
  }

  /** The least double stands for any positive number, and roots and logarithms would tell. */
  private static double flushed(double low) {
    return low > 0 && low < Double.MIN_NORMAL ? 0 : low;
  }

  private static boolean passes(double a, double b, double point, double period) {
    return Math.ceil((a - point) / period) <= Math.floor((b - point) / period);
  }

  private static boolean holdsZero(double a, double b) {
    return a <= 0 && b >= 0;
  }

  private void span(double one, double other) {
    if (one <= other) {
      low[at] = one;
      high[at] = other;
      return;
    }
    low[at] = INFINITY;
    high[at] = -INFINITY;
    include(one);
    include(other);
  }

  private void include(double value) {
    boolean unknown = Double.isNaN(value);
    low[at] = unknown ? -INFINITY : Math.min(low[at], value);
    high[at] = unknown ? INFINITY : Math.max(high[at], value);
  }
}
