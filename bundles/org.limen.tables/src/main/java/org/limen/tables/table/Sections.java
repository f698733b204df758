package org.limen.tables.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Term;
import org.limen.tables.cell.Years;
import org.limen.tables.file.Rows;

/** The headings that part a table into blocks, such as a year or a place above its rows. */
final class Sections {
  private final Header header;
  private final List<String> labels = new ArrayList<>();
  private final List<Integer> firstRows = new ArrayList<>();
  private boolean headerRepeats;

  Sections(Header header) {
    this.header = header;
  }

  /** Takes note of a row that holds one heading and nothing else, and says whether it is one. */
  boolean opens(List<String> cells, int nextRow) {
    if (cells.isEmpty() || cells.getFirst().startsWith(Rows.REPEAT) || header.names().size() < 2) {
      return false;
    }
    for (int i = 1; i < cells.size(); i++) {
      if (!cells.get(i).isBlank()) {
        return false;
      }
    }
    String label = Cells.clean(cells.getFirst());
    if (label.isEmpty() || (Cells.isValue(label) && !isYearAmongPeriods(label))) {
      return false;
    }
    if (firstRows.isEmpty() || firstRows.getLast() < nextRow) {
      firstRows.add(nextRow);
      labels.add(label);
    } else {
      labels.set(labels.size() - 1, label);
    }
    return true;
  }

  private boolean isYearAmongPeriods(String label) {
    String name = header.names().getFirst();
    return Years.isYear(label)
        && !Term.YEAR.isIn(name)
        && !Term.INDEX.is(name)
        && !Term.DAY.isIn(name);
  }

  void headerRepeats() {
    headerRepeats = true;
  }

  /** Each row's heading, if all the rows have one: under "year" if they are years, or "section". */
  Optional<Column> column(int rows) {
    List<String> texts = new ArrayList<>(labels);
    List<Integer> starts = new ArrayList<>(firstRows);
    if (!starts.isEmpty() && starts.getLast() == rows) {
      starts.removeLast();
      texts.removeLast();
    }
    if (headerRepeats && !header.titles().isEmpty() && !starts.isEmpty() && starts.getFirst() > 0) {
      starts.addFirst(0);
      texts.addFirst(header.titles().getLast());
    }
    if (starts.isEmpty() || starts.getFirst() > 0) {
      return Optional.empty();
    }
    List<List<Integer>> years = texts.stream().map(text -> Years.in(List.of(text))).toList();
    boolean yearly =
        years.stream().allMatch(named -> named.size() == 1)
            && years.stream().distinct().count() == years.size()
            && header.names().stream().noneMatch(Term.YEAR::isIn);
    if (!yearly && starts.size() < 2) {
      return Optional.empty();
    }
    IntUnaryOperator section =
        row -> {
          int found = Collections.binarySearch(starts, row);
          return found >= 0 ? found : -found - 2;
        };
    return Optional.of(
        new Column(
            yearly ? "year" : "section",
            new Column.Content(
                yearly ? years.stream().map(named -> named.getFirst().toString()).toList() : texts,
                section)));
  }
}
