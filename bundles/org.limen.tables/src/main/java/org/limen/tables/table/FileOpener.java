package org.limen.tables.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Term;
import org.limen.tables.file.Encodings;
import org.limen.tables.file.Rows;
import org.limen.tables.file.TextRows;
import org.limen.tables.file.Workbook;

/** Finds the table in a file: its format, encoding, separator, sheet and header. */
public record FileOpener(Path file, Dialogue dialogue, Progress progress) {
  private static final long MAX_BYTES = 1L << 30;
  private static final int HEAD_BYTES = 4096;
  private static final String SEPARATORS = ",;\t| ";

  /**
   * @param spill the cells past the header's last name, in a text file
   */
  public record Opened(Table table, Optional<Column> spill) {}

  /** The table of values, without the rows of words around and among them. */
  public Opened open() {
    return read(rows -> loader(rows));
  }

  /** A table that has a header, and may hold only words. */
  public Table openPlain() {
    return read(rows ->
            new TableLoader(
                rows, Header.require(rows).orElseThrow(FileOpener::noCounts), true, progress))
        .table();
  }

  private Opened read(Function<Rows, TableLoader> loaders) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          Files.isDirectory(file) ? "This is a folder, not a file." : "There is no such file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > MAX_BYTES) {
        throw new InputException("The file is larger than the limit of 1 GB.");
      }
      byte[] head = in.readNBytes(HEAD_BYTES);
      return Encodings.startsWith(head, 'P', 'K', 3, 4) ? workbook(loaders) : text(head, loaders);
    } catch (IOException e) {
      throw new InputException("The file cannot be read: " + e.getMessage(), e);
    }
  }

  private Opened text(byte[] head, Function<Rows, TableLoader> loaders) throws IOException {
    refuseOtherFormats(head);
    Encodings.Detected detected = Encodings.detect(file, head);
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
            .map(name -> new TextRows(file, charset, SEPARATORS.charAt(names.indexOf(name))))
            .orElseGet(() -> TextRows.detect(file, charset));
    dialogue.decide(
        Choice.SEPARATOR,
        names.get(SEPARATORS.indexOf(rows.separator())),
        "it splits the rows into values");
    TableLoader loader = loaders.apply(rows);
    Table table = load(loader);
    return new Opened(table, table.matching(loader.spillColumn()).stream().findFirst());
  }

  private static void refuseOtherFormats(byte[] head) {
    String start =
        new String(head, StandardCharsets.ISO_8859_1).stripLeading().toLowerCase(Locale.ROOT);
    String format = "";
    if (Encodings.startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
      format = "an old xls workbook, or one with a password";
    } else if (start.startsWith("%pdf")) {
      format = "a PDF document";
    } else if (Encodings.startsWith(head, 0x1F, 0x8B)) {
      format = "a gzip archive";
    } else if (start.matches("(?s)<(!doctype|html|\\?xml|table).*")) {
      format = "a web page or XML";
    } else if (start.matches("(?s)(\\[\\s*)?\\{\\s*\".*")) {
      format = "JSON";
    }
    if (!format.isEmpty()) {
      throw new InputException("This is " + format + ". Save its table as CSV or xlsx.");
    }
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "There is no encoding '" + name + "'. Try UTF-8 or windows-1252.", e);
    }
  }

  private Opened workbook(Function<Rows, TableLoader> loaders) {
    Workbook workbook = new Workbook(file);
    List<String> names = workbook.sheetNames();
    String name =
        dialogue
            .chosen(Choice.SHEET)
            .map(s -> sheet(s, names))
            .orElseGet(() -> onlyTable(workbook));
    dialogue.decide(Choice.SHEET, name, "no other sheet has a table in time", names);
    Table table = load(loaders.apply(workbook.sheet(name)));
    List<String> titles = Stream.concat(table.titles().stream(), Stream.of(name)).toList();
    return new Opened(
        new Table(
            table.columns(),
            table.rows(),
            table.places(),
            titles,
            table.separator(),
            table.firstSerial()),
        Optional.empty());
  }

  private static String sheet(String chosen, List<String> names) {
    int number = Cells.integer(chosen);
    return names.stream()
        .filter(name -> Cells.fold(name).equals(Cells.fold(chosen)))
        .findFirst()
        .or(
            () ->
                number >= 1 && number <= names.size()
                    ? Optional.of(names.get(number - 1))
                    : Optional.empty())
        .orElseThrow(
            () ->
                new InputException(
                    "There is no sheet '"
                        + chosen
                        + "'. The sheets are "
                        + Table.list(names)
                        + "."));
  }

  private String onlyTable(Workbook workbook) {
    List<String> filled =
        workbook.sheetNames().stream().filter(name -> header(workbook, name).isPresent()).toList();
    List<String> timed =
        filled.stream()
            .filter(
                name ->
                    header(workbook, name).orElseThrow().names().stream()
                        .anyMatch(FileOpener::namesTime))
            .toList();
    List<String> tables = timed.isEmpty() ? filled : timed;
    if (tables.size() > 1) {
      throw dialogue.ask(
          Choice.SHEET,
          "The sheets "
              + Table.list(tables)
              + " each hold a table. Choose one, as in "
              + Dialogue.flag(Choice.SHEET, tables.getFirst())
              + ".",
          tables);
    }
    return tables.isEmpty() ? workbook.sheetNames().getFirst() : tables.getFirst();
  }

  private static Optional<Header> header(Workbook workbook, String sheet) {
    return Header.find(workbook.sheet(sheet), OptionalInt.empty());
  }

  private static boolean namesTime(String name) {
    return Term.DATE.isIn(name)
        || Term.WEEK.isIn(name)
        || Term.DAY.isIn(name)
        || Cells.isTime(name);
  }

  private TableLoader loader(Rows rows) {
    OptionalInt chosen =
        dialogue.chosen(Choice.HEADER_LINE).stream().mapToInt(Cells::integer).findFirst();
    if (chosen.orElse(0) < 0) {
      throw new InputException(
          "--header-line takes the number of a line, or 0 if there is no header.");
    }
    Header header = Header.find(rows, chosen).orElseThrow(FileOpener::noCounts);
    dialogue.decide(
        Choice.HEADER_LINE,
        Integer.toString(header.line()),
        header.line() == 0 ? "the values start at once" : "it has the names above the values");
    return new TableLoader(rows, header, false, progress);
  }

  private Table load(TableLoader loader) {
    Table table = loader.load();
    if (table.rows() == 0) {
      throw noCounts();
    }
    if (loader.rowsOfText() > 0) {
      dialogue.note(
          "Rows of text below the header, such as footnotes, left out: "
              + loader.rowsOfText()
              + ".");
    }
    return table;
  }

  private static InputException noCounts() {
    return new InputException("The file has no rows of values.");
  }
}
