package org.limen.scenario.print;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.limen.scenario.Data;
import org.limen.scenario.Row;

/**
 * Lines of CSV (RFC 4180, with line feeds). Numbers read back exactly, a value that does not exist
 * is an empty cell, and no text can become a spreadsheet formula.
 */
public final class Csv {
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^\\s|\\s$");
  private static final Pattern FORMULA = Pattern.compile("\\s*+[=+@-]|[\\t\\r]");
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d++(\\.\\d++)?([eE][-+]?\\d++)?");
  private static final double LARGEST_WHOLE = 1e15;

  private Csv() {}

  /** The line of column names. */
  public static String header(List<String> columns) {
    return columns.stream().map(Csv::text).collect(Collectors.joining(",", "", "\n"));
  }

  /** Appends a row's line. This is the hot path of a large sweep. */
  public static void append(Row row, StringBuilder to) {
    int start = to.length();
    for (int i = 0; i < row.size(); i++) {
      if (i > 0) {
        to.append(',');
      }
      double number = row.number(i);
      if (Double.isFinite(number)) {
        appendNumber(number, to);
      } else if (row.cell(i) instanceof Data.Text(String text)) {
        to.append(text(text));
      } else if (row.cell(i) instanceof Data.Flag(boolean flag)) {
        to.append(flag);
      }
    }
    // Readers skip a blank line, which would shift every later row.
    to.append(to.length() == start ? "\"\"\n" : "\n");
  }

  /** A whole table. */
  public static String table(List<String> columns, List<Row> rows) {
    StringBuilder text = new StringBuilder(header(columns));
    rows.forEach(row -> append(row, text));
    return text.toString();
  }

  static void appendNumber(double number, StringBuilder to) {
    double size = Math.abs(number);
    if (number == Math.rint(number) && size < LARGEST_WHOLE) {
      to.append((long) number);
    } else if (size >= 1e-3 && size < 1e7) {
      to.append(number);
    } else {
      to.append(Double.toString(number).replace(".0E", "E").replace('E', 'e'));
    }
  }

  private static String text(String text) {
    boolean risky = FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches();
    String safe = risky ? "'" + text : text;
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}
