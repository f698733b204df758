package org.limen.surveillance.table;

import java.util.List;

/** The rows of a file, which can be walked more than once and are never all in memory. */
public interface Rows {
  int MAX_COLUMNS = 16_384;

  /** Receives one row and the line on which it starts; returns false to stop. */
  interface Visitor {
    boolean row(int line, List<String> cells);
  }

  void walk(Visitor visitor);
}
