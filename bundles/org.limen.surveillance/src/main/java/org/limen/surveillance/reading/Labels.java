package org.limen.surveillance.reading;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.limen.tables.table.Column;

/**
 * The series into which the labels of some columns part the rows, numbered in the order of the
 * file.
 *
 * @param ofRow for each row of the table that was looked at, its series
 * @param firstRows for each series, its first row
 */
record Labels(List<Column> columns, int[] ofRow, int[] firstRows) {
  static Labels of(List<Column> columns, Entries entries) {
    int[] ofRow = new int[Arrays.stream(entries.rows()).max().orElse(0) + 1];
    int size = 1;
    for (Column column : columns) {
      Map<String, Integer> spellings = new HashMap<>();
      IntUnaryOperator label =
          column.map(
              text -> spellings.computeIfAbsent(RowFilter.key(text), key -> spellings.size()));
      Map<Long, Integer> series = new HashMap<>();
      for (int row : entries.rows()) {
        ofRow[row] =
            series.computeIfAbsent(
                (long) ofRow[row] * spellings.size() + label.applyAsInt(row), key -> series.size());
      }
      size = series.size();
    }
    int[] firstRows = new int[size];
    for (int i = entries.size() - 1; i >= 0; i--) {
      firstRows[ofRow[entries.rows()[i]]] = entries.rows()[i];
    }
    return new Labels(columns, ofRow, firstRows);
  }

  int size() {
    return firstRows.length;
  }

  /** A series' labels as the file writes them, or "(blank)". */
  String name(int series) {
    String name =
        columns.stream()
            .map(column -> column.text(firstRows[series]))
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining(" / "));
    return name.isEmpty() ? "(blank)" : name;
  }

  List<Entries> split(Entries entries) {
    return entries.split(row -> ofRow[row], size());
  }
}
