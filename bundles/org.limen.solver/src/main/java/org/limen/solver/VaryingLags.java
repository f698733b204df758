package org.limen.solver;

import java.util.Arrays;
import org.limen.model.Range;
import org.limen.solver.code.Tape;
import org.limen.solver.event.IntervalTape;

/**
 * The lags of a run that follow the time or an input, and the times at which they bring a jump
 * back. An echo that this misses is left to the error control.
 */
final class VaryingLags {
  /** Jumps in this derivative and higher ones are left to the error control. */
  private static final int SMOOTH_ENOUGH = 5;

  /** A span is cut into so many parts, to bound a lag over a run and to look for echoes. */
  private static final int RUN_PARTS = 256;

  private static final int STRETCH_PARTS = 8;
  private static final double[] NO_STATE = {};

  private final Program program;
  private final double[] parameters;
  private final int[] reads;
  private final double[] scratch;
  private final IntervalTape intervals;
  private double[] jumps = new double[16];
  private int[] orders = new int[16];
  private int count;
  private double echo;
  private int echoOrder;
  private double origin;

  VaryingLags(Program program, double[] parameters) {
    this.program = program;
    this.parameters = parameters;
    reads = program.varyingLags.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
    int longest =
        program.varyingLags.values().stream()
            .mapToInt(lag -> Math.max(lag.held().size(), lag.written().size()))
            .max()
            .orElse(0);
    scratch = new double[longest];
    intervals = new IntervalTape(longest);
  }

  /**
   * One lag's code.
   *
   * @param held for the stretch in hand, with its modes and pieces
   * @param written for any time
   */
  record Code(Tape held, Tape written) {}

  boolean isEmpty() {
    return reads.length == 0;
  }

  /** The positions of the reads whose lags vary. */
  int[] reads() {
    return reads;
  }

  void reset(double from) {
    origin = from;
    count = 0;
    echo = Double.POSITIVE_INFINITY;
  }

  /** A lag within the stretch in hand. */
  double at(Code code, int read, double t) {
    double lag = code.held.value(t, NO_STATE, parameters, scratch);
    if (!(lag > -Times.rounding(t, Math.abs(origin) + 1) && Double.isFinite(lag))) {
      throw Failures.badLag(program.reads.get(read), lag, t);
    }
    return Math.max(0, lag);
  }

  /** Bounds on a lag within the stretch in hand. */
  Range within(Code code, double from, double to) {
    return bound(code.held, from, to);
  }

  /** Bounds on a lag over a whole run. They may be loose, or even endless. */
  Range over(Code code, double from, double to) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = 0;
    Range run = new Range(from, to);
    for (int part = 0; part < RUN_PARTS; part++) {
      Range here =
          bound(code.written, run.at(part / (double) RUN_PARTS), run.at((part + 1.0) / RUN_PARTS));
      least = Math.min(least, here.low());
      greatest = Math.max(greatest, here.high());
    }
    return new Range(Math.max(0, least), greatest);
  }

  /** Notes that the derivative of this order jumps, at a time after those noted before. */
  void jump(double t, int order) {
    if (isEmpty() || order >= SMOOTH_ENOUGH || count > 0 && t <= jumps[count - 1]) {
      return;
    }
    if (count == jumps.length) {
      jumps = Arrays.copyOf(jumps, 2 * count);
      orders = Arrays.copyOf(orders, 2 * count);
    }
    jumps[count] = t;
    orders[count++] = order;
  }

  /** The first time in a stretch at which a read passes a jump, or else its end. */
  double nextEcho(double from, double to) {
    echo = Double.POSITIVE_INFINITY;
    double start = from + 4 * Times.rounding(from, Math.abs(origin) + 1);
    for (int read : reads) {
      if (start < Math.min(to, echo)) {
        search(program.varyingLags.get(read), start, Math.min(to, echo));
      }
    }
    return Math.min(to, echo);
  }

  /** The lower of an order and that of the echo at a time, if there is one. */
  int pass(double t, int order) {
    return echo <= t ? Math.min(order, echoOrder) : order;
  }

  private void search(Code code, double from, double to) {
    int passed = passed(code, from);
    double inside = from;
    for (int part = 1; part <= STRETCH_PARTS; part++) {
      double outside = part == STRETCH_PARTS ? to : from + (to - from) * part / STRETCH_PARTS;
      if (passed(code, outside) != passed) {
        for (double middle = 0.5 * (inside + outside);
            inside < middle && middle < outside;
            middle = 0.5 * (inside + outside)) {
          if (passed(code, middle) == passed) {
            inside = middle;
          } else {
            outside = middle;
          }
        }
        echo = outside;
        echoOrder = orders[Math.min(passed, passed(code, outside))] + 1;
        return;
      }
      inside = outside;
    }
  }

  /** How many jumps lie at or before the time that is read. */
  private int passed(Code code, double t) {
    int found =
        Arrays.binarySearch(jumps, 0, count, t - code.held.value(t, NO_STATE, parameters, scratch));
    return found >= 0 ? found + 1 : -found - 1;
  }

  private Range bound(Tape tape, double from, double to) {
    intervals.run(tape, from, to, NO_STATE, NO_STATE, parameters);
    return new Range(intervals.low(tape.output(0)), intervals.high(tape.output(0)));
  }
}
