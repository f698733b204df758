package org.limen.chance.runs;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.solver.code.Tape;
import org.limen.solver.event.IntervalTape;

/**
 * Chooses which events the next leap takes together, and how long it is. It looks only at the state
 * before the leap, since taking back a leap for what it drew would bias the run.
 */
final class LeapPlan {
  /** The share of a state's members that one leap may replace. It keeps variances within 1%. */
  private static final double TURNOVER = 0.15;

  /** The error allowed in a mean, in standard deviations. It takes 300,000 runs to see it. */
  private static final double BIAS = 0.005;

  /** The share by which a rate may change within a leap. */
  private static final double RATE_CHANGE = 0.3;

  /** An error in the expected number of events that is too small to matter, whatever the rate. */
  private static final double STRAY_EVENTS = 0.002;

  /** A leap takes no state further than so many standard deviations. */
  private static final double REACH = 4;

  /** A trigger acts in the middle of a leap, so near one they are this much shorter. */
  private static final double NEAR_TRIGGER = 8;

  /** Short of the end of a leap, where a rate may already have jumped. */
  private static final double ALMOST = 1 - 1e-9;

  /** The costs of a leap, of each event that it draws, and of each other, in exact events. */
  private static final double LEAP_COST = 30;

  private static final double DRAW_COST = 8;
  private static final double RATE_COST = 2;

  final boolean[] leapt;
  final double[] rates;

  /** The length of the leap; or, where there is none, how long to go on exactly. */
  double step;

  /** Whether the leap leaves no event that could happen to the exact method. */
  boolean whole;

  private final RunState run;
  private final StochasticModel model;
  private final LeapCode code;
  private final Method method;
  private final double[] fewest;
  private final boolean[] rare;
  private final boolean[] inPeak;
  private final double[] net;
  private final double[] gross;
  private final double[] longest;
  private final double[] probe;
  private final double[] probeHigh;
  private final double[] midRates;
  private final double[] endRates;
  private final IntervalTape intervals;
  private double leaptRate;
  private double cost;

  LeapPlan(RunState run, Method method) {
    this.run = run;
    this.method = method;
    model = run.code;
    code = model.leapCode();
    leapt = new boolean[model.events];
    rates = new double[model.events];
    midRates = new double[model.events];
    endRates = new double[model.events];
    fewest = model.largestChanges();
    Arrays.setAll(
        fewest, i -> model.felt.get(i) ? method.many * fewest[i] : Double.NEGATIVE_INFINITY);
    rare = new boolean[model.width];
    inPeak = new boolean[model.width];
    Stream.of(code.peakStates).flatMapToInt(IntStream::of).forEach(state -> inPeak[state] = true);
    net = new double[model.width];
    gross = new double[model.width];
    longest = new double[model.width];
    probe = new double[model.width];
    probeHigh = new double[model.width];
    intervals = new IntervalTape(Math.max(code.switches.size(), code.timeDrivenRates.size()));
  }

  /** Plans a leap of at most this length, and says whether it is worth taking. */
  boolean plan(double left) {
    double totalRate = measure();
    choose(left);
    if (code.switches.outputs() > 0 && isWorthwhile()) {
      avoidSwitches();
    }
    while (isWorthwhile() && !ratesStaySmooth()) {
      step /= 2;
    }
    if (isWorthwhile()) {
      step = left / Math.ceil(left / step * ALMOST);
      return true;
    }
    // Long enough for this planning to cost little, unless the rates are about to grow.
    double amortised = 10 * (LEAP_COST + RATE_COST * rates.length) / totalRate;
    step =
        amortised > 0 && code.timeDriven.length == 0
            ? amortised
            : Math.max(step, Math.min(amortised, left / 16));
    step = step > 0 ? step : left;
    return false;
  }

  private boolean isWorthwhile() {
    return leaptRate * step > (method == Method.AUTO ? cost : 1);
  }

  /** Finds how long a leap each state can bear, and returns the rate of all events. */
  private double measure() {
    double[] x = run.x;
    code.rates.evaluate(run.t, x, run.parameters, rates);
    code.responses.evaluate(run.t, x, run.parameters, longest);
    Arrays.fill(net, 0);
    Arrays.fill(gross, 0);
    double total = 0;
    for (int e = 0; e < rates.length; e++) {
      int[] states = model.changed[e];
      total += Math.abs(rates[e]);
      for (int k = 0; k < states.length; k++) {
        double change = rates[e] * model.amounts[e][k];
        net[states[k]] += change;
        gross[states[k]] += Math.abs(change);
      }
    }
    for (int i = 0; i < rare.length; i++) {
      rare[i] = x[i] < fewest[i];
      double flux = (gross[i] + Math.abs(net[i])) / 2 / (x[i] > 1 ? x[i] : 1);
      double turnover = longest[i] > flux ? longest[i] : flux;
      longest[i] = TURNOVER / turnover;
      // While its members are replaced once, a second-order step errs by this in the state's mean.
      double error = turnover * Math.abs(net[i]) / 6;
      if (!rare[i] && error > 0) {
        double bearable = Math.sqrt(BIAS * Math.sqrt(x[i]) / error);
        longest[i] = bearable < longest[i] ? bearable : longest[i];
      }
    }
    return total;
  }

  private void choose(double most) {
    do {
      divide(most);
    } while (code.peaks.length > 0 && keepPeaksInOneMethod());
  }

  /** Whether the leap changes what a peak is asked of. */
  boolean moves(int peak) {
    return IntStream.of(code.peakStates[peak]).anyMatch(state -> !rare[state]);
  }

  /** Gains and losses that took turns would make a state zigzag, and so raise its peak. */
  private boolean keepPeaksInOneMethod() {
    boolean changed = false;
    for (int e = 0; e < leapt.length; e++) {
      for (int state : model.changed[e]) {
        if (!leapt[e] && rates[e] != 0 && inPeak[state] && !rare[state]) {
          rare[state] = true;
          changed = true;
        }
      }
    }
    return changed;
  }

  private void divide(double most) {
    step = most;
    leaptRate = 0;
    cost = LEAP_COST + RATE_COST * rates.length;
    whole = code.switches.outputs() == 0 && model.jumps.waits().isEmpty();
    for (int e = 0; e < leapt.length; e++) {
      boolean leaps = code.leapable[e];
      for (int state : model.changed[e]) {
        leaps &= !rare[state];
      }
      leapt[e] = leaps;
      whole &= leaps;
      if (leaps) {
        leaptRate += Math.abs(rates[e]);
        cost += rates[e] == 0 ? 0 : DRAW_COST;
        for (int state : code.coupled[e]) {
          step = longest[state] < step ? longest[state] : step;
        }
      }
    }
  }

  /** The states of a switch that could move during the leap are followed exactly. */
  private void avoidSwitches() {
    for (int i = 0; i < probe.length; i++) {
      double reach = Math.abs(net[i]) * step + REACH * Math.sqrt(gross[i] * step);
      probe[i] =
          model.moving.get(i)
              ? Double.NEGATIVE_INFINITY
              : Math.min(run.x[i], Math.max(0, run.x[i] - reach));
      probeHigh[i] = model.moving.get(i) ? Double.POSITIVE_INFINITY : run.x[i] + reach;
    }
    intervals.run(code.switches, run.t, run.t + step, probe, probeHigh, run.parameters);
    double most = step;
    for (int k = 0; k < code.switches.outputs(); k++) {
      int node = code.switches.output(k);
      if (intervals.low(node) != intervals.high(node)) {
        IntStream.of(code.switchStates[k]).forEach(state -> rare[state] = true);
        most = k < code.triggers ? step / NEAR_TRIGGER : most;
      }
    }
    choose(most);
  }

  /** Along the mean course, and over every instant of the leap. */
  private boolean ratesStaySmooth() {
    ratesAfter(step / 2, midRates);
    ratesAfter(step * ALMOST, endRates);
    for (int e = 0; e < rates.length; e++) {
      if (leapt[e]) {
        double expected = Math.abs(midRates[e]) * step;
        double error = Math.abs(rates[e] - 2 * midRates[e] + endRates[e]) * step / 6;
        if (!isSmall(Math.abs(endRates[e] - rates[e]), e)
            || !(error <= STRAY_EVENTS || error * error <= BIAS * BIAS * expected)) {
          return false;
        }
      }
    }
    if (code.timeDriven.length > 0) {
      Tape tape = code.timeDrivenRates;
      intervals.run(tape, run.t, run.t + step * ALMOST, run.x, run.x, run.parameters);
      for (int k = 0; k < code.timeDriven.length; k++) {
        double range = intervals.high(tape.output(k)) - intervals.low(tape.output(k));
        if (leapt[code.timeDriven[k]] && !isSmall(range, code.timeDriven[k])) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isSmall(double change, int event) {
    return change <= RATE_CHANGE * Math.abs(midRates[event])
        || change * step <= STRAY_EVENTS / RATE_CHANGE;
  }

  private void ratesAfter(double time, double[] out) {
    for (int i = 0; i < probe.length; i++) {
      // A rare state moves by whole jumps, which the exact method follows.
      probe[i] = rare[i] ? run.x[i] : run.x[i] + time * net[i];
    }
    code.rates.evaluate(run.t + time, probe, run.parameters, out);
  }
}
