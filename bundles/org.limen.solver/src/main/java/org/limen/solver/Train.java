package org.limen.solver;

import java.util.Arrays;
import org.limen.model.Numbers;
import org.limen.model.Schedule;
import org.limen.model.structure.PulseTrain;

/** The times of one pulse in one run. */
final class Train {
  /** The most times that one pulse may fire in one run. */
  static final double MOST_PULSES = 5e6;

  private final PulseCode pulse;
  private final boolean periodic;
  private final double[] listed;
  private PulseTrain train;
  private double first;
  private double index;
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

  /** The place of the next time in the schedule, from 0. */
  double ordinal() {
    return index;
  }

  void advance() {
    index++;
    next = time();
  }

  private double time() {
    if (periodic) {
      return train.time(index);
    }
    return index < listed.length ? listed[(int) index] : Double.POSITIVE_INFINITY;
  }

  private void list(double[] parameters, double from) {
    for (int k = 0; k < listed.length; k++) {
      listed[k] = parameters[pulse.timing()[k]];
      if (Double.isNaN(listed[k])) {
        throw refusal(from, "has a time that is not a number.");
      }
    }
    Arrays.sort(listed);
  }

  private void plan(double[] parameters, double from, double to) {
    int[] timing = pulse.timing();
    double period = parameters[timing[0]];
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
    train = PulseTrain.of(first, period, times, Math.min(until, to), from);
    if (first == Double.POSITIVE_INFINITY) {
      first = 0;
      return;
    }
    double count = train.count();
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

  private SolverException refusal(double t, String fault) {
    String name = pulse.source().describe();
    return new SolverException(
        SolverException.Reason.BAD_TIMING, name, t, "The pulse " + name + " " + fault);
  }
}
