package org.limen.planning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.limen.ensemble.Factor;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Range;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.model.expr.Expr;

/**
 * A parameter or start value that a plan chooses.
 *
 * @param whole whether only whole numbers will do
 */
public record Unknown(Factor factor, Range range, boolean whole) {
  public Unknown {
    if (!Double.isFinite(range.width())) {
      throw new InputException("The range of " + factor.name() + " must have two finite ends.");
    }
    if (whole && Math.ceil(range.low()) > Math.floor(range.high())) {
      throw new InputException(
          factor.name()
              + " must be a whole number, and there is none from "
              + Numbers.exact(range.low())
              + " to "
              + Numbers.exact(range.high())
              + ".");
    }
    range = whole ? new Range(Math.ceil(range.low()), Math.floor(range.high())) : range;
  }

  /** An unknown that is whole if asked, and always if it counts pulses. */
  public static Unknown of(Model model, Factor factor, Range range, boolean whole) {
    return new Unknown(factor, range, whole || isPartOf(model, factor, Schedule.Every::times));
  }

  /** Whether it is the time between pulses, so that more of it is less effort. */
  public boolean isInterval(Model model) {
    return isPartOf(model, factor, every -> Optional.of(every.period()));
  }

  /** Whether it is a point in time: that of a pulse, or of the first or last of a series. */
  public boolean isMoment(Model model) {
    return isPartOf(model, factor, every -> Optional.of(every.first()))
        || isPartOf(model, factor, Schedule.Every::until)
        || !factor.isStart()
            && model.pulses().stream()
                .anyMatch(
                    pulse ->
                        pulse.schedule() instanceof Schedule.At at
                            && at.times().contains(model.parameterReference(factor.index())));
  }

  /** The same in whole days, if it times the pulses of a model that has dates and counts days. */
  public Unknown inWholeDays(Model model) {
    boolean daily = model.calendar().filter(dates -> dates.unit().days() == 1).isPresent();
    boolean holdsOne = Math.ceil(range.low()) <= range.high();
    return daily && holdsOne && (isMoment(model) || isInterval(model))
        ? new Unknown(factor, range, true)
        : this;
  }

  /** Whether it is a number of pulses, so that less of it is always less effort. */
  public boolean isCount(Model model) {
    return isPartOf(model, factor, Schedule.Every::times);
  }

  /** The values with each unknown at its number. */
  public static Values apply(List<Unknown> unknowns, Values base, double[] point) {
    int[] starts = positions(unknowns, true);
    int[] parameters = positions(unknowns, false);
    return base.withNumbers(
        Arrays.stream(parameters).map(i -> unknowns.get(i).factor().index()).toArray(),
        Arrays.stream(parameters).mapToDouble(i -> point[i]).toArray(),
        Arrays.stream(starts).map(i -> unknowns.get(i).factor().index()).toArray(),
        Arrays.stream(starts).mapToDouble(i -> point[i]).toArray());
  }

  /** The value that it can take nearest to a share of its range. */
  double at(double share) {
    return snap(range.at(share));
  }

  /** The nearest value that it can take. */
  double snap(double value) {
    return Math.clamp(whole ? Math.rint(value) : value, range.low(), range.high());
  }

  /** The value with so many significant digits, rounded up or down. */
  double round(double value, int digits, boolean up) {
    if (whole) {
      return value;
    }
    MathContext context = new MathContext(digits, up ? RoundingMode.CEILING : RoundingMode.FLOOR);
    return snap(BigDecimal.valueOf(value).round(context).doubleValue());
  }

  private static int[] positions(List<Unknown> unknowns, boolean ofStarts) {
    return IntStream.range(0, unknowns.size())
        .filter(i -> unknowns.get(i).factor().isStart() == ofStarts)
        .toArray();
  }

  private static boolean isPartOf(
      Model model, Factor factor, Function<Schedule.Every, Optional<Expr>> part) {
    return !factor.isStart()
        && model.pulses().stream()
            .anyMatch(
                pulse ->
                    pulse.schedule() instanceof Schedule.Every every
                        && part.apply(every)
                            .equals(Optional.of(model.parameterReference(factor.index()))));
  }
}
