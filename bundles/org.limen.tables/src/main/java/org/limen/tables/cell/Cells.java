package org.limen.tables.cell;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the text of a single cell can be. */
public final class Cells {
  /** Cells longer than this are prose, which keeps the patterns here cheap. */
  private static final int LONGEST_VALUE = 60;

  private static final Pattern NUMBER =
      Pattern.compile("([+-]?[.,]?\\d(?:[\\d.,']| (?=\\d{3}))*(?:[eE][+-]?\\d+)?) ?[*†‡]*");
  private static final Pattern INTEGER = Pattern.compile("(-?\\d{1,9})(?:[.,]0{1,2})?\\*?");
  private static final Pattern GROUPED_YEAR =
      Pattern.compile("([12])[,. ']((?<=1.)[89]\\d\\d|(?<=2.)0\\d\\d)");
  private static final Pattern SCIENTIFIC =
      Pattern.compile("\\d(?:[.,]\\d{1,20})?[eE][+-]?\\d{1,2}");
  private static final Pattern SUPPRESSED = Pattern.compile("(?:<|<=|≤) ?\\d+|\\*+|#[A-Z/0]+[!?]?");
  private static final Pattern MARKS = Pattern.compile("\\p{M}+");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}|[\\p{Cc}&&\\S]");
  private static final Set<String> NO_REPORT =
      Set.of(
          "", "na", "n/a", "n.a.", "n.a", "nan", "null", "none", "nd", "n/d", "n.d.", "s/d", "sd",
          "s/i", "nr", "nn", "n", "u", "x", "?", ".", "..", "...", "missing", "unknown", "no data");
  private static final Set<String> ZERO = Set.of("-", "–", "—", "--", "nil");

  private Cells() {}

  /** The cell without padding, invisible characters and typographic forms of plain ones. */
  public static String clean(String cell) {
    boolean plain = true;
    for (int i = 0; i < cell.length() && plain; i++) {
      plain = cell.charAt(i) >= ' ' && cell.charAt(i) <= '~';
    }
    if (plain) {
      return cell.strip();
    }
    String text =
        Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('−', '-').replace('’', '\'');
    return SPACES
        .matcher(INVISIBLE.matcher(westernDigits(text)).replaceAll(""))
        .replaceAll(" ")
        .strip();
  }

  /** A name in lower case, without accents, and with single spaces for its punctuation. */
  public static String fold(String text) {
    String folded =
        PUNCTUATION.matcher(withoutMarks(text).toLowerCase(Locale.ROOT)).replaceAll(" ").strip();
    return folded.isEmpty() ? text : folded;
  }

  static String withoutMarks(String text) {
    return MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
  }

  /** Thai, Arabic, Bengali and other digits as 0 to 9. */
  private static String westernDigits(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] =
          Character.isDigit(letters[i])
              ? Character.forDigit(Character.digit(letters[i], 10), 10)
              : letters[i];
    }
    return new String(letters);
  }

  /** Whether a cell is a number, a date or a period, as titles and column names are not. */
  public static boolean isValue(String cell) {
    return isNumber(cell) || isTime(cell);
  }

  /** Whether a cell is a date, a week or a month, spelled so that it cannot be a plain number. */
  public static boolean isTime(String cell) {
    return cell.length() <= LONGEST_VALUE
        && hasDigit(cell)
        && !isDigits(cell)
        && (Dates.isDate(cell)
            || YearWeek.parseWeekAlone(cell) >= 0
            || YearWeek.parse(cell).isPresent()
            || Months.parse(cell) != Dates.NONE
            || Months.parseQuarter(cell) != Dates.NONE);
  }

  public static boolean isNumber(String cell) {
    return !digits(cell).isEmpty() || isDash(cell);
  }

  /** A number with its marks but without a footnote sign; empty if the cell is no number. */
  public static String digits(String cell) {
    if (cell.length() > LONGEST_VALUE || !hasDigit(cell)) {
      return "";
    }
    if (isDigits(cell)) {
      return cell;
    }
    Matcher match = NUMBER.matcher(cell);
    return match.matches() ? match.group(1) : "";
  }

  /** A small whole number; {@link Integer#MIN_VALUE} if the cell is none. */
  public static int integer(String cell) {
    Matcher match = INTEGER.matcher(cell);
    if (match.matches()) {
      return Integer.parseInt(match.group(1));
    }
    if (match.usePattern(GROUPED_YEAR).matches()) {
      return Integer.parseInt(match.group(1) + match.group(2));
    }
    double value =
        match.usePattern(SCIENTIFIC).matches()
            ? Double.parseDouble(cell.replace(',', '.'))
            : Double.NaN;
    return value == (int) value ? (int) value : Integer.MIN_VALUE;
  }

  /** Statistical tables print a dash for "none". */
  public static boolean isDash(String cell) {
    return ZERO.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Whether a cell says that there is no figure: it is empty, "NA", or withheld as "&lt;5". */
  public static boolean isNoReport(String cell) {
    return NO_REPORT.contains(cell.toLowerCase(Locale.ROOT)) || SUPPRESSED.matcher(cell).matches();
  }

  /** The cell in quotes, cut to a length that suits a message. */
  public static String quote(String cell) {
    return "'"
        + (cell.length() > LONGEST_VALUE ? cell.substring(0, LONGEST_VALUE) + "..." : cell)
        + "'";
  }

  private static boolean hasDigit(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) >= '0' && cell.charAt(i) <= '9') {
        return true;
      }
    }
    return false;
  }

  private static boolean isDigits(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }
}
