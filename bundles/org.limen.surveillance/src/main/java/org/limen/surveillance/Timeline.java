package org.limen.surveillance;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Optional;
import org.limen.model.InputException;

/** Consecutive days or weeks, with the names by which a user knows them. */
public final class Timeline {
  private final int[] starts;
  private final int stepDays;
  private final Optional<WeekCalendar> calendar;
  private final boolean namedByDate;

  private Timeline(
      int[] starts, int stepDays, Optional<WeekCalendar> calendar, boolean namedByDate) {
    this.starts = starts;
    this.stepDays = stepDays;
    this.calendar = calendar;
    this.namedByDate = namedByDate;
  }

  /** Periods that start on the given days, counted from 1970-01-01, in rising order. */
  public static Timeline dated(int[] epochDays, int stepDays, WeekCalendar calendar) {
    return new Timeline(epochDays.clone(), stepDays, Optional.of(calendar), false);
  }

  /** Evenly spaced periods from a date. */
  public static Timeline from(LocalDate start, int stepDays, int size) {
    int[] days = new int[size];
    Arrays.setAll(days, i -> (int) start.toEpochDay() + i * stepDays);
    return dated(days, stepDays, WeekCalendar.startingOn(start.getDayOfWeek()));
  }

  /** Periods that have numbers and no dates. */
  public static Timeline numbered(int first, int stepDays, int size) {
    int[] numbers = new int[size];
    Arrays.setAll(numbers, i -> first + i);
    return new Timeline(numbers, stepDays, Optional.empty(), false);
  }

  /** The same periods, labelled with their dates even if they are weeks. */
  public Timeline namedByDate() {
    return new Timeline(starts, stepDays, calendar, true);
  }

  public int size() {
    return starts.length;
  }

  /** The length of a period: 1 or 7. */
  public int stepDays() {
    return stepDays;
  }

  /** "day" or "week". */
  public String unit() {
    return stepDays == 1 ? "day" : "week";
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

  /** A period's name, which {@link #window} reads: its week if weekly, else as {@link #start}. */
  public String label(int period) {
    return namedByDate
        ? start(period)
        : week(period).map(YearWeek::toString).orElseGet(() -> start(period));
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
    return stepDays == 1 ? Optional.empty() : calendar.map(c -> c.weekOf(date(period).plusDays(3)));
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

  /** Whether a period is the first week or day of its year, or is numbered 1 or lower. */
  public boolean opensYear(int period) {
    if (!isDated()) {
      return starts[period] <= 1;
    }
    return week(period).map(w -> w.week() == 1).orElseGet(() -> date(period).getDayOfYear() == 1);
  }

  /** The periods of a window as a timeline of their own. */
  public Timeline part(Window window) {
    return new Timeline(
        Arrays.copyOfRange(starts, window.first(), window.last() + 1),
        stepDays,
        calendar,
        namedByDate);
  }

  public Window all() {
    return new Window(0, size() - 1);
  }

  /** Reads {@code FIRST:LAST}, each a week, an ISO date or a number; an empty end is open. */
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

  /** The period that a week, date or number names. In a daily series, a week has two ends. */
  public int period(String text, boolean isLast) {
    long position = positionOf(text, isLast);
    int length = isDated() ? stepDays : 1;
    // A drag across a chart can end on the far edge of the last period.
    boolean onFarEdge =
        isLast && YearWeek.parse(text).isEmpty() && position == starts[size() - 1] + length;
    if (position < starts[0] || (position >= starts[size() - 1] + length && !onFarEdge)) {
      throw new InputException(
          text + " is outside the counts, which run from " + describe(all()) + ".");
    }
    int found = Arrays.binarySearch(starts, (int) position);
    return found >= 0 ? found : -found - 2;
  }

  private long positionOf(String text, boolean isLast) {
    try {
      if (calendar.isEmpty()) {
        int week = YearWeek.parseWeekAlone(text);
        return week >= 0 ? week : (long) Math.floor(Double.parseDouble(text));
      }
      Optional<YearWeek> week = YearWeek.parse(text);
      if (week.isEmpty()) {
        return LocalDate.parse(text).toEpochDay();
      }
      if (!calendar.get().has(week.get())) {
        throw new InputException(
            "There is no " + week.get() + " in the file's calendar (" + calendar.get() + ").");
      }
      int dayInWeek = stepDays > 1 ? 3 : isLast ? 6 : 0;
      return calendar.get().start(week.get()).toEpochDay() + dayInWeek;
    } catch (DateTimeException | NumberFormatException e) {
      String expected =
          isDated()
              ? "a week such as 2013-W05 or a date such as 2013-01-27"
              : "the number of a " + unit() + ", as the file has no dates";
      throw new InputException("'" + text + "' is not " + expected + ".");
    }
  }

  private LocalDate date(int period) {
    return LocalDate.ofEpochDay(starts[period]);
  }
}
