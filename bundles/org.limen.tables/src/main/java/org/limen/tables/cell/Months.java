package org.limen.tables.cell;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Months and quarters in their usual spellings. One with a year is given as its first day. */
public final class Months {
  private static final int LONGEST = 30;
  private static final String YEAR = "(?<year>" + Years.DIGITS + ")";
  private static final String GAP = "[ ,/._'-]{1,3}";
  private static final String NAME = "(?<month>[\\p{L}\\p{M}][\\p{L}\\p{M}.]{2,13}?)\\.?";
  private static final String NUMBER = "(?<month>\\d{1,2})";
  private static final String WORD = "(?:m|month|mes|mois|bulan|th[aá]ng)[ _-]?";
  private static final String QUARTER = "(?:q|quarter|t|trim\\p{L}*)[ _-]?(?<month>[1-4])";
  private static final List<Pattern> SPELLINGS =
      patterns(
          YEAR + "[/_-]" + NUMBER,
          YEAR + "\\.?(?<month>\\d\\d)(?:\\.0)?",
          YEAR + "(?:" + GAP + ")?" + WORD + NUMBER,
          "(?:" + WORD + ")?" + NUMBER + "(?:[ /_-]| năm )" + YEAR,
          "(?<month>\\d\\d)\\." + YEAR,
          YEAR + "[年년] ?" + NUMBER + "[月월]",
          "\\.*" + NAME + "(?:" + GAP + "| del? )?" + YEAR,
          NAME + "[/'-](?<year>\\d\\d)",
          YEAR + "(?:" + GAP + ")?" + NAME);
  private static final List<Pattern> QUARTERS =
      patterns(YEAR + "(?:" + GAP + ")?" + QUARTER, QUARTER + GAP + YEAR);
  private static final List<Pattern> ALONE =
      patterns(WORD + NUMBER, NUMBER + "[月월]", "(?:\\d{1,2}[ ._-]{1,3})?" + NAME);

  private Months() {}

  private static List<Pattern> patterns(String... spellings) {
    return Stream.of(spellings)
        .map(
            regex ->
                Pattern.compile(regex + "\\**", Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE))
        .toList();
  }

  /**
   * Reads 2023-01, 202301, 01/2023, Jan-23, enero de 2023 and the like; else {@link Dates#NONE}.
   */
  public static int parse(String cell) {
    return first(
        SPELLINGS, cell, match -> Dates.of(Years.of(match.group("year")), number(match), 1));
  }

  /** Reads 2023Q1 or Q1 2023; else {@link Dates#NONE}. */
  public static int parseQuarter(String cell) {
    return first(
        QUARTERS, cell, match -> Dates.of(Years.of(match.group("year")), 3 * number(match) - 2, 1));
  }

  /** The number of a month without a year, such as March, 03-Mar or 3月; else {@link Dates#NONE}. */
  public static int parseAlone(String cell) {
    return first(
        ALONE,
        cell,
        match -> number(match) >= 1 && number(match) <= 12 ? number(match) : Dates.NONE);
  }

  /** The number of a month's name or its abbreviation, in many languages; else 0. */
  public static int named(String name) {
    String folded = Cells.fold(name);
    Integer english = English.NUMBERS.get(folded);
    return english != null ? english : Foreign.NUMBERS.getOrDefault(folded, 0);
  }

  private static int first(List<Pattern> spellings, String cell, ToIntFunction<Matcher> meaning) {
    for (int i = 0; i < spellings.size() && cell.length() <= LONGEST; i++) {
      Matcher match = spellings.get(i).matcher(cell);
      int value = match.matches() ? meaning.applyAsInt(match) : Dates.NONE;
      if (value != Dates.NONE) {
        return value;
      }
    }
    return Dates.NONE;
  }

  private static int number(Matcher match) {
    String month = match.group("month");
    return Character.isDigit(month.charAt(0)) ? Integer.parseInt(month) : named(month);
  }

  /** Three or four letters abbreviate a name. Longer beginnings are often the names of places. */
  private static void learn(Map<String, Integer> numbers, String name, Month month) {
    String folded = Cells.fold(name);
    for (int length : new int[] {3, 4, folded.length()}) {
      numbers.putIfAbsent(folded.substring(0, Math.min(length, folded.length())), month.getValue());
    }
  }

  private static final class English {
    static final Map<String, Integer> NUMBERS = new HashMap<>();

    static {
      for (Month month : Month.values()) {
        learn(NUMBERS, month.name(), month);
      }
    }

    private English() {}
  }

  /** Loaded on first use, as locale data is slow to load. */
  private static final class Foreign {
    static final Map<String, Integer> NUMBERS = new HashMap<>();

    static {
      for (String language : "es pt fr de it nl id ms fil sw tr ru th ar hi bn".split(" ")) {
        Locale locale = Locale.of(language);
        for (Month month : Month.values()) {
          for (TextStyle style :
              List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.FULL_STANDALONE)) {
            learn(NUMBERS, month.getDisplayName(style, locale), month);
          }
        }
      }
      NUMBERS.putAll(Map.of("setiembre", 9, "pebruari", 2, "nopember", 11, "agt", 8, "ags", 8));
    }

    private Foreign() {}
  }
}
