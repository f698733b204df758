package org.limen.tables.cell;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A numbered week of a year. Which days it covers depends on the {@link WeekCalendar}. */
public record YearWeek(int year, int week) {
  private static final String YEAR = "(?<year>" + Years.DIGITS + ")";
  private static final String WEEK = "(?<week>\\d{1,2})";
  private static final String WORD =
      "(?:(?:(?:epi\\p{L}*|e|iso|mmwr|sun|mon|wed|thu|sat)[ _-]?)?(?:week|wk|w)|semana(?: epi\\p{L}*)?|semaine|sem|se|s|ew|kw|mw|minggu(?: ke)?|me|tu[aầ]n|settimana|woche|неделя|สัปดาห์ที่)\\.?[ _-]?";
  private static final String GAP = "[ ,/._-]{1,3}";
  private static final Pattern[] SPELLINGS = {
    pattern(YEAR + "(?:" + GAP + ")?" + WORD + WEEK),
    pattern(YEAR + "[ /_-]{1,3}" + WEEK),
    pattern(YEAR + "\\.?(?<week>\\d\\d)(?:\\.0)?"),
    pattern(WORD + WEEK + "(?:" + GAP + "| of | de )" + YEAR),
    pattern(WEEK + "[ /_-]{1,3}" + YEAR),
    pattern(YEAR + "年第?" + WEEK + "[周週]")
  };
  private static final Pattern WEEK_ALONE = pattern(WORD + WEEK);
  private static final Pattern ORDINAL_ALONE =
      pattern("第?" + WEEK + "(?:[周週주]|(?:st|nd|rd|th) week)");

  private static Pattern pattern(String regex) {
    // A label may be followed by its dates in brackets, or by the sign of a footnote.
    return Pattern.compile(
        regex + "(?: ?\\(.*\\)|\\*+)?", Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }

  /** Reads {@code 2013-W05}, {@code 201305}, {@code 2013/5}, {@code SE 05/2013} and the like. */
  public static Optional<YearWeek> parse(String text) {
    for (Pattern spelling : SPELLINGS) {
      Matcher match = spelling.matcher(text);
      if (match.matches()) {
        int week = Integer.parseInt(match.group("week"));
        // Week 0 holds the days before a year's first full week, but 202400 is just a number.
        if (week <= 53 && (week >= 1 || !Cells.isNumber(text))) {
          return Optional.of(new YearWeek(Years.of(match.group("year")), week));
        }
      }
    }
    return Optional.empty();
  }

  /** The number in a label without a year, such as {@code W05} or {@code Semana 05}; else -1. */
  public static int parseWeekAlone(String text) {
    Matcher match = WEEK_ALONE.matcher(text);
    return match.matches() || match.usePattern(ORDINAL_ALONE).matches()
        ? Integer.parseInt(match.group("week"))
        : -1;
  }

  @Override
  public String toString() {
    return year + (week < 10 ? "-W0" : "-W") + week;
  }
}
