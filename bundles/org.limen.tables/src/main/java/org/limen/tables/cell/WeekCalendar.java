package org.limen.tables.cell;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.TextStyle;
import java.time.temporal.TemporalAdjusters;
import java.time.temporal.WeekFields;
import java.util.Locale;

/**
 * A way to number weeks.
 *
 * @param firstDay the day on which a week starts
 * @param daysInFirstWeek week 1 is the first that has at least this many days in January
 */
public record WeekCalendar(DayOfWeek firstDay, int daysInFirstWeek) {
  /** Sunday to Saturday: the epidemiological weeks of the US CDC (MMWR), PAHO and Singapore. */
  public static final WeekCalendar SUNDAY = startingOn(DayOfWeek.SUNDAY);

  /** Monday to Sunday, as in ISO 8601. */
  public static final WeekCalendar ISO = startingOn(DayOfWeek.MONDAY);

  /** Weeks from the given day, where week 1 is the one that holds 4 January. */
  public static WeekCalendar startingOn(DayOfWeek day) {
    return new WeekCalendar(day, 4);
  }

  public YearWeek weekOf(LocalDate date) {
    WeekFields fields = WeekFields.of(firstDay, daysInFirstWeek);
    return new YearWeek(date.get(fields.weekBasedYear()), date.get(fields.weekOfWeekBasedYear()));
  }

  public LocalDate start(YearWeek week) {
    return LocalDate.of(week.year(), 1, daysInFirstWeek)
        .with(TemporalAdjusters.previousOrSame(firstDay))
        .plusWeeks(week.week() - 1L);
  }

  /** False for week 53 of a year that has 52. */
  public boolean has(YearWeek week) {
    return week.week() >= 1 && (week.week() <= 52 || weekOf(start(week)).equals(week));
  }

  /** Whether weeks start on Sunday or Monday. Other weeks' numbers would be taken for those. */
  public boolean isCustomary() {
    return firstDay == DayOfWeek.SUNDAY || firstDay == DayOfWeek.MONDAY;
  }

  /** The word by which a user chooses this calendar. */
  public String key() {
    return firstDay == DayOfWeek.MONDAY ? "iso" : firstDay.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    String days = name(firstDay) + " to " + name(firstDay.minus(1));
    return equals(ISO) ? "ISO weeks, " + days : "weeks from " + days;
  }

  private static String name(DayOfWeek day) {
    return day.getDisplayName(TextStyle.FULL, Locale.ENGLISH);
  }
}
