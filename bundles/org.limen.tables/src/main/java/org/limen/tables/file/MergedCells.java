package org.limen.tables.file;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Repeats the text of a cell that is merged downwards in each of the rows that it covers. */
final class MergedCells implements Rows.Visitor {
  /** Lines count from 1, and columns from 0. */
  record Range(int column, int firstLine, int lastLine) {}

  private record Open(Range range, String text) {}

  private final List<Range> ranges;
  private final Rows.Visitor visitor;
  private final Map<Integer, Open> open = new HashMap<>();
  private int next;

  MergedCells(List<Range> ranges, Rows.Visitor visitor) {
    this.ranges =
        ranges.stream()
            .filter(range -> range.lastLine() > range.firstLine())
            .sorted(Comparator.comparingInt(Range::firstLine))
            .toList();
    this.visitor = visitor;
  }

  @Override
  public boolean row(int line, List<String> cells) {
    open.values().removeIf(merged -> merged.range().lastLine() < line);
    List<String> filled = open.isEmpty() ? cells : new ArrayList<>(cells);
    for (Open merged : open.values()) {
      Rows.put(filled, merged.range().column(), Rows.REPEAT + merged.text());
    }
    for (; next < ranges.size() && ranges.get(next).firstLine() <= line; next++) {
      Range range = ranges.get(next);
      if (range.firstLine() == line && range.column() < cells.size()) {
        open.put(range.column(), new Open(range, cells.get(range.column())));
      }
    }
    return visitor.row(line, filled);
  }
}
