package org.limen.tables.cell;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates in their usual spellings, as days from 1970-01-01. A time of day is ignored. */
public final class Dates {
  /** Stands for a cell that is not a date. */
  public static final int NONE = Integer.MIN_VALUE;

  /** The days that spreadsheets store as 0, in their two systems. */
  public static final int SERIAL_1900 = -25_569;

  public static final int SERIAL_1904 = SERIAL_1900 + 1462;

  /** How to read a date whose three numbers do not say which is which. */
  public enum Order {
    DMY,
    MDY,
    YMD
  }

  private static final String WEEKDAY = "(?:[\\p{L}-]{3,13}\\.?,? )??";
  private static final String REST =
      "(?:[T ,_].*|[/–~-]\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}|Z|\\*|[+-]\\d\\d:\\d\\d)?";
  private static final String NAME = "([\\p{L}\\p{M}][\\p{L}\\p{M}.]{2,13}?)\\.?";
  private static final String DAY = "(\\d{1,2})(?:st|nd|rd|th|er|\\.)?";
  private static final String YEAR = "(\\d{4}|\\d\\d)";
  private static final Pattern NUMERIC =
      Pattern.compile(
          WEEKDAY + "(\\d{1,4}) ?[-/.年년 ] ?(\\d{1,2}) ?[-/.月월 ] ?(\\d{1,4})[日일.]?" + REST);
  private static final Pattern COMPACT =
      Pattern.compile("((?:19|20|25)\\d\\d)(\\d\\d)(\\d\\d)(?:\\.0|T.*)?");
  private static final Pattern DAY_FIRST =
      Pattern.compile(
          WEEKDAY + DAY + "(?: de |[-/ ])?" + NAME + "(?: de |,? |[-/])?" + YEAR + REST);
  private static final Pattern MONTH_FIRST =
      Pattern.compile(WEEKDAY + NAME + "[-/ ]" + DAY + "(?:, ?|[-/ ])" + YEAR + REST);
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/ ]" + NAME + "[-/ ]" + DAY + REST);
  private static final Pattern ISO_WEEK_DAY = Pattern.compile("(\\d{4})-W(\\d\\d)-([1-7])");

  private static final Pattern AFTER_WEEK =
      Pattern.compile(
          "(?:\\d{4} ?)?(?:\\p{L}{3} ?)?(?:W|Week) ?\\d{1,2}[ :(-]+(\\d{4}-\\d\\d-\\d\\d).*");
  private static final Pattern DAY_RANGE = Pattern.compile("(\\d{1,2}) ?[-–] ?\\d{1,2}( \\p{L}.*)");

  private Dates() {}

  public static boolean isDate(String cell) {
    return parse(cell, Order.DMY) != NONE
        || parse(cell, Order.MDY) != NONE
        || parse(cell, Order.YMD) != NONE;
  }

  public static int parse(String cell, Order order) {
    if (cell.length() < 6 || cell.length() > 60) {
      return NONE;
    }
    Matcher match = NUMERIC.matcher(cell);
    if (match.matches()) {
      return numeric(match.group(1), Integer.parseInt(match.group(2)), match.group(3), order);
    }
    if (match.usePattern(COMPACT).matches()) {
      return day(match.group(1), Integer.parseInt(match.group(2)), match.group(3));
    }
    if (match.usePattern(DAY_FIRST).matches()) {
      return day(match.group(3), Months.named(match.group(2)), match.group(1));
    }
    if (match.usePattern(MONTH_FIRST).matches()) {
      return day(match.group(3), Months.named(match.group(1)), match.group(2));
    }
    if (match.usePattern(YEAR_FIRST).matches()) {
      return day(match.group(1), Months.named(match.group(2)), match.group(3));
    }
    if (match.usePattern(AFTER_WEEK).matches()) {
      return parse(match.group(1), order);
    }
    if (match.usePattern(DAY_RANGE).matches()) {
      return parse(match.group(1) + match.group(2), order);
    }
    if (match.usePattern(ISO_WEEK_DAY).matches()) {
      YearWeek week =
          new YearWeek(Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2)));
      return WeekCalendar.ISO.has(week)
          ? (int) WeekCalendar.ISO.start(week).toEpochDay() + Integer.parseInt(match.group(3)) - 1
          : NONE;
    }
    return NONE;
  }

  private static int numeric(String first, int middle, String last, Order order) {
    if (first.length() == 4 || order == Order.YMD) {
      return day(first, middle, last);
    }
    return order == Order.DMY
        ? day(last, middle, first)
        : day(last, Integer.parseInt(first), Integer.toString(middle));
  }

  private static int day(String yearText, int month, String day) {
    boolean hasYear = yearText.length() == 2 || yearText.length() == 4;
    return hasYear ? of(Years.of(yearText), month, Integer.parseInt(day)) : NONE;
  }

  /** The day with these numbers, or {@link #NONE}. */
  public static int of(int year, int month, int day) {
    boolean valid =
        year >= 1
            && year <= 9999
            && month >= 1
            && month <= 12
            && YearMonth.of(year, month).isValidDay(day);
    return valid ? (int) LocalDate.of(year, month, day).toEpochDay() : NONE;
  }

  /** The day with this number in its year, from 1, or {@link #NONE}. */
  public static int ofYearDay(int year, int day) {
    int first = of(year, 1, 1);
    return first != NONE && day >= 1 && first + day - 1 <= of(year, 12, 31)
        ? first + day - 1
        : NONE;
  }
}
