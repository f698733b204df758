package org.limen.surveillance;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.model.InputException;
import org.limen.tables.cell.Dates;
import org.limen.tables.cell.Months;
import org.limen.tables.cell.Step;
import org.limen.tables.cell.WeekCalendar;
import org.limen.tables.cell.YearWeek;
import org.limen.tables.cell.Years;

/** Consecutive days, weeks, months or years, with the names by which a user knows them. */
public final class Timeline {
  private static final int HALF_A_WEEK = 3;

  /** Each period's first day or number, and then that of the period after the last. */
  private final int[] starts;

  private final Step step;
  private final Optional<WeekCalendar> calendar;
  private final boolean namedByDate;

  private Timeline(int[] starts, Step step, Optional<WeekCalendar> calendar, boolean namedByDate) {
    this.starts = starts;
    this.step = step;
    this.calendar = calendar;
    this.namedByDate = namedByDate;
  }

  /**
   * Periods between rising days, counted from 1970-01-01. A month that is made of whole weeks may
   * start a few days off the first.
   */
  public static Timeline dated(int[] bounds, Step step, WeekCalendar calendar) {
    return new Timeline(bounds.clone(), step, Optional.of(calendar), false);
  }

  /** Consecutive periods from a date. */
  public static Timeline from(LocalDate start, Step step, int size) {
    int[] days = new int[size + 1];
    Arrays.setAll(days, i -> step.after((int) start.toEpochDay(), i));
    return dated(days, step, WeekCalendar.startingOn(start.getDayOfWeek()));
  }

  /** Periods that have numbers and no dates. */
  public static Timeline numbered(int first, Step step, int size) {
    return new Timeline(
        IntStream.rangeClosed(first, first + size).toArray(), step, Optional.empty(), false);
  }

  /** The same periods, labelled with their dates even if they are weeks. */
  public Timeline namedByDate() {
    return new Timeline(starts, step, calendar, true);
  }

  public int size() {
    return starts.length - 1;
  }

  public Step step() {
    return step;
  }

  /** The calendar of its weeks, if it has dates. */
  public Optional<WeekCalendar> calendar() {
    return calendar;
  }

  /**
   * The days from the start of the first period to the start of one, or at {@link #size} the end.
   */
  public double elapsed(int period) {
    return isDated() && step.isLongerThan(Step.WEEK)
        ? starts[period] - starts[0]
        : period * step.meanDays();
  }

  /** The length of a period in days. */
  public double days(int period) {
    return elapsed(period + 1) - elapsed(period);
  }

  /** The days from the middle of one period to the middle of another. */
  public double between(int first, int last) {
    return elapsed(last) - elapsed(first) + (days(last) - days(first)) / 2;
  }

  /** A period's length over that of a mean one: 1 for days and weeks, 0.92 for a February. */
  public double relativeLength(int period) {
    return days(period) / step.meanDays();
  }

  /** The number of periods nearest to some days, and no fewer than a least number. */
  public int periodsIn(double days, int least) {
    return (int) Math.max(least, Math.round(days / step.meanDays()));
  }

  /** Such as "day" or "month". */
  public String unit() {
    return step.key();
  }

  /** Such as "1 day" or "26 weeks". */
  public String periods(int count) {
    return count + " " + unit() + (count == 1 ? "" : "s");
  }

  public boolean isDated() {
    return calendar.isPresent();
  }

  /** A period's first day, counted from 1970-01-01, or its number if there are no dates. */
  public int position(int period) {
    return starts[period];
  }

  /** A period's first day in ISO form, or its number if there are no dates. */
  public String start(int period) {
    return isDated() ? date(period).toString() : Integer.toString(starts[period]);
  }

  /** A period's last day in ISO form, or its number if there are no dates. */
  public String end(int period) {
    return isDated()
        ? LocalDate.ofEpochDay(step.after((int) date(period).toEpochDay(), 1) - 1L).toString()
        : start(period);
  }

  /** A period's name, which {@link #window} reads, such as 2013-W05, 2013-02 or 2013. */
  public String label(int period) {
    if (namedByDate || !isDated()) {
      return start(period);
    }
    LocalDate first = date(period);
    return switch (step) {
      case DAY -> start(period);
      case WEEK -> week(period).orElseThrow().toString();
      case MONTH -> YearMonth.from(first).toString();
      case QUARTER ->
          first.getMonthValue() % 3 == 1
              ? first.getYear() + "-Q" + (first.getMonthValue() + 2) / 3
              : start(period);
      case YEAR -> first.getMonthValue() == 1 ? Integer.toString(first.getYear()) : start(period);
    };
  }

  /** The window as {@link #window} reads it. */
  public String label(Window window) {
    return label(window.first()) + ":" + label(window.last());
  }

  /** The window for a sentence. */
  public String describe(Window window) {
    String first = (isDated() ? "" : unit() + " ") + label(window.first());
    return window.length() == 1 ? first : first + " to " + label(window.last());
  }

  /** The week's number, for weekly periods that have dates. */
  public Optional<YearWeek> week(int period) {
    return step != Step.WEEK
        ? Optional.empty()
        : calendar.map(c -> c.weekOf(date(period).plusDays(HALF_A_WEEK)));
  }

  /** The year to which a period is counted; 0 if there are no dates. */
  public int year(int period) {
    return week(period).map(YearWeek::year).orElseGet(() -> isDated() ? date(period).getYear() : 0);
  }

  /** The earliest period of the series that lies in the same year as the given one. */
  public int firstOfYear(int period) {
    int year = year(period);
    int first = period;
    while (first > 0 && year(first - 1) == year) {
      first--;
    }
    return first;
  }

  /** Whether a period is the first of its year, or is numbered 1 or lower. */
  public boolean opensYear(int period) {
    if (!isDated()) {
      return starts[period] <= 1;
    }
    return week(period).map(w -> w.week() == 1).orElseGet(() -> date(period).getDayOfYear() == 1);
  }

  /** The periods of a window as a timeline of their own. */
  public Timeline part(Window window) {
    return new Timeline(
        Arrays.copyOfRange(starts, window.first(), window.last() + 2), step, calendar, namedByDate);
  }

  /** These periods and some more after them. */
  public Timeline extended(int periods) {
    int[] longer = Arrays.copyOf(starts, starts.length + periods);
    int end =
        step.isLongerThan(Step.WEEK) && isDated()
            ? (int) date(size()).toEpochDay()
            : starts[size()];
    for (int i = 1; i <= periods; i++) {
      longer[size() + i] = isDated() ? step.after(end, i) : end + i;
    }
    return new Timeline(longer, step, calendar, namedByDate);
  }

  public Window all() {
    return new Window(0, size() - 1);
  }

  /** Reads {@code FIRST:LAST}, each a period's name or an ISO date; an empty end is open. */
  public Window window(String text) {
    String[] ends = text.split(":", -1);
    if (ends.length != 2) {
      throw new InputException(
          "The window '" + text + "' needs a first and a last period, as in " + label(all()) + ".");
    }
    int first = ends[0].isBlank() ? 0 : period(ends[0].strip(), false);
    int last = ends[1].isBlank() ? size() - 1 : period(ends[1].strip(), true);
    if (last < first) {
      throw new InputException("The window '" + text + "' ends before it starts.");
    }
    return new Window(first, last);
  }

  /** The period that a name or date stands for. Among shorter periods, a name has two ends. */
  public int period(String text, boolean isLast) {
    long position = positionOf(text, isLast);
    // A drag across a chart can end on the far edge of the last period.
    boolean onFarEdge = isLast && position == starts[size()] && (!isDated() || Dates.isDate(text));
    if (position < starts[0] || (position >= starts[size()] && !onFarEdge)) {
      throw new InputException(
          text + " is outside the counts, which run from " + describe(all()) + ".");
    }
    int found = Arrays.binarySearch(starts, 0, size(), (int) position);
    return found >= 0 ? found : -found - 2;
  }

  private long positionOf(String text, boolean isLast) {
    try {
      if (calendar.isEmpty()) {
        int week = YearWeek.parseWeekAlone(text);
        return week >= 0 ? week : (long) Math.floor(Double.parseDouble(text));
      }
      // Among weeks 2013-05 is a week, as it is in their files, and elsewhere a month.
      Optional<YearWeek> week = YearWeek.parse(text);
      int month = Months.parse(text);
      if (week.isPresent()
          && (month == Dates.NONE
              || step == Step.WEEK
              || (step == Step.DAY && !text.matches("\\d{4}-\\d\\d")))) {
        if (!calendar.get().has(week.get())) {
          throw new InputException(
              "There is no " + week.get() + " in the file's calendar (" + calendar.get() + ").");
        }
        return within(Step.WEEK, (int) calendar.get().start(week.get()).toEpochDay(), isLast);
      }
      if (month != Dates.NONE) {
        return within(Step.MONTH, month, isLast);
      }
      if (Months.parseQuarter(text) != Dates.NONE) {
        return within(Step.QUARTER, Months.parseQuarter(text), isLast);
      }
      if (Years.isYear(text)) {
        return within(Step.YEAR, Dates.of(Years.parse(text), 1, 1), isLast);
      }
      long day = LocalDate.parse(text).toEpochDay();
      // The date of a month of whole weeks may lie just before its first week.
      return step.isLongerThan(Step.WEEK) && day != starts[size()] && text.endsWith("-01")
          ? day + HALF_A_WEEK
          : day;
    } catch (DateTimeException | NumberFormatException e) {
      String expected =
          isDated()
              ? "a period such as " + label(0) + " or a date such as 2013-01-27"
              : "the number of a " + unit() + ", as the file has no dates";
      throw new InputException("'" + text + "' is not " + expected + ".");
    }
  }

  /** A day that picks the first or last of the periods that a named span holds. */
  private long within(Step span, int first, boolean isLast) {
    int last = span.after(first, 1) - 1;
    if (!span.isLongerThan(step)) {
      return (first + last) / 2;
    }
    int inset = step == Step.DAY ? 0 : HALF_A_WEEK;
    boolean overlaps = last >= starts[0] && first < starts[size()];
    long day = isLast ? last - inset : first + inset;
    return overlaps ? Math.clamp(day, starts[0], starts[size()] - 1) : day;
  }

  private LocalDate date(int period) {
    LocalDate first = LocalDate.ofEpochDay(starts[period]);
    return step.isLongerThan(Step.WEEK) ? first.plusDays(HALF_A_WEEK).withDayOfMonth(1) : first;
  }
}
