package org.limen.chance.runs;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.limen.solver.event.IntervalTape;

/**
 * Bounds on every rate, which hold while each state stays in a box around its present value and the
 * time in a window. They seldom change, so that an event seldom needs any formula worked out.
 */
final class RateBounds {
  /** A box reaches so many square roots of a count either way: few exits, yet few near misses. */
  private static final double REACH = 2;

  /** A window is renewed for about the cost of so many near misses. */
  private static final double MISSES_PER_WINDOW = 8;

  /** The share of a run's times to which a trigger is located. */
  private static final double INSTANT = 1e-11;

  /** Locating one takes a few of the shortest windows, but never so many in a row. */
  private static final int MOST_INSTANTS = 10_000;

  final double[] low;
  final double[] high;
  final Lottery lottery;

  /** When the window ends. */
  double until;

  private final RunState run;
  private final StochasticModel code;
  private final Watches watches;
  private final Drift drift;
  private final IntervalTape intervals;
  private final Reach.Reached withTime;
  private final double[] largestChange;
  private final boolean[] timed;
  private final double end;
  private final double instant;
  private boolean[] leapt;
  private double since;
  private double width;
  private int instants;

  /**
   * @param timed the events whose time must be known, so that none of their tickets is sure
   */
  RateBounds(RunState run, Watches watches, Drift drift, boolean[] timed, double from, double to) {
    this.run = run;
    this.watches = watches;
    this.drift = drift;
    this.timed = timed;
    code = run.code;
    end = to;
    instant = INSTANT * Math.max(Math.abs(from), Math.abs(to));
    low = new double[run.x.length];
    high = new double[run.x.length];
    lottery = new Lottery(code.events);
    intervals = new IntervalTape(code.tape.size());
    withTime = run.reach.fromTimeAnd(IntStream.of(code.steering));
    largestChange = code.largestChanges();
    leapt = new boolean[code.events];
  }

  /** The events whose rates change between events. */
  IntStream eventsThatVary() {
    return IntStream.of(withTime.formulas()).filter(formula -> formula < code.events);
  }

  void reset() {
    width = end - run.t;
    instants = 0;
    Arrays.fill(low, Double.NEGATIVE_INFINITY);
    Arrays.fill(high, Double.POSITIVE_INFINITY);
  }

  /** Leaves these events to the leaps from now on. */
  void leaveOut(boolean[] events) {
    if (!Arrays.equals(events, leapt)) {
      leapt = events.clone();
      run.unsettled = true;
    }
  }

  /** Makes the bounds hold now, after a pulse or a leap, or at the end of a window. */
  void renew() {
    if (run.unsettled) {
      run.unsettled = false;
      for (int i = code.felt.nextSetBit(0); i >= 0; i = code.felt.nextSetBit(i + 1)) {
        box(i, true);
      }
      since = run.t;
      until = run.t;
      intervals.run(code.tape, since, until, low, high, run.parameters);
      lottery.clear();
      for (int formula = 0; formula < code.tape.outputs(); formula++) {
        take(formula);
      }
    }
    if (run.t >= until) {
      openWindow();
    }
  }

  /** Follows a state that may have left its box. */
  void follow(int state) {
    if (run.x[state] < low[state] || run.x[state] > high[state]) {
      move(state, true);
    }
  }

  /** The same for all, after a leap. */
  void followAll() {
    for (int i = code.felt.nextSetBit(0);
        i >= 0 && !run.unsettled;
        i = code.felt.nextSetBit(i + 1)) {
      if (!code.moving.get(i)) {
        follow(i);
      }
    }
  }

  private void move(int state, boolean wide) {
    box(state, wide);
    Reach.Reached reached = run.reach.from(state);
    intervals.run(code.tape, reached.nodes(), since, until, low, high, run.parameters);
    for (int formula : reached.formulas()) {
      take(formula);
    }
  }

  /** Zero has a box of its own, so that dying out and returning are both noticed. */
  private void box(int state, boolean wide) {
    double count = run.x[state];
    boolean fixed = !wide || count == 0 || !code.jumps.counts().isCounted(state);
    double reach = fixed ? 0 : Math.floor(REACH * Math.sqrt(count * largestChange[state]));
    low[state] = fixed ? count : Math.max(1, count - reach);
    high[state] = count + reach;
  }

  /** Uses a formula's new bounds, once they are narrow enough. */
  private void take(int formula) {
    if (!isUsable(formula)) {
      for (int state : run.reach.statesOf(formula)) {
        if (low[state] < high[state] && !code.moving.get(state)) {
          move(state, false);
        }
      }
      if (!isUsable(formula)) {
        until = run.t;
        requireDefined(formula);
        return;
      }
    }
    enter(formula);
  }

  private void enter(int formula) {
    if (formula < code.events) {
      double least = leapt[formula] || timed[formula] ? 0 : Math.max(0, lowOf(formula));
      lottery.set(formula, least, leapt[formula] ? 0 : Math.max(-lowOf(formula), highOf(formula)));
    }
  }

  private boolean isUsable(int formula) {
    double least = lowOf(formula);
    double most = highOf(formula);
    if (formula < code.events) {
      return Double.isFinite(most - least);
    }
    int watch = formula - code.events;
    if (watch < code.watched.size()) {
      return watches.isQuiet(watch, least, most);
    }
    int state = code.steering[watch - code.watched.size()];
    drift.advance();
    double from = run.x[state];
    return from + Math.min(0, least) * (until - run.t) >= low[state]
        && from + Math.max(0, most) * (until - run.t) <= high[state];
  }

  private void requireDefined(int formula) {
    if (formula < code.events && !Double.isFinite(run.value(formula))) {
      throw run.failure(
          "the rate of "
              + code.jumps.events().get(formula).describe(code.jumps.model())
              + " is infinite or undefined.");
    }
  }

  /** The longest window, up to twice the last, in which the bounds are good enough. */
  private void openWindow() {
    since = run.t;
    if (withTime.formulas().length == 0) {
      until = Double.POSITIVE_INFINITY;
      return;
    }
    drift.advance();
    for (width = Math.min(2 * width, Math.max(end - since, instant)); ; width /= 2) {
      until = since + width;
      if (fits() || width <= instant) {
        break;
      }
    }
    instants = width <= instant ? instants + 1 : 0;
    if (instants > MOST_INSTANTS) {
      throw run.failure(
          "a condition or a continuous state is undefined, or changes too fast to follow.");
    }
    for (int formula : withTime.formulas()) {
      if (formula < code.events && !isUsable(formula)) {
        throw run.failure(
            "the rate of "
                + code.jumps.events().get(formula).describe(code.jumps.model())
                + " has no bound.");
      }
      enter(formula);
    }
  }

  private boolean fits() {
    int first = code.events + code.watched.size();
    for (int state : code.steering) {
      box(state, false);
    }
    intervals.run(code.tape, withTime.nodes(), since, until, low, high, run.parameters);
    // Each round lets the continuous states go twice as far as their last bounds would take them.
    for (int round = 0; round < 2 && code.steering.length > 0; round++) {
      for (int k = 0; k < code.steering.length; k++) {
        double reach = 2 * width * Math.max(-lowOf(first + k), highOf(first + k));
        low[code.steering[k]] = run.x[code.steering[k]] - reach;
        high[code.steering[k]] = run.x[code.steering[k]] + reach;
      }
      intervals.run(code.tape, withTime.nodes(), since, until, low, high, run.parameters);
    }
    double gap = 0;
    double total = 0;
    for (int formula : withTime.formulas()) {
      if (!isUsable(formula)) {
        return false;
      }
      if (formula < code.events && !leapt[formula]) {
        gap += highOf(formula) - lowOf(formula);
        total += Math.abs(highOf(formula));
      }
    }
    return gap * width <= MISSES_PER_WINDOW * withTime.formulas().length || gap <= total / 8;
  }

  private double lowOf(int formula) {
    return intervals.low(code.tape.output(formula));
  }

  private double highOf(int formula) {
    return intervals.high(code.tape.output(formula));
  }
}
