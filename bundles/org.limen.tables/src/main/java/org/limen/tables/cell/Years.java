package org.limen.tables.cell;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Years as people write them. Those of the Buddhist era become Gregorian. */
public final class Years {
  /** A year in a pattern. */
  static final String DIGITS = "(?:1[89]|2[0145])\\d\\d";

  private static final int BUDDHIST_ERA = 543;
  private static final int LAST_SHORT_YEAR_AFTER_2000 = 59;
  private static final Pattern ALONE =
      Pattern.compile(
          "(?:\\p{L}[\\p{L}\\p{M}.]{0,5} ?)?(" + DIGITS + ") ?(?:[年년]|г\\.?|\\*+|\\(.{1,20}\\))?");
  private static final Pattern SEASON =
      Pattern.compile("(?:FY ?)?(" + DIGITS + ") ?[-/–] ?(?:\\d\\d)?(\\d\\d)");
  private static final Pattern IN_TEXT =
      Pattern.compile(
          "(?<!\\d|\\d[/.-])(?:19|20|25)\\d\\d(?!\\d|[/.-]\\d\\d[/.-])|(?<=\\d{4}[-/])20\\d\\d");

  private Years() {}

  /** The year that a cell holds, as in 2024, 2024* or Año 2024; else {@link Dates#NONE}. */
  public static int parse(String cell) {
    int year = gregorian(Cells.integer(cell));
    if (year >= 1800 && year < 2200) {
      return year;
    }
    Matcher match = ALONE.matcher(cell);
    return match.matches() ? of(match.group(1)) : Dates.NONE;
  }

  public static boolean isYear(String cell) {
    return parse(cell) != Dates.NONE;
  }

  /** The first year of a season or financial year such as 2019/20; else {@link Dates#NONE}. */
  public static int season(String cell) {
    Matcher match = SEASON.matcher(cell);
    return match.matches()
            && (Integer.parseInt(match.group(1)) + 1) % 100 == Integer.parseInt(match.group(2))
        ? of(match.group(1))
        : Dates.NONE;
  }

  /** The years that some titles name, outside dates, in rising order. */
  public static List<Integer> in(List<String> titles) {
    return titles.stream()
        .flatMap(title -> IN_TEXT.matcher(title).results())
        .map(match -> of(match.group()))
        .distinct()
        .sorted()
        .toList();
  }

  /** The year of two or four digits. */
  static int of(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() == 2
        ? year + (year <= LAST_SHORT_YEAR_AFTER_2000 ? 2000 : 1900)
        : gregorian(year);
  }

  private static int gregorian(int year) {
    return year >= 2400 && year < 2650 ? year - BUDDHIST_ERA : year;
  }
}
