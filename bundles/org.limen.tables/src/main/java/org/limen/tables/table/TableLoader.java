package org.limen.tables.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.tables.cell.Cells;
import org.limen.tables.file.Rows;

/** Loads the rows below a header, leaving out those with no number or date, such as footnotes. */
final class TableLoader {
  static final int MAX_ROWS = 5_000_000;
  static final int MAX_CELLS = 60_000_000;
  private static final int DISTINCT_TEXTS_KEPT = 20_000;
  private static final int ROWS_PER_CHECK = 8192;

  private final Rows source;
  private final Header header;
  private final boolean keepsText;
  private final Progress progress;
  private final List<Builder> builders = new ArrayList<>();
  private final Codes lines = new Codes();
  private final Sections sections;
  private int rowsOfText;

  /** With {@code keepsText}, a row of words that fills the columns is a row like any other. */
  TableLoader(Rows source, Header header, boolean keepsText, Progress progress) {
    this.keepsText = keepsText;
    this.source = source;
    this.header = header;
    this.progress = progress;
    sections = new Sections(header);
  }

  Table load() {
    source.walk(this::add);
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < builders.size(); i++) {
      int index = i;
      Builder builder = builders.get(i);
      String name = i < header.names().size() ? header.names().get(i) : "";
      if (!name.isEmpty() || builder.texts.stream().anyMatch(text -> !text.isEmpty())) {
        columns.add(
            new Column(
                name.isEmpty() ? "column " + (i + 1) : name,
                builder.texts,
                () -> builder.isComplete() ? builder.content() : reload(index)));
      }
    }
    sections.column(lines.size).filter(any -> !keepsText).ifPresent(columns::add);
    return new Table(
        columns,
        lines.size,
        row -> "line " + lines.get(row),
        header.titles(),
        source.separator(),
        source.firstSerial());
  }

  /** How many rows below the header were left out as tags, repeated headers or footnotes. */
  int rowsOfText() {
    return rowsOfText;
  }

  /** The name of the column just past the header's last, where a stray separator pushes cells. */
  String spillColumn() {
    return header.line() == 0 || source.separator() == Table.WORKBOOK
        ? ""
        : "column " + (header.names().size() + 1);
  }

  private boolean add(int line, List<String> cells) {
    if (line <= header.line()) {
      return true;
    }
    if (repeatsHeader(cells)) {
      sections.headerRepeats();
    } else if (sections.opens(cells, lines.size) && !keepsText) {
      rowsOfText++;
      return true;
    }
    if (!(keepsText ? isItem(cells) : hasValue(cells)) || repeatsHeader(cells)) {
      rowsOfText += cells.stream().allMatch(String::isBlank) ? 0 : 1;
      return true;
    }
    checkSize(line, cells);
    while (builders.size() < Math.max(cells.size(), header.names().size())) {
      Builder builder = new Builder(DISTINCT_TEXTS_KEPT);
      IntStream.range(0, lines.size).forEach(row -> builder.add(""));
      builders.add(builder);
    }
    for (int i = 0; i < builders.size(); i++) {
      builders.get(i).add(i < cells.size() ? cells.get(i) : "");
    }
    lines.add(line);
    return true;
  }

  private void checkSize(int line, List<String> cells) {
    long width = Math.max(builders.size(), cells.size());
    if (lines.size >= MAX_ROWS || lines.size * width > MAX_CELLS) {
      throw new InputException(
          "At line " + line + " the table passes the limit of 5 million rows or 60 million cells.");
    }
    if (lines.size % ROWS_PER_CHECK == 0) {
      progress.checkCancelled();
    }
  }

  private static boolean hasValue(List<String> cells) {
    for (String cell : cells.reversed()) {
      if (!cell.startsWith(Rows.REPEAT) && Cells.isValue(Cells.clean(cell))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a row of a plain table stands for something: it is no total, comment or row of units.
   */
  private boolean isItem(List<String> cells) {
    String first = cells.isEmpty() ? "" : Cells.clean(cells.getFirst());
    if ("total".equalsIgnoreCase(first) && lines.size > 1) {
      return false;
    }
    List<String> filled =
        cells.stream().map(String::strip).filter(cell -> !cell.isEmpty()).toList();
    boolean remark =
        first.startsWith("#") || filled.stream().allMatch(cell -> cell.matches("[(\\[].*"));
    // A short name beside an empty cell is a row that lacks its number, and no footnote.
    boolean lacksNumber =
        cells.size() == header.names().size()
            && String.join("", cells).strip().matches("[^\\s:*]+( [^\\s:]+){0,3}");
    return hasValue(cells)
        || (!remark && (lacksNumber || filled.size() >= Math.min(2, header.names().size())));
  }

  private boolean repeatsHeader(List<String> cells) {
    List<String> names = header.names();
    return cells.size() == names.size()
        && IntStream.range(0, names.size())
            .allMatch(i -> Cells.clean(cells.get(i)).equals(names.get(i)));
  }

  private Column.Content reload(int column) {
    Builder builder = new Builder(Integer.MAX_VALUE);
    source.walk(
        (line, cells) -> {
          if (line == lines.get(builder.codes.size)) {
            builder.add(column < cells.size() ? cells.get(column) : "");
          }
          return builder.codes.size < lines.size;
        });
    if (builder.codes.size < lines.size) {
      throw new InputException("The file changed while it was being read.");
    }
    return builder.content();
  }

  /** A growing list of ints. */
  private static final class Codes {
    private int[] values = new int[16];
    private int size;

    void add(int value) {
      if (size == values.length) {
        values = Arrays.copyOf(values, size + size / 2);
      }
      values[size++] = value;
    }

    int get(int index) {
      return values[index];
    }
  }

  /** Collects one column until it has too many distinct texts to be worth keeping unasked. */
  private static final class Builder {
    private final int limit;
    private final List<String> texts = new ArrayList<>();
    private final BitSet repeats = new BitSet();
    private Map<String, Integer> known = new HashMap<>();
    private Codes codes = new Codes();

    Builder(int limit) {
      this.limit = limit;
    }

    boolean isComplete() {
      return texts.size() <= limit;
    }

    void add(String cell) {
      if (!isComplete()) {
        return;
      }
      Integer code = known.get(cell);
      if (code == null) {
        code = texts.size();
        known.put(cell, code);
        texts.add(Cells.clean(cell));
        repeats.set(code, cell.startsWith(Rows.REPEAT));
      }
      codes.add(code);
      if (!isComplete()) {
        known = Map.of();
        codes = new Codes();
      }
    }

    Column.Content content() {
      return new Column.Content(texts, codes::get, repeats);
    }
  }
}
