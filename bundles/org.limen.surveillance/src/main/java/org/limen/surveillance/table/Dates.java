package org.limen.surveillance.table;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.limen.surveillance.WeekCalendar;
import org.limen.surveillance.YearWeek;

/** Dates in their usual spellings, as days from 1970-01-01. A time of day is ignored. */
public final class Dates {
  /** Stands for a cell that is not a date. */
  public static final int NONE = Integer.MIN_VALUE;

  /** How to read a date whose three numbers do not say which is which. */
  public enum Order {
    DMY,
    MDY,
    YMD
  }

  private static final String WEEKDAY = "(?:[\\p{L}-]{3,13}\\.?,? )??";
  private static final String REST = "(?:[T ,_].*|Z|\\*|[+-]\\d\\d:\\d\\d)?";
  private static final String NAME = "(\\p{L}{3,10})\\.?";
  private static final String DAY = "(\\d{1,2})(?:st|nd|rd|th|er|\\.)?";
  private static final String YEAR = "(\\d{4}|\\d\\d)";
  private static final Pattern NUMERIC =
      Pattern.compile(
          WEEKDAY + "(\\d{1,4}) ?[-/.年년 ] ?(\\d{1,2}) ?[-/.月월 ] ?(\\d{1,4})[日일.]?" + REST);
  private static final Pattern COMPACT =
      Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?:\\.0|T.*)?");
  private static final Pattern DAY_FIRST =
      Pattern.compile(
          WEEKDAY + DAY + "(?: de |[-/ ])?" + NAME + "(?: de |,? |[-/])?" + YEAR + REST);
  private static final Pattern MONTH_FIRST =
      Pattern.compile(WEEKDAY + NAME + "[-/ ]" + DAY + "(?:, ?|[-/ ])" + YEAR + REST);
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/ ]" + NAME + "[-/ ]" + DAY + REST);
  private static final Pattern ISO_WEEK_DAY = Pattern.compile("(\\d{4})-W(\\d\\d)-([1-7])");
  private static final long SERIAL_OF_1970 = 25_569;
  private static final int LAST_SHORT_YEAR_AFTER_2000 = 59;

  private Dates() {}

  public static boolean isDate(String cell) {
    return parse(cell, Order.DMY) != NONE
        || parse(cell, Order.MDY) != NONE
        || parse(cell, Order.YMD) != NONE;
  }

  /** The day that a spreadsheet stores as this number. */
  public static int fromSerial(double serial) {
    return (int) ((long) Math.floor(serial) - SERIAL_OF_1970);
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
      return day(match.group(3), month(match.group(2)), match.group(1));
    }
    if (match.usePattern(MONTH_FIRST).matches()) {
      return day(match.group(3), month(match.group(1)), match.group(2));
    }
    if (match.usePattern(YEAR_FIRST).matches()) {
      return day(match.group(1), month(match.group(2)), match.group(3));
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
    int year = Integer.parseInt(yearText);
    if (yearText.length() == 2) {
      year += year <= LAST_SHORT_YEAR_AFTER_2000 ? 2000 : 1900;
    } else if (yearText.length() != 4) {
      return NONE;
    }
    return of(year, month, Integer.parseInt(day));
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

  /** The number of a month's name or its abbreviation, in several languages; else 0. */
  public static int month(String name) {
    return MonthNames.NUMBERS.getOrDefault(Cells.fold(name), 0);
  }

  /** Loaded on first use: most files have no month names, and locale data is slow to load. */
  private static final class MonthNames {
    static final Map<String, Integer> NUMBERS = new HashMap<>();

    static {
      for (String language : List.of("en", "es", "pt", "fr", "de", "it", "nl", "id", "ms")) {
        for (Month month : Month.values()) {
          for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
            String name = Cells.fold(month.getDisplayName(style, Locale.of(language)));
            for (int length = Math.min(3, name.length()); length <= name.length(); length++) {
              NUMBERS.putIfAbsent(name.substring(0, length), month.getValue());
            }
          }
        }
      }
    }

    private MonthNames() {}
  }
}
