package org.limen.tables.file;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.limen.model.InputException;
import org.limen.tables.cell.Cells;

/** The rows of delimited text. A space as the separator stands for any run of spaces. */
public record TextRows(Source source, Charset charset, char separator) implements Rows {
  private static final String SEPARATORS = "\t;|, ";
  private static final int ROWS_SAMPLED = 200;

  /** The separator that splits most rows into cells of which some are numbers or dates. */
  public static TextRows detect(Source source, Charset charset) {
    return best(
            source,
            charset,
            SEPARATORS,
            row -> row.stream().map(Cells::clean).anyMatch(Cells::isValue))
        .or(() -> best(source, charset, SEPARATORS.replace(" ", ""), row -> true))
        .orElse(new TextRows(source, charset, ','));
  }

  private static Optional<TextRows> best(
      Source source, Charset charset, String separators, Predicate<List<String>> telling) {
    Optional<TextRows> best = Optional.empty();
    int bestScore = 0;
    for (char separator : separators.toCharArray()) {
      TextRows candidate = new TextRows(source, charset, separator);
      int score = candidate.rowsSplit(telling);
      // Commas and spaces also occur inside cells, so a later separator must win clearly.
      if (score > (separator == ' ' ? 8 : 2) * bestScore) {
        best = Optional.of(candidate);
        bestScore = score;
      }
    }
    return best;
  }

  private int rowsSplit(Predicate<List<String>> telling) {
    int[] rows = new int[2];
    try {
      walk(
          (line, cells) -> {
            if (cells.size() > 1 && telling.test(cells)) {
              rows[0]++;
            }
            return ++rows[1] < ROWS_SAMPLED;
          });
      return rows[0];
    } catch (InputException wrongSeparator) {
      return rows[0];
    }
  }

  @Override
  public void walk(Visitor visitor) {
    long line = 0;
    try (Reader text = Encodings.reader(source.open(Source.MAX_BYTES), charset);
        CsvReader<CsvRecord> csv =
            CsvReader.builder()
                .fieldSeparator(separator)
                .trimWhitespacesAroundQuotes(separator > ' ')
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(text)) {
      for (CsvRecord row : csv) {
        line = row.getStartingLineNumber();
        if (!visitor.row((int) line, cells(row))) {
          return;
        }
      }
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InputException tooLarge) {
        throw tooLarge;
      }
      throw new InputException(
          "The row after line "
              + line
              + " cannot be split into cells. Is a quote left open, or followed by text?",
          e);
    } catch (IOException | UncheckedIOException e) {
      throw new InputException("The file cannot be read: " + e.getMessage());
    }
  }

  private List<String> cells(CsvRecord row) {
    List<String> cells = new ArrayList<>(row.getFieldCount());
    for (int i = 0; i < row.getFieldCount(); i++) {
      String cell = row.getField(i);
      if (cell.indexOf('\n') >= 0 && cell.lines().anyMatch(this::looksLikeRow)) {
        throw new InputException(
            "Line "
                + row.getStartingLineNumber()
                + " opens a quote that swallows the rows below it.");
      }
      if (separator != ' ' || !cell.isEmpty()) {
        cells.add(cell);
      }
    }
    return cells;
  }

  private boolean looksLikeRow(String line) {
    int first = line.indexOf(separator);
    String last = line.substring(line.lastIndexOf(separator) + 1);
    return separator != ' '
        && first > 0
        && Cells.isValue(last)
        && (Cells.isValue(line.substring(0, first)) || first != line.lastIndexOf(separator));
  }
}
