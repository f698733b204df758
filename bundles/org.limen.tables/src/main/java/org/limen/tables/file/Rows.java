package org.limen.tables.file;

import java.util.List;
import org.limen.tables.cell.Dates;

/** The rows of a file, which can be walked more than once and are never all in memory. */
public interface Rows {
  int MAX_COLUMNS = 16_384;

  /** An invisible sign in front of a text that only repeats the merged cell above it. */
  String REPEAT = "\u2063";

  /** Stands for a formula whose value the file does not hold. */
  String UNSAVED_FORMULA = "#UNSAVED";

  /** Receives one row and the line on which it starts; returns false to stop. */
  interface Visitor {
    boolean row(int line, List<String> cells);
  }

  void walk(Visitor visitor);

  /** Sets a cell of a row, which grows as need be. */
  static void put(List<String> cells, int column, String text) {
    while (cells.size() <= column) {
      cells.add("");
    }
    cells.set(column, text);
  }

  /** What separates the cells in a text file, and 0 elsewhere. */
  default char separator() {
    return 0;
  }

  /** The day, from 1970-01-01, that a date stored as the number 0 stands for. */
  default int firstSerial() {
    return Dates.SERIAL_1900;
  }
}
