package org.limen.tables.cell;

import java.time.LocalDate;
import java.util.Locale;

/** A period of the calendar. Days are counted from 1970-01-01. */
public enum Step {
  DAY(1, 0),
  WEEK(7, 0),
  MONTH(365.25 / 12, 1),
  QUARTER(365.25 / 4, 3),
  YEAR(365.25, 12);

  private final double meanDays;
  private final int months;

  Step(double meanDays, int months) {
    this.meanDays = meanDays;
    this.months = months;
  }

  /** The step with this {@link #key}. */
  public static Step of(String key) {
    return valueOf(key.toUpperCase(Locale.ROOT));
  }

  /** Such as "week". */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public double meanDays() {
    return meanDays;
  }

  public boolean isLongerThan(Step other) {
    return compareTo(other) > 0;
  }

  /** The first day of the period that holds a day. */
  public int startOf(int day, WeekCalendar calendar) {
    LocalDate date = LocalDate.ofEpochDay(day);
    return switch (this) {
      case DAY -> day;
      case WEEK ->
          day - Math.floorMod(date.getDayOfWeek().getValue() - calendar.firstDay().getValue(), 7);
      default ->
          (int)
              date.withDayOfMonth(1).minusMonths((date.getMonthValue() - 1) % months).toEpochDay();
    };
  }

  /** The day that lies some periods after another. */
  public int after(int day, int periods) {
    return months == 0
        ? day + periods * (int) meanDays
        : (int) LocalDate.ofEpochDay(day).plusMonths((long) periods * months).toEpochDay();
  }
}
