package org.limen.solver.code;

import org.limen.model.expr.Op;

/**
 * Numbers with a double's digits and a far wider range. Each is a mantissa times a whole number of
 * blocks of 2^512, so that numbers of ordinary size need no shifting, and give a double's bits.
 */
public final class WideArray {
  private static final int BLOCK = 512;
  private static final double UP = 0x1p512;
  private static final double DOWN = 0x1p-512;
  private static final double LARGEST = 0x1p256;
  private static final double SMALLEST = 0x1p-256;
  private static final double LN_2 = Math.log(2);

  /** Powers of two beyond this count as zero or infinite, which keeps exponents within an int. */
  private static final double MOST_DOUBLINGS = 0x1p28;

  private final double[] mantissas;
  private final int[] blocks;

  /** So many zeros. */
  public WideArray(int size) {
    mantissas = new double[size];
    blocks = new int[size];
  }

  /** Sets a number to a double. */
  public void set(int at, double value) {
    put(at, value, 0);
  }

  /** Sets a number to {@code value * 2^(exponent + doublings)}. */
  public void set(int at, double value, int exponent, double doublings) {
    if (!(Math.abs(doublings) < MOST_DOUBLINGS)) {
      put(at, value == 0 ? 0 : value * Math.exp(doublings), 0);
      return;
    }
    double whole = Math.rint(doublings);
    int total = exponent + (int) whole;
    int shift = Math.floorDiv(total + BLOCK / 2, BLOCK);
    put(at, value, shift);
    double factor = doublings == whole ? 1 : Math.exp(LN_2 * (doublings - whole));
    put(at, mantissas[at] * factor * powerOfTwo(total - shift * BLOCK), blocks[at]);
  }

  /** Sets a number from its sign and the natural logarithm of its size. */
  public void setLog(int at, double sign, double logSize) {
    set(at, Math.copySign(1, sign), 0, logSize / LN_2);
  }

  /** Sets a number to one of another array. */
  public void copy(int at, WideArray source, int from) {
    mantissas[at] = source.mantissas[from];
    blocks[at] = source.blocks[from];
  }

  /** The nearest double, which keeps the sign where it is zero. */
  public double value(int at) {
    return blocks[at] == 0 ? mantissas[at] : over(at, 0, 0);
  }

  /** The nearest double that is zero only if the number is. */
  public double nonVanishing(int at) {
    double value = value(at);
    return value == 0 ? signum(at) * Double.MIN_VALUE : value;
  }

  /** A number divided by {@code 2^(exponent + doublings)}. */
  public double over(int at, int exponent, double doublings) {
    double whole = Math.rint(doublings);
    double factor = doublings == whole ? 1 : Math.exp(LN_2 * (doublings - whole));
    int shift = (int) ((double) blocks[at] * BLOCK - exponent - whole);
    double mantissa = mantissas[at] / factor;
    return Math.abs(shift) < Double.MAX_EXPONENT
        ? mantissa * powerOfTwo(shift)
        : Math.scalb(mantissa, shift);
  }

  /** The sign of a number, or 0. */
  public double signum(int at) {
    return Math.signum(mantissas[at]);
  }

  /** The power of two just below a number's size; far below all others for zero. */
  public int exponent(int at) {
    return mantissas[at] == 0
        ? Integer.MIN_VALUE / 2
        : Math.getExponent(mantissas[at]) + BLOCK * blocks[at];
  }

  /** The natural logarithm of a number's size. */
  public double logSize(int at) {
    return Math.log(Math.abs(mantissas[at])) + blocks[at] * (BLOCK * LN_2);
  }

  /** Sets a number to {@code a + sign*b}, all by their positions. */
  public void add(int at, int a, double sign, int b) {
    int gap = blocks[a] - blocks[b];
    double first = mantissas[a];
    double second = sign * mantissas[b];
    if (gap == 0 || second == 0) {
      put(at, first + second, blocks[a]);
    } else if (first == 0) {
      put(at, second, blocks[b]);
    } else if (gap > 0) {
      put(at, first + second * (gap == 1 ? DOWN : 0), blocks[a]);
    } else {
      put(at, first * (gap == -1 ? DOWN : 0) + second, blocks[b]);
    }
  }

  /** Sets a number to an operation on others, all by their positions. */
  void apply(int at, Op op, int a, int b, int c) {
    switch (op) {
      case ADD -> add(at, a, 1, b);
      case SUBTRACT -> add(at, a, -1, b);
      case MULTIPLY -> put(at, mantissas[a] * mantissas[b], blocks[a] + blocks[b]);
      case DIVIDE -> put(at, mantissas[a] / mantissas[b], blocks[a] - blocks[b]);
      case NEGATE -> put(at, -mantissas[a], blocks[a]);
      case ABS -> put(at, Math.abs(mantissas[a]), blocks[a]);
      case IF -> copy(at, this, mantissas[a] != 0 ? b : c);
      default -> {
        if (b < 0) {
          function(at, op, a);
        } else {
          function(at, op, a, b);
        }
      }
    }
  }

  private void function(int at, Op op, int a) {
    double argument = nonVanishing(a);
    if (op == Op.EXP && Math.abs(argument) > LN_2 * Double.MAX_EXPONENT - 1) {
      setLog(at, 1, argument);
    } else if (isDouble(a)) {
      set(at, op.apply(argument));
    } else {
      switch (op) {
        case LN -> set(at, argument > 0 ? logSize(a) : Double.NaN);
        case LOG10 -> set(at, argument > 0 ? logSize(a) / Math.log(10) : Double.NaN);
        case SQRT -> set(at, Math.sqrt(mantissas[a]), blocks[a] * (BLOCK / 2), 0);
        default -> {
          double result = op.apply(argument);
          // As for sin and tanh, which are their argument near zero.
          if (result == argument) {
            copy(at, this, a);
          } else {
            set(at, result);
          }
        }
      }
    }
  }

  private void function(int at, Op op, int a, int b) {
    if (op == Op.POWER) {
      power(at, a, value(b));
    } else if (blocks[a] == 0 && blocks[b] == 0 || op == Op.AND || op == Op.OR) {
      set(at, op.apply(mantissas[a], mantissas[b]));
    } else if (op == Op.MOD) {
      double laps = Math.floor(value(a) / value(b));
      if (laps == 0) {
        copy(at, this, a);
      } else {
        set(at, op.apply(value(a), value(b)));
      }
    } else {
      add(at, a, -1, b);
      double gap = mantissas[at];
      if (op.isComparison() || Double.isNaN(gap)) {
        set(at, op.apply(gap, 0));
      } else {
        copy(at, this, gap > 0 == (op == Op.MAX) ? a : b);
      }
    }
  }

  private void power(int at, int base, double exponent) {
    double plain = Math.pow(value(base), exponent);
    boolean inRange = Math.abs(plain) >= Double.MIN_NORMAL && Double.isFinite(plain);
    if (mantissas[base] == 0 || !Double.isFinite(mantissas[base]) || isDouble(base) && inRange) {
      set(at, plain);
    } else {
      int scale = exponent(base);
      double leading = over(base, scale, 0);
      double doublings = exponent * scale;
      double whole = Math.abs(doublings) < MOST_DOUBLINGS ? Math.rint(doublings) : 0;
      double rest = Math.fma(exponent, scale, -whole);
      set(
          at,
          Math.pow(Math.signum(leading), exponent),
          (int) whole,
          rest + exponent * Math.log(Math.abs(leading)) / LN_2);
    }
  }

  /** Whether a double holds all the digits of a number. */
  private boolean isDouble(int at) {
    return Math.abs(blocks[at]) <= 1;
  }

  private void put(int at, double mantissa, int block) {
    double size = Math.abs(mantissa);
    if (size >= SMALLEST && size < LARGEST) {
      mantissas[at] = mantissa;
      blocks[at] = block;
    } else if (size == 0 || !Double.isFinite(size)) {
      mantissas[at] = mantissa;
      blocks[at] = 0;
    } else if (size < SMALLEST) {
      put(at, mantissa * UP, block - 1);
    } else {
      put(at, mantissa * DOWN, block + 1);
    }
  }

  private static double powerOfTwo(int exponent) {
    return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
  }
}
