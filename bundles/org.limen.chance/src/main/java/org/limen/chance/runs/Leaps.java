package org.limen.chance.runs;

import java.util.Arrays;

/**
 * Takes the events of large populations many at a time, by the weak trapezoidal rule, which is of
 * second order in means and variances. The other events are drawn exactly, half a step on either
 * side, which keeps that order.
 */
final class Leaps {
  /** Past this, a double no longer holds every whole number. */
  private static final double MOST_INDIVIDUALS = 0x1p53;

  /** About a minute's work. */
  private static final long MOST_LEAPS = 50_000_000;

  private final RunState run;
  private final ExactEvents exact;
  private final Watches watches;
  private final Drift drift;
  private final RandomPulses pulses;
  private final LeapCode code;
  private final LeapPlan plan;
  private final boolean[] none;
  private final double[] midRates;
  private final double[] variances;
  private final double[] before;
  private long leaps;

  Leaps(
      RunState run,
      ExactEvents exact,
      Watches watches,
      Drift drift,
      RandomPulses pulses,
      Method method) {
    this.run = run;
    this.exact = exact;
    this.watches = watches;
    this.drift = drift;
    this.pulses = pulses;
    code = run.code.leapCode();
    plan = new LeapPlan(run, method);
    none = new boolean[run.code.events];
    midRates = new double[run.code.events];
    variances = new double[code.peaks.length];
    before = new double[code.peaks.length];
  }

  void reset() {
    leaps = 0;
  }

  /** Goes on to a time that no scheduled pulse comes before. */
  void advance(double stop) {
    while (run.t < stop) {
      boolean leaping = plan.plan(stop - run.t);
      double from = run.t;
      double to = plan.step < stop - from ? Math.max(from + plan.step, Math.nextUp(from)) : stop;
      exact.bounds.leaveOut(leaping ? plan.leapt : none);
      if (!leaping) {
        exact.advance(to);
      } else if (plan.whole) {
        run.t = (from + to) / 2;
        leap(from, to - from);
        run.t = to;
        run.unsettled = true;
      } else {
        exact.advance((from + to) / 2);
        code.rates.evaluate(from, run.x, run.parameters, plan.rates);
        leap(from, to - from);
        exact.bounds.followAll();
        exact.advance(to);
      }
      if (++leaps > MOST_LEAPS) {
        throw run.failure(
            "50 million leaps have been taken. Some events are far faster than the run is long.");
      }
    }
  }

  private void leap(double from, double step) {
    run.progress.checkCancelled();
    drift.advance();
    if (before.length > 0) {
      code.variances.evaluate(run.t, run.x, run.parameters, variances);
      Arrays.setAll(before, k -> watches.asked(code.peaks[k]));
    }
    double[] rates = plan.rates;
    for (int e = 0; e < rates.length; e++) {
      if (plan.leapt[e] && rates[e] != 0) {
        draw(e, rates[e] * step / 2);
      }
    }
    code.rates.evaluate(from + step / 2, run.x, run.parameters, midRates);
    for (int e = 0; e < rates.length; e++) {
      double rate = 2 * midRates[e] - rates[e];
      // Carrying a fall on must not turn an event round.
      if (plan.leapt[e] && !(rate * midRates[e] <= 0)) {
        draw(e, rate * step / 2);
      }
    }
    for (int k = 0; k < before.length; k++) {
      notePeakWithin(k, step);
    }
    pulses.fireTriggered();
  }

  private void draw(int event, double mean) {
    if (!(Math.abs(mean) < MOST_INDIVIDUALS / 16)) {
      throw run.failure(
          "the rate of "
              + run.code.jumps.events().get(event).describe(run.code.jumps.model())
              + " is undefined, or beyond what can be counted.");
    }
    double count = run.draws.poisson(Math.abs(mean));
    run.apply(event, Math.copySign(count, mean));
    run.leapt += count - run.undoExcess(event, mean);
  }

  /** The top of a Brownian bridge, as the ends of the leap alone would put every peak too low. */
  private void notePeakWithin(int peak, double step) {
    double a = before[peak];
    double b = watches.asked(code.peaks[peak]);
    if (plan.moves(peak)) {
      double spread = 2 * variances[peak] * step * run.draws.exponential();
      double top = (a + b + Math.sqrt((b - a) * (b - a) + spread)) / 2;
      boolean counts = a == Math.rint(a) && b == Math.rint(b);
      watches.notePeak(code.peaks[peak], counts ? Math.floor(top) : top, run.t);
    }
  }
}
