package org.limen.model.text;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.model.Range;
import org.limen.model.data.Calendar;
import org.limen.model.data.Coverage;
import org.limen.model.data.Curve;

/** The rows of one input in order of time, with their usual spacing and their gaps. */
final class TimeSeries {
  /** A gap is bridged if it is no more than so many rows, or so many days. */
  private static final int SHORT_ROWS = 2;

  private static final double SHORT_DAYS = 14;

  /**
   * Months, and the weeks of a year that always has 52, differ in length by less than this share.
   */
  private static final double SAME_SPACING = 0.3;

  /** Rows are regular, so that an absent one is a gap, if this share of them is evenly spaced. */
  private static final double MOSTLY = 0.6;

  /** Plain times may be uneven on purpose, so it takes this many even spaces to say otherwise. */
  private static final int FEWEST_EVEN = 8;

  /** Rows that are made up for one gap; a day has fewer minutes. */
  private static final int MOST_FILLED = 1500;

  private final double[] times;
  private final double[] values;
  private final double daysPerUnit;
  private final double spacing;
  private final boolean regular;
  private final int[] valued;

  /**
   * @param times ascending
   * @param values NaN where a row has none; at least one has
   */
  TimeSeries(double[] times, double[] values, boolean dated, double daysPerUnit) {
    this.times = times;
    this.values = values;
    this.daysPerUnit = daysPerUnit;
    double[] spaces =
        IntStream.range(1, times.length)
            .mapToDouble(k -> times[k] - times[k - 1])
            .sorted()
            .toArray();
    spacing = spaces.length == 0 ? (dated ? 1 / daysPerUnit : 1) : spaces[(spaces.length - 1) / 2];
    long even =
        Arrays.stream(spaces).filter(space -> Math.abs(space / spacing - 1) < SAME_SPACING).count();
    regular = even >= MOSTLY * spaces.length && even >= (dated ? 2 : FEWEST_EVEN);
    valued = IntStream.range(0, times.length).filter(k -> !Double.isNaN(values[k])).toArray();
  }

  /** From its first value to its last. */
  Range span() {
    return new Range(times[valued[0]], times[valued[valued.length - 1]]);
  }

  /** Where the last value ends, if it holds for as long as the others. */
  double lastEnd(Optional<Calendar> calendar) {
    int last = valued[valued.length - 1];
    if (last + 1 < times.length && !isGap(times[last + 1] - times[last])) {
      return times[last + 1];
    }
    Optional<LocalDate> date = calendar.flatMap(dates -> dates.dateOf(times[last]));
    boolean monthly = date.isPresent() && Math.abs(spacing * daysPerUnit - 29.5) <= 1.5;
    return monthly
        ? calendar.get().timeOf(date.get().plusMonths(1))
        : times[last] + (regular || last == 0 ? spacing : times[last] - times[last - 1]);
  }

  /** The gaps between values, and with a period above 0, from the last round to the first. */
  List<Coverage.Gap> gaps(boolean steps, double period) {
    List<Coverage.Gap> gaps = new ArrayList<>();
    for (int k = 1; k < valued.length + (period > 0 ? 1 : 0); k++) {
      int row = valued[k - 1];
      int next = k < valued.length ? valued[k] : valued[0] + times.length;
      double from = times[row];
      double to = at(next, period);
      if (next - row > 1 || isGap(to - from)) {
        Range missing =
            regular
                ? new Range(from + spacing, to - spacing)
                : new Range(at(row + 1, period), at(next - 1, period));
        missing =
            next - row > 1
                    && !isGap(at(row + 1, period) - from)
                    && !isGap(to - at(next - 1, period))
                ? new Range(at(row + 1, period), at(next - 1, period))
                : new Range(Math.min(missing.low(), missing.high()), missing.high());
        double rows = regular ? Math.rint((to - from) / spacing) - 1 : next - row - 1;
        boolean bridged =
            rows <= SHORT_ROWS || Math.rint((to - missing.low()) * daysPerUnit) <= SHORT_DAYS;
        gaps.add(new Coverage.Gap(new Range(steps ? missing.low() : from, to), missing, bridged));
      }
    }
    return gaps;
  }

  Curve lines(String name) {
    return Curve.lines(
        name,
        Arrays.stream(valued).mapToDouble(k -> times[k]).toArray(),
        Arrays.stream(valued).mapToDouble(k -> values[k]).toArray());
  }

  /** Each missing row takes its value from the line between its neighbours. */
  Curve steps(String name) {
    DoubleStream.Builder knots = DoubleStream.builder();
    for (int k = valued[0]; k <= valued[valued.length - 1]; k++) {
      double space = k > valued[0] ? times[k] - times[k - 1] : 0;
      long rows =
          isGap(space)
                  && space
                      <= Math.max(
                          (SHORT_ROWS + 1.5) * spacing, SHORT_DAYS / daysPerUnit + 1.5 * spacing)
              ? Math.round(space / spacing)
              : 0;
      for (int absent = 1; absent < Math.min(rows, MOST_FILLED); absent++) {
        knots.add(times[k - 1] + absent * space / rows);
      }
      knots.add(times[k]);
    }
    double[] x = knots.build().toArray();
    return Curve.steps(name, x, Arrays.stream(x).map(lines(name)::value).toArray());
  }

  private boolean isGap(double space) {
    return regular && space > 1.5 * spacing;
  }

  private double at(int row, double period) {
    return row < times.length ? times[row] : times[row - times.length] + period;
  }
}
