package org.limen.model.text;

import java.nio.file.InvalidPathException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.limen.model.InputException;
import org.limen.model.Suggestions;
import org.limen.model.data.DataTable;
import org.limen.model.data.Origin;
import org.limen.model.data.Reading;

/** Opens the tables that a text names, and puts their faults down to the line that names them. */
final class DataFiles {
  private final Reading reading;
  private final Problems problems;
  private final Map<String, Opened> opened = new LinkedHashMap<>();

  private final Set<Token> mentions =
      new TreeSet<>(Comparator.comparingInt(file -> file.span().start()));

  private record Opened(Token name, Optional<DataTable> table) {}

  DataFiles(Reading reading, Problems problems) {
    this.reading = reading;
    this.problems = problems;
  }

  /**
   * What a reader makes of a file. Empty if the file, or the reader with an {@link InputException},
   * finds a fault, which is then reported.
   */
  <T> Optional<T> read(Token file, Span place, Function<DataTable, T> reader) {
    mentions.add(file);
    Optional<DataTable> table =
        opened.computeIfAbsent(file.text(), name -> new Opened(file, open(file))).table();
    try {
      return table.map(reader);
    } catch (InputException fault) {
      report(place, fault);
      return Optional.empty();
    }
  }

  /** The heading that the text means, or an {@link InputException}. */
  static String heading(DataTable table, Token file, Token column) {
    return table
        .heading(column.text())
        .orElseThrow(
            () ->
                new InputException(
                    file.text()
                        + " has no column "
                        + Problems.quote(column.text())
                        + ". "
                        + Suggestions.advice(column.text(), table.headings())));
  }

  /** In the order of the text. */
  List<Origin.FileName> mentions() {
    return mentions.stream()
        .map(file -> new Origin.FileName(file.text(), problems.text().locate(file.span())))
        .toList();
  }

  /** Passes on the readers' doubts. */
  void reportWarnings() {
    for (Opened each : opened.values()) {
      each.table.stream()
          .flatMap(table -> table.warnings().stream())
          .forEach(text -> problems.warning(each.name.span(), text, ""));
    }
  }

  private Optional<DataTable> open(Token file) {
    try {
      DataTable.Reader reader =
          ServiceLoader.load(DataTable.Reader.class, DataTable.class.getClassLoader())
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          "No reader of tables is installed. Put org.limen.tables on the class path."));
      return Optional.of(reader.open(reading.resolve(file.text())));
    } catch (InvalidPathException bad) {
      problems.error(
          file.span(), "This is not a file's name.", "Remove the signs that a path cannot hold.");
    } catch (InputException fault) {
      problems.error(
          file.span(), fault.getMessage(), "Paths start from the folder of the model's file.");
    }
    return Optional.empty();
  }

  /** A message is a cause, and then perhaps a remedy. */
  private void report(Span place, InputException fault) {
    String[] sentences = fault.getMessage().split("(?<=[.?]) (?=\\p{Lu}\\p{Ll}+ )", 2);
    problems.error(
        place, sentences[0], sentences.length > 1 ? sentences[1] : "Mend the file, or this line.");
  }
}
