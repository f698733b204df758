package org.limen.solver;

import java.util.Arrays;
import org.limen.model.Numbers;
import org.limen.model.Schedule;

/** The times of one pulse in one run. A time is always {@code first + k*period}, never a sum. */
final class Train {
  /** The most times that one pulse may fire in one run. */
  static final double MOST_PULSES = 5e6;

  private final PulseCode pulse;
  private final boolean periodic;
  private final double[] listed;
  private double period;
  private double first;
  private double index;
  private double count;
  private double next;

  Train(PulseCode pulse) {
    this.pulse = pulse;
    periodic = pulse.source().schedule() instanceof Schedule.Every;
    listed = new double[periodic ? 0 : pulse.timing().length];
  }

  /** Begins a run, with its extended parameters. */
  void reset(double[] parameters, double from, double to, boolean pulsesAtStart) {
    index = 0;
    if (periodic) {
      plan(parameters, from, to);
    } else {
      list(parameters, from);
    }
    next = time();
    double rounding = Times.rounding(from, Math.abs(from) + Math.abs(first));
    while (pulsesAtStart ? next < from - rounding : next <= from + rounding) {
      advance();
    }
  }

  /** The next time, or infinity. */
  double next() {
    return next;
  }

  /** Whether the next time is {@code t}, in a run that began at {@code origin}. */
  boolean isDue(double t, double origin) {
    return next <= t + Times.rounding(t, Math.abs(origin) + Math.abs(first));
  }

  void advance() {
    index++;
    next = time();
  }

  private double time() {
    if (index >= count) {
      return Double.POSITIVE_INFINITY;
    }
    if (periodic) {
      return index == 0 ? first : first + index * period;
    }
    return listed[(int) index];
  }

  private void list(double[] parameters, double from) {
    for (int k = 0; k < listed.length; k++) {
      listed[k] = parameters[pulse.timing()[k]];
      if (Double.isNaN(listed[k])) {
        throw refusal(from, "has a time that is not a number.");
      }
    }
    Arrays.sort(listed);
    count = listed.length;
  }

  private void plan(double[] parameters, double from, double to) {
    int[] timing = pulse.timing();
    period = parameters[timing[0]];
    first = parameters[timing[1]];
    double times = parameters[timing[2]];
    double until = parameters[timing[3]];
    if (!(period > 0)) {
      throw refusal(from, "has a period of " + Numbers.brief(period) + ". It must be above 0.");
    }
    if (!(times >= 0)) {
      throw refusal(from, "is to fire " + Numbers.brief(times) + " times. That must be 0 or more.");
    }
    if (!(first > Double.NEGATIVE_INFINITY) || Double.isNaN(until)) {
      throw refusal(from, "has a first or last time that is not a number.");
    }
    if (first == Double.POSITIVE_INFINITY) {
      first = 0;
      count = 0;
      return;
    }
    // A count such as 0.3/0.1 falls just short of the whole number that is meant.
    count =
        Math.min(
            Math.floor(times + Times.rounding(times, 1)), countUntil(Math.min(until, to), from));
    index = Math.max(0, Math.floor((from - first) / period) - 1);
    boolean blurred = period <= 4 * Times.rounding(first, first + (count - 1) * period);
    if (count - index > MOST_PULSES
        || blurred && count - index > 1
        || blurred && index > 0 && count >= index) {
      throw refusal(
          from,
          "has a period of "
              + Numbers.brief(period)
              + ", which is too short for this run: a pulse may fire at most 5 million times, at times that can be told apart.");
    }
  }

  private double countUntil(double last, double from) {
    double slack = Times.rounding(last, Math.abs(first) + Math.abs(from));
    return last + slack >= first ? Math.floor((last + slack - first) / period) + 1 : 0;
  }

  private SolverException refusal(double t, String fault) {
    String name = pulse.source().describe();
    return new SolverException(
        SolverException.Reason.BAD_TIMING, name, t, "The pulse " + name + " " + fault);
  }
}
