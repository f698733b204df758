package org.limen.exchange.printed;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.limen.model.TimeUnit;

/** Reads the numbers, ranges and units of a table's cells and of a sentence. */
final class Quantities {
  private static final String DECIMAL =
      "(?:\\d{1,3}(?:,\\d{3})+(?:\\.\\d+)?|\\d{1,20}(?:[.,]\\d{1,30})?|\\.\\d{1,30})";
  private static final String POWER =
      "(?:\\^\\{ ?[-+]? ?\\d{1,3} ?}|\\^\\(?[-+]?\\d{1,3}\\)?|-\\d{1,2})";
  private static final String PLAIN =
      "(?:10(?:\\^\\{ ?[-+]? ?\\d{1,3} ?}|\\^\\(?[-+]?\\d{1,3}\\)?)|"
          + DECIMAL
          + "(?: ?[*x] ?10"
          + POWER
          + "|[eE][-+]?\\d{1,3}| ?e\\^\\{[-+]?\\d{1,3}})?)(?: ?%)?";
  private static final String FACTORS = PLAIN + "(?: ?[*x] ?" + PLAIN + "){0,3}";
  private static final String NUMBER =
      "-?(?:\\{\\( ?"
          + FACTORS
          + " ?\\)/\\( ?"
          + FACTORS
          + " ?\\)}|"
          + FACTORS
          + "(?: ?/ ?(?:\\( ?"
          + FACTORS
          + " ?\\)|"
          + PLAIN
          + ")){0,2})";

  private static final Pattern VALUE = Pattern.compile(NUMBER);
  private static final Pattern RANGE =
      Pattern.compile(
          "[(\\[] ?("
              + NUMBER
              + ") ?(?:[,;~]|-{1,3}|to) ?("
              + NUMBER
              + ") ?[)\\]]|("
              + NUMBER
              + ") ?(?:-{1,3}|~|to) ?("
              + NUMBER
              + ")");
  private static final Pattern CITATION =
      Pattern.compile(
          "(\\^\\{)?\\[\\d{1,3}([,-] ?\\d{1,3}){0,9}]}?(?<!\\[0, ?\\d{1,3}])|\\(?(19|20)\\d\\d[a-z]?\\)(?<=\\(.{5,6}|, .{5,6})");
  private static final Pattern UNIT =
      Pattern.compile("(?i)(?<![a-z])(day|week|month|year|yr)s?(?![a-z])");
  private static final int LONGEST = 200;

  /** What a cell gives. Each text is a formula of numbers in the plain notation. */
  record Given(Optional<String> value, Optional<String> low, Optional<String> high) {
    boolean isEmpty() {
      return value.isEmpty() && low.isEmpty();
    }
  }

  private Quantities() {}

  static boolean isNumber(String text) {
    return text.length() < LONGEST && VALUE.matcher(text.strip()).matches();
  }

  /** A value, a range or both, at the start of a cell that holds little else. */
  static Given in(String cell) {
    String text =
        withoutCitations(cell.substring(0, Math.min(cell.length(), LONGEST)))
            .strip()
            .replaceFirst("^[=~∈] ?", "");
    Matcher range = RANGE.matcher(text);
    Matcher value = VALUE.matcher(text);
    boolean startsWithValue =
        value.lookingAt() && (!range.lookingAt() || range.end() <= value.end());
    boolean ranged = startsWithValue ? range.find(value.end()) : range.lookingAt();
    int first = ranged && range.group(1) == null ? 3 : 1;
    return new Given(
        startsWithValue ? Optional.of(formula(value.group())) : Optional.empty(),
        ranged ? Optional.of(formula(range.group(first))) : Optional.empty(),
        ranged ? Optional.of(formula(range.group(first + 1))) : Optional.empty());
  }

  static String withoutCitations(String text) {
    return CITATION.matcher(text).replaceAll(" ");
  }

  /** A number in the spelling of a formula. */
  static String formula(String number) {
    return number
        .replaceAll("(?<=[\\d)]) ?x ?(?=\\d)", "*")
        .replaceAll(" ?e\\^\\{([-+]?\\d+)}", "e$1")
        .replaceAll("\\* ?10-(\\d+)", "*10^{-$1}")
        .replaceAll(
            "(?<![.\\d])([\\d.]+) ?\\* ?10\\^[({]? ?([-+]?) ?(\\d+) ?[)}]?(?<!\\^-?\\d{1,3} ?[)}])",
            "$1e$2$3");
  }

  static Optional<TimeUnit> unitIn(String text) {
    Matcher unit = UNIT.matcher(text);
    String word = unit.find() ? unit.group(1).toLowerCase(Locale.ROOT).replace("yr", "year") : "";
    return Arrays.stream(TimeUnit.values())
        .filter(each -> each.singular().equals(word))
        .findFirst();
  }
}
