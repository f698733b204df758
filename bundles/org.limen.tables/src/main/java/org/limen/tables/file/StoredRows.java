package org.limen.tables.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A sheet of a format that is read whole. */
record StoredRows(
    SortedMap<Integer, List<String>> rows, List<MergedCells.Range> merged, int firstSerial)
    implements Rows {
  StoredRows(int firstSerial) {
    this(new TreeMap<>(), new ArrayList<>(), firstSerial);
  }

  void put(int line, int column, String text) {
    if (!text.isBlank()) {
      Rows.put(rows.computeIfAbsent(line, absent -> new ArrayList<>()), column, text);
    }
  }

  @Override
  public void walk(Visitor visitor) {
    Visitor filling = new MergedCells(merged, visitor);
    for (Map.Entry<Integer, List<String>> row : rows.entrySet()) {
      if (!filling.row(row.getKey(), row.getValue())) {
        return;
      }
    }
  }
}
