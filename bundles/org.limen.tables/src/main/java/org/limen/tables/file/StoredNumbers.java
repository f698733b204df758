package org.limen.tables.file;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.limen.tables.cell.Dates;

/** The styles of an Excel workbook, as far as they tell which of its numbers are dates. */
final class StoredNumbers {
  private static final double LAST_SERIAL_DAY = 2_958_465;

  private final Map<String, String> formats = new HashMap<>();
  private final BitSet dateStyles = new BitSet();
  private int styles;
  private int firstSerial = Dates.SERIAL_1900;

  void countFrom1904(boolean does) {
    firstSerial = does ? Dates.SERIAL_1904 : firstSerial;
  }

  int firstSerial() {
    return firstSerial;
  }

  void addFormat(String id, String code) {
    formats.putIfAbsent(id, code);
  }

  /** Adds the next style, after all the formats. */
  void addStyle(String formatId) {
    dateStyles.set(styles++, isDateFormat(formatId, formats.get(formatId)));
  }

  private static boolean isDateFormat(String id, String code) {
    if (code == null) {
      return id.matches("1[4-7]|22|2[7-9]|3[016]|5[0-8]");
    }
    String bare = code.replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "").toLowerCase(Locale.ROOT);
    // "Standard" is the German name of the general format.
    return bare.replace("standard", "").matches("(?s).*(?:d|y|mmm).*");
  }

  /** A stored number in a style: a date in ISO form, or else itself. */
  String text(int style, String number) {
    double serial = dateStyles.get(style) ? Double.parseDouble(number) : 0;
    return serial >= 1 && serial <= LAST_SERIAL_DAY
        ? LocalDate.ofEpochDay((long) serial + firstSerial).toString()
        : plain(number);
  }

  /** A fourth decimal keeps a stored 1.234 from looking like a thousand and more. */
  static String plain(String number) {
    int point = number.indexOf('.');
    return point >= 0 && point == number.length() - 4 && number.matches("[-\\d.]+")
        ? number + "0"
        : number;
  }
}
