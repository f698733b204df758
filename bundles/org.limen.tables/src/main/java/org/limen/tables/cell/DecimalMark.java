package org.limen.tables.cell;

import java.util.Locale;
import java.util.regex.Pattern;

/** How numbers are written. The other mark, a space or an apostrophe groups the thousands. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private final char decimal;
  private final char group;
  private final Pattern numbers;

  DecimalMark(char decimal, char group) {
    this.decimal = decimal;
    this.group = group;
    String mark = "[" + group + " ']";
    // Thousands come in groups of three, or of two as in India.
    String whole = "(?:\\d*|[1-9]\\d{0,2}(?:" + mark + "\\d{2,3})*" + mark + "\\d{3})";
    numbers = Pattern.compile("[+-]?" + whole + "(?:[" + decimal + "]\\d*)?(?:[eE][+-]?\\d+)?");
  }

  /** Such as "point". */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether a cell is a number when it is read with this mark. */
  public boolean reads(String cell) {
    String digits = Cells.digits(cell);
    return !digits.isEmpty() && numbers.matcher(digits).matches();
  }

  /** The cell's number, or NaN if it is none with this mark. */
  public double parse(String cell) {
    if (!reads(cell)) {
      return Double.NaN;
    }
    String digits = Cells.digits(cell).replace(" ", "").replace("'", "");
    return Double.parseDouble(digits.replace(String.valueOf(group), "").replace(decimal, '.'));
  }

  /** Whether the two marks give a cell different values, as they do 1.500 and 1,500. */
  public static boolean isAmbiguous(String cell) {
    return POINT.reads(cell) && COMMA.reads(cell) && POINT.parse(cell) != COMMA.parse(cell);
  }
}
