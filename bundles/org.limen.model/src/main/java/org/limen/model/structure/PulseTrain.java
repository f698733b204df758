package org.limen.model.structure;

import java.util.function.ToDoubleFunction;
import org.limen.model.Schedule;
import org.limen.model.expr.Expr;

/**
 * The times of an {@code every} pulse, in numbers. A time is always {@code first + k*period}, never
 * a running sum.
 *
 * @param count how often it fires: 0, a whole number or infinity
 */
public record PulseTrain(double first, double period, double count) {
  private static final double ROUNDING = 48 * Math.ulp(1.0);

  public static PulseTrain of(Schedule.Every every, ToDoubleFunction<Expr> value) {
    return of(
        value.applyAsDouble(every.first()),
        value.applyAsDouble(every.period()),
        every.times().map(value::applyAsDouble).orElse(Double.POSITIVE_INFINITY),
        every.until().map(value::applyAsDouble).orElse(Double.POSITIVE_INFINITY),
        0);
  }

  /**
   * At most so many times, up to and including a last time.
   *
   * @param origin the start of the run, whose size limits how well times can be told apart
   */
  public static PulseTrain of(
      double first, double period, double times, double until, double origin) {
    double last = until + rounding(until, Math.abs(first) + Math.abs(origin));
    double inTime = Double.isInfinite(period) ? 1 : Math.floor((last - first) / period) + 1;
    // A count such as 0.3/0.1 falls just short of the whole number that is meant.
    double count = Math.min(Math.floor(times + rounding(times, 1)), inTime);
    boolean fires = Double.isFinite(first) && last >= first && count >= 1;
    return new PulseTrain(first, period, fires ? count : 0);
  }

  /** How far apart two times may be and still be one, if sums of this size led to them. */
  public static double rounding(double t, double size) {
    return ROUNDING * (Math.abs(t) + Math.abs(size));
  }

  public boolean fires() {
    return count > 0;
  }

  public boolean isEndless() {
    return count == Double.POSITIVE_INFINITY;
  }

  /** The time of a firing, counted from 0; infinity past the last. */
  public double time(double index) {
    return index >= count ? Double.POSITIVE_INFINITY : index == 0 ? first : first + index * period;
  }

  /** Infinity for a train that never ends, and NaN for one that never fires. */
  public double last() {
    return fires() ? time(count - 1) : Double.NaN;
  }
}
