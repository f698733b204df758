package org.limen.model.data;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.TimeUnit;

/**
 * Turns a model's times into dates and back. A month and a year have their average lengths.
 *
 * @param start the date of t = 0
 */
public record Calendar(LocalDate start, TimeUnit unit) {
  /** Three numbers with one separator are a date, and not a sum or a ratio to work out. */
  private static final Pattern DATE = Pattern.compile("\\d{1,4}([-/.])\\d{1,2}\\1\\d{1,4}");

  private static final DateTimeFormatter YEAR_MONTH_DAY =
      new DateTimeFormatterBuilder()
          .appendValue(ChronoField.YEAR, 4)
          .appendPattern("-M-d")
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);
  private static final double MOST_DAYS = 2e6;

  /** A time this many days short of midnight is midnight, but for rounding. */
  private static final double ALMOST_A_DAY = 1e-6;

  public static boolean looksLikeDate(String text) {
    return DATE.matcher(text).matches();
  }

  /** Reads year-month-day, or throws an {@link InputException}. */
  public static LocalDate parse(String text) {
    try {
      return LocalDate.parse(text, YEAR_MONTH_DAY);
    } catch (DateTimeParseException e) {
      throw new InputException("Write a date as year-month-day, such as 2027-03-01.", e);
    }
  }

  /** A time as a message gives it: its date if there is a calendar, or else "t = 12". */
  public static String describe(double time, Optional<Calendar> calendar) {
    return calendar
        .flatMap(dates -> dates.dateOf(time))
        .map(LocalDate::toString)
        .orElseGet(() -> "t = " + Numbers.significant(time, 6));
  }

  public double timeOf(LocalDate date) {
    return timeOfDay(date.toEpochDay());
  }

  /** The time of a day that is counted from 1970-01-01. */
  public double timeOfDay(double day) {
    return (day - start.toEpochDay()) / unit.days();
  }

  /** The days from 1970-01-01 to a time, with their fraction, as a date axis takes them. */
  public double dayOf(double time) {
    double days = time * unit.days();
    return start.toEpochDay()
        + (Math.abs(days - Math.rint(days)) < ALMOST_A_DAY ? Math.rint(days) : days);
  }

  /** The day in which the time falls; empty for one that is thousands of years off. */
  public Optional<LocalDate> dateOf(double time) {
    double days = Math.floor(time * unit.days() + ALMOST_A_DAY);
    return Math.abs(days) < MOST_DAYS ? Optional.of(start.plusDays((long) days)) : Optional.empty();
  }
}
