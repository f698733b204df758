package org.limen.tables.file;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import org.limen.model.InputException;
import org.limen.tables.cell.Cells;

/** A table's text, for readers that go through it once and keep none of it. It may be a pipe. */
public final class TextStream {
  private TextStream() {}

  /** The text without its byte-order mark; of a workbook, the first sheet with tabs for columns. */
  public static BufferedReader open(Path file) throws IOException {
    try {
      Optional<Workbook> workbook =
          Files.isRegularFile(file) && file.toFile().length() <= Source.MAX_BYTES
              ? Workbook.open(Source.of(file))
              : Optional.empty();
      return workbook.isPresent()
          ? firstSheet(workbook.get())
          : Encodings.reader(Files.newInputStream(file));
    } catch (InputException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }

  private static BufferedReader firstSheet(Workbook workbook) {
    StringBuilder text = new StringBuilder();
    int[] lines = {0};
    workbook
        .sheet(workbook.sheetNames().getFirst())
        .walk(
            (line, cells) -> {
              text.append("\n".repeat(Math.clamp(line - 1L - lines[0], 0, Short.MAX_VALUE)));
              text.append(
                  cells.stream().map(Cells::clean).collect(Collectors.joining("\t", "", "\n")));
              lines[0] = line;
              return true;
            });
    return new BufferedReader(new StringReader(text.toString()));
  }
}
