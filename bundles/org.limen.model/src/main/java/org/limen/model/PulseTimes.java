package org.limen.model;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** When a model's scheduled pulses begin and end, at given values. */
public final class PulseTimes {
  private PulseTimes() {}

  /** The time of the last pulse among the trains and lists that end; empty if none does. */
  public static OptionalDouble campaignEnd(Values values) {
    return values.model().pulses().stream()
        .flatMapToDouble(
            pulse ->
                switch (pulse.schedule()) {
                  case Schedule.At at -> at.times().stream().mapToDouble(values::evaluate);
                  case Schedule.Every every -> DoubleStream.of(last(every, values));
                  case Schedule.When when -> DoubleStream.empty();
                })
        .filter(Double::isFinite)
        .max();
  }

  /**
   * The time, 0 or later, by which every finite train has ended and every endless one has begun.
   */
  public static double regularFrom(Values values) {
    double latest = Math.max(0, campaignEnd(values).orElse(0));
    for (Pulse pulse : values.model().pulses()) {
      if (pulse.schedule() instanceof Schedule.Every every && isEndless(every, values)) {
        latest = Math.max(latest, values.evaluate(every.first()));
      }
    }
    return latest;
  }

  public static boolean isEndless(Schedule.Every every, Values values) {
    return last(every, values) == Double.POSITIVE_INFINITY;
  }

  /** Infinity for a train that never ends, and NaN for one that never fires. */
  private static double last(Schedule.Every every, Values values) {
    double first = values.evaluate(every.first());
    double period = values.evaluate(every.period());
    double until = every.until().map(values::evaluate).orElse(Double.POSITIVE_INFINITY);
    double times = every.times().map(values::evaluate).orElse(Double.POSITIVE_INFINITY);
    double inTime =
        Double.isInfinite(period) ? (until < first ? 0 : 1) : (until - first) / period + 1;
    // A count such as 0.3/0.1 falls just short of the whole number that is meant.
    double count = Math.floor(Math.min(times, inTime) + 1e-9);
    if (!(count >= 1) || Double.isInfinite(first)) {
      return Double.NaN;
    }
    return count == 1 ? first : first + (count - 1) * period;
  }
}
