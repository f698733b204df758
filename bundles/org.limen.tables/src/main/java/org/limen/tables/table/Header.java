package org.limen.tables.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.limen.model.InputException;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Term;
import org.limen.tables.cell.Years;
import org.limen.tables.file.Rows;

/**
 * Where a table starts, found from the first rows of its file.
 *
 * @param line the line that names the columns, or 0 if none does
 */
record Header(int line, List<String> names, List<String> titles) {
  private static final int ROWS_SAMPLED = 200;

  private record Row(int line, List<String> cells, List<Integer> values) {
    static Row of(int line, List<String> raw) {
      List<String> cells =
          raw.stream().map(cell -> cell.startsWith(Rows.REPEAT) ? "" : Cells.clean(cell)).toList();
      return new Row(
          line,
          cells,
          IntStream.range(0, cells.size())
              .filter(i -> Cells.isValue(cells.get(i)))
              .boxed()
              .toList());
    }

    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** Rows of HXL tags, comments or units in brackets, which stand beside the names. */
    boolean isAnnotation() {
      return cells.stream().allMatch(cell -> cell.isEmpty() || "#([".indexOf(cell.charAt(0)) >= 0);
    }

    /** A row such as Cases, Deaths, Cases, Deaths, which needs the row above to make sense. */
    boolean repeatsNames() {
      return values.isEmpty()
          && !isAnnotation()
          && cells.stream().filter(cell -> !cell.isEmpty()).distinct().count() < filled();
    }

    /** A row of years, each above the weeks or months of the row below. */
    boolean datesPeriodsOf(Row lower) {
      return !values.isEmpty()
          && values.stream().allMatch(i -> Years.isYear(cell(i)))
          && Periods.inHeader(lower.cells())
              .filter(
                  periods ->
                      Set.of("week", "month", "quarter", Periods.NUMBERS).contains(periods.kind()))
              .isPresent();
    }

    long knownWords() {
      return cells.stream()
          .filter(cell -> Arrays.stream(Term.values()).anyMatch(term -> term.isIn(cell)))
          .count();
    }
  }

  /** The header of the rows, or nothing if they hold no numbers or dates at all. */
  static Optional<Header> find(Rows rows, OptionalInt chosenLine) {
    List<Row> head = head(rows);
    if (head.stream().allMatch(row -> row.values().isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(at(head, chosenLine.orElseGet(() -> guessLine(head))));
  }

  /** The header of rows that are known to have one: it may be of numbers, and they of words. */
  static Optional<Header> require(Rows rows) {
    List<Row> head = head(rows);
    if (head.isEmpty()) {
      return Optional.empty();
    }
    long width =
        head.stream()
            .mapToLong(Row::filled)
            .sorted()
            .skip(head.size() / 2)
            .findFirst()
            .orElseThrow();
    // The corner of a matrix may be empty.
    Row first =
        head.stream()
            .filter(row -> row.filled() >= width - (row.cell(0).isEmpty() ? 1 : 0))
            .findFirst()
            .orElseThrow();
    long withValues = head.stream().filter(row -> !row.values().isEmpty()).count();
    int guess = 2 * withValues < head.size() ? 0 : guessLine(head);
    return Optional.of(at(head, guess > 0 ? guess : first.line()));
  }

  private static List<Row> head(Rows rows) {
    List<Row> head = new ArrayList<>();
    rows.walk(
        (line, cells) -> {
          Row row = Row.of(line, cells);
          if (row.filled() > 0) {
            head.add(row);
          }
          return head.size() < ROWS_SAMPLED;
        });
    return head;
  }

  private static Header at(List<Row> head, int line) {
    List<String> titles =
        head.stream()
            .filter(row -> row.line() < line)
            .map(row -> String.join(" ", row.cells()).strip())
            .toList();
    if (line == 0) {
      return new Header(0, List.of(), titles);
    }
    Row names =
        head.stream()
            .filter(row -> row.line() == line)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "Line " + line + " is empty or too far down to be the header."));
    int index = head.indexOf(names);
    Optional<Row> below =
        head.stream()
            .skip(index + 1L)
            .limit(1)
            .filter(row -> row.line() == line + 1 && row.repeatsNames())
            .findFirst();
    if (below.isPresent()) {
      return new Header(line + 1, joined(names, below.get()), titles);
    }
    boolean hasUpper =
        index > 0 && head.get(index - 1).line() == line - 1 && head.get(index - 1).filled() > 1;
    return new Header(line, hasUpper ? joined(head.get(index - 1), names) : names.cells(), titles);
  }

  /** The names of a header of two rows, where a merged cell has its text at the top left. */
  private static List<String> joined(Row upper, Row lower) {
    List<String> names = new ArrayList<>();
    boolean dated = upper.datesPeriodsOf(lower) && upper.values().size() > 1;
    boolean grouped = lower.repeatsNames() || dated;
    String group = "";
    for (int i = 0; i < Math.max(upper.cells().size(), lower.cells().size()); i++) {
      group = upper.cell(i).isEmpty() ? group : upper.cell(i);
      String own = lower.cell(i);
      names.add(
          own.isEmpty()
              ? upper.cell(i)
              : grouped && !(dated && Term.TOTAL.is(own)) ? (group + " " + own).strip() : own);
    }
    return names;
  }

  private static int guessLine(List<Row> head) {
    List<Row> data = head.stream().filter(row -> !row.values().isEmpty()).toList();
    long width =
        data.stream()
            .mapToLong(Row::filled)
            .sorted()
            .skip(data.size() / 2)
            .findFirst()
            .orElseThrow();
    int body = firstOfBody(head, data);
    for (int i = 0; i < Math.min(head.size() - 1, body + 1); i++) {
      Row row = head.get(i);
      if (row.datesPeriodsOf(head.get(i + 1)) && row.values().size() > 1) {
        return head.get(i + 1).line();
      }
      if (row.filled() * 2 > width
          && Periods.inHeader(row.cells()).isPresent()
          && !repeatsBelow(row, data)) {
        return row.line();
      }
    }
    List<Row> candidates = new ArrayList<>();
    for (int i = body - 1; i >= 0; i--) {
      Row row = head.get(i);
      if (row.values().size() * 2L < row.filled() && row.filled() >= Math.min(2, width)) {
        candidates.add(row);
      } else if (!candidates.isEmpty()) {
        break;
      }
    }
    return candidates.stream()
        .max(
            Comparator.comparing((Row row) -> !row.isAnnotation())
                .thenComparingLong(row -> Math.min(row.filled(), width))
                .thenComparing(row -> row.cells().stream().distinct().count() >= row.filled())
                .thenComparingLong(Row::knownWords))
        .map(Row::line)
        .orElse(0);
  }

  /** A first row of data can have several dates too, but then the rows below it have the same. */
  private static boolean repeatsBelow(Row row, List<Row> data) {
    List<String> last = data.getLast().cells();
    return row.values().stream()
        .anyMatch(i -> i < last.size() && Cells.isTime(last.get(i)) && Cells.isTime(row.cell(i)));
  }

  /** The first row that has values, or blanks, in all the columns where most rows have values. */
  private static int firstOfBody(List<Row> head, List<Row> data) {
    int[] values = new int[data.stream().mapToInt(row -> row.cells().size()).max().orElseThrow()];
    data.forEach(row -> row.values().forEach(column -> values[column]++));
    int[] usual =
        IntStream.range(0, values.length)
            .filter(column -> values[column] * 2 > data.size())
            .toArray();
    for (int i = 0; i < head.size(); i++) {
      Row row = head.get(i);
      long filled = Arrays.stream(usual).filter(column -> Cells.isValue(row.cell(column))).count();
      long blank =
          Arrays.stream(usual).filter(column -> Cells.isNoReport(row.cell(column))).count();
      if (filled > blank && filled + blank == usual.length) {
        return i;
      }
    }
    return head.indexOf(data.getFirst());
  }
}
