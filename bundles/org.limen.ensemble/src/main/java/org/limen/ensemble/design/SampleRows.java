package org.limen.ensemble.design;

import com.fasterxml.jackson.core.io.NumberInput;
import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.limen.model.InputException;
import org.limen.tables.cell.DecimalMark;

/**
 * Turns the rows of a sample file into numbers, straight from the CSV reader's buffer. Decimal
 * commas are read, but not beside decimal points and not where they could separate thousands.
 */
final class SampleRows extends AbstractBaseCsvCallbackHandler<double[]> {
  private static final double[] BLANK = {};
  private static final int LONGEST_NUMBER = 100;

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("[¡¿]?[\\p{Lu}/.0]{2,}+[!?]?(?=\\h*+([,;\\t|]|$))");

  private final SampleHeader header;
  private final Path file;
  private final int[] columns;
  private final double[] row;
  private final char[] digits = new char[LONGEST_NUMBER];
  private int column;
  private int filled;
  private int firstBlank;
  private boolean sawPoint;
  private boolean sawComma;
  private boolean commaIsDecimal;
  private boolean pointIsDecimal;
  private String firstPoint = "";
  private String firstComma = "";

  SampleRows(SampleHeader header, Path file) {
    this.header = header;
    this.file = file;
    columns = header.columns().stream().mapToInt(Integer::intValue).toArray();
    row = new double[header.factors().size()];
    commaIsDecimal = header.separator() == ';';
    // Files with semicolons come from where a point groups thousands.
    pointIsDecimal = !commaIsDecimal;
  }

  char separator() {
    return header.separator();
  }

  @Override
  protected void handleBegin(long line) {
    column = 0;
    filled = 0;
    firstBlank = -1;
  }

  @Override
  protected void handleField(int index, char[] text, int offset, int length, boolean quoted) {
    int from = offset;
    int to = offset + length;
    while (from < to && isPadding(text[from])) {
      from++;
    }
    while (from < to && isPadding(text[to - 1])) {
      to--;
    }
    if (from == to && header.separator() == ' ') {
      return;
    }
    int factor = column < columns.length ? columns[column] : SampleHeader.UNNAMED;
    if (factor == SampleHeader.UNNAMED) {
      if (from < to && column > 0) {
        throw problem(
            "The row has a value in column "
                + (column + 1)
                + ", which has no name."
                + (header.separator() == ',' ? " Write decimals with a point." : ""));
      }
    } else if (from == to) {
      firstBlank = firstBlank < 0 ? factor : firstBlank;
    } else {
      row[factor] = number(text, from, to - from, factor);
      filled++;
    }
    column++;
  }

  /** A row that begins with #N/A looks like a comment, and must not vanish as one. */
  @Override
  protected void handleComment(char[] text, int offset, int length) {
    Matcher error = SPREADSHEET_ERROR.matcher(new String(text, offset, length));
    if (error.lookingAt()) {
      throw problem("#" + error.group() + " is a spreadsheet's error, not a number.");
    }
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || c == '"' || c == '\u00A0' || c == '\u202F';
  }

  private double number(char[] text, int from, int length, int factor) {
    boolean plausible = length <= LONGEST_NUMBER;
    boolean comma = false;
    boolean point = false;
    for (int i = 0; plausible && i < length; i++) {
      char c = text[from + i];
      if (c < '0' || c > '9') {
        point |= c == '.';
        comma |= c == ',';
        c = c == ',' ? '.' : c == '−' ? '-' : c;
        plausible = c == '.' || c == '-' || c == '+' || c == 'e' || c == 'E';
      }
      digits[i] = c;
    }
    double value = plausible ? parse(length) : Double.NaN;
    if (!Double.isFinite(value)) {
      String shown = new String(text, from, Math.min(length, 30));
      throw problem(name(factor) + " is \"" + shown + "\", which is not a finite number.");
    }
    if (comma && !(sawComma && commaIsDecimal)) {
      String cell = new String(text, from, length);
      firstComma = sawComma ? firstComma : place() + name(factor) + " is " + cell;
      commaIsDecimal |= !DecimalMark.isAmbiguous(cell);
      sawComma = true;
    }
    if (point && !pointIsDecimal) {
      String cell = new String(text, from, length);
      firstPoint = sawPoint ? firstPoint : place() + name(factor) + " is " + cell;
      pointIsDecimal = !DecimalMark.isAmbiguous(cell);
    }
    sawPoint |= point;
    return value;
  }

  private double parse(int length) {
    try {
      return NumberInput.parseDouble(digits, 0, length, true);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** The numbers of a row, in an array that the next row reuses; none for an empty row. */
  @Override
  protected double[] buildRecord() {
    if (filled > 0 && filled < row.length) {
      throw problem("There is no value for " + name(firstBlank < 0 ? filled : firstBlank) + ".");
    }
    return filled == 0 ? BLANK : row;
  }

  /** Checks what only the whole file shows. */
  void finish(long numbers) {
    if (numbers == 0) {
      throw new InputException(file + " has no rows below its header.");
    }
    if (sawComma && (sawPoint || !commaIsDecimal)) {
      throw new InputException(
          firstComma
              + ", and it is unclear whether the comma marks decimals or thousands. Write decimals"
              + " with a point, and no thousands separators.");
    }
    if (sawPoint && !pointIsDecimal) {
      throw new InputException(
          firstPoint
              + ", and it is unclear whether the point marks decimals or thousands. Leave out thousands separators, or separate the cells with commas.");
    }
  }

  private String name(int factor) {
    return header.factors().get(factor).label();
  }

  private String place() {
    return file + ", line " + (header.line() + getStartingLineNumber()) + ": ";
  }

  private InputException problem(String cause) {
    return new InputException(place() + cause);
  }
}
