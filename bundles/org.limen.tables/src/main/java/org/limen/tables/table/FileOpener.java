package org.limen.tables.table;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.TextFiles;
import org.limen.tables.cell.Cells;
import org.limen.tables.file.Encodings;
import org.limen.tables.file.Rows;
import org.limen.tables.file.Source;
import org.limen.tables.file.TextRows;
import org.limen.tables.file.Workbook;

/** Finds the table in a file: its format, encoding, separator, sheets, header and layout. */
public record FileOpener(Path file, Dialogue dialogue, Progress progress) {
  private static final String SEPARATORS = ",;\t| ";

  /**
   * @param spill the cells past the header's last name, in a text file
   * @param wasWide whether the file has a column for each period
   */
  public record Opened(Table table, Optional<Column> spill, boolean wasWide) {}

  /** The values with a row for each period, without the rows of words around and among them. */
  public Opened open() {
    return read(this::values);
  }

  /** A table as it stands, which has a header and may hold only words. */
  public Table openPlain() {
    return read(rows -> {
          Header header = Header.require(rows).orElseThrow(FileOpener::noRows);
          return new Opened(
              load(new TableLoader(rows, header, true, progress)), Optional.empty(), false);
        })
        .table();
  }

  private Opened read(Function<Rows, Opened> reader) {
    Source source = Source.of(file);
    Optional<Workbook> workbook = Workbook.open(source);
    if (workbook.isEmpty()) {
      return reader.apply(text(source));
    }
    Sheets sheets = new Sheets(workbook.get(), dialogue);
    List<String> names = sheets.pick();
    List<Opened> parts = new ArrayList<>();
    for (String name : names) {
      try {
        parts.add(reader.apply(workbook.get().sheet(name)));
      } catch (InputException e) {
        throw names.size() == 1
            ? e
            : new InputException("Sheet " + Cells.quote(name) + ": " + e.getMessage(), e);
      }
    }
    return new Opened(
        sheets.join(names, parts.stream().map(Opened::table).toList()),
        Optional.empty(),
        parts.getFirst().wasWide());
  }

  private Rows text(Source source) {
    String start = TextFiles.decode(source.head()).stripLeading();
    if (start.startsWith("%PDF") || start.matches("(?s)(\\[\\s*)?\\{\\s*\".*")) {
      throw new InputException(
          "This is "
              + (start.startsWith("%") ? "a PDF document" : "JSON")
              + ". Save its table as CSV or xlsx.");
    }
    Encodings.Detected detected = Encodings.detect(source);
    Charset charset =
        dialogue.chosen(Choice.ENCODING).map(FileOpener::charset).orElse(detected.charset());
    dialogue.decide(
        Choice.ENCODING,
        charset.name(),
        detected.reason(),
        List.of("UTF-8", "windows-1252", "UTF-16"));
    List<String> names = Choice.SEPARATOR.words();
    TextRows rows =
        dialogue
            .chosen(Choice.SEPARATOR)
            .map(name -> new TextRows(source, charset, SEPARATORS.charAt(names.indexOf(name))))
            .orElseGet(() -> TextRows.detect(source, charset));
    dialogue.decide(
        Choice.SEPARATOR,
        names.get(SEPARATORS.indexOf(rows.separator())),
        "it splits the rows into values");
    return rows;
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "There is no encoding '" + name + "'. Try UTF-8 or windows-1252.", e);
    }
  }

  private Opened values(Rows rows) {
    OptionalInt chosen =
        dialogue.chosen(Choice.HEADER_LINE).stream().mapToInt(Cells::integer).findFirst();
    if (chosen.orElse(0) < 0) {
      throw new InputException(
          "--header-line takes the number of a line, or 0 if there is no header.");
    }
    Header header = Header.find(rows, chosen).orElseThrow(FileOpener::noRows);
    dialogue.decide(
        Choice.HEADER_LINE,
        Integer.toString(header.line()),
        header.line() == 0 ? "the values start at once" : "it has the names above the values");
    TableLoader loader = new TableLoader(rows, header, false, progress);
    Table table = DittoBlanks.fill(load(loader), dialogue);
    return WideLayout.toLong(table, dialogue)
        .map(stacked -> new Opened(stacked, Optional.empty(), true))
        .orElseGet(
            () ->
                new Opened(
                    table, table.matching(loader.spillColumn()).stream().findFirst(), false));
  }

  private Table load(TableLoader loader) {
    Table table = loader.load();
    if (table.rows() == 0) {
      throw noRows();
    }
    if (loader.rowsOfText() > 0) {
      dialogue.note(
          "Rows of text below the header, such as footnotes, left out: "
              + loader.rowsOfText()
              + ".");
    }
    return table;
  }

  private static InputException noRows() {
    return new InputException("The file has no rows of values.");
  }
}
