package org.limen.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.limen.chart.export.ImageFormat;
import org.limen.chart.layout.Page;
import org.limen.model.AtomicFiles;
import org.limen.model.InputException;
import org.limen.model.TextFiles;
import org.limen.scenario.Output;
import org.limen.scenario.Result;
import org.limen.scenario.Row;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.scenario.print.Csv;
import org.limen.scenario.print.Plates;

/** The folder of {@code run --out}. Without one, long tables are dropped as they come. */
final class ResultFolder {
  private static final int LONGEST_NAME = 80;

  private final Optional<Path> folder;
  private final boolean wantsFigures;
  private final Set<String> taken = new HashSet<>();

  ResultFolder(Optional<Path> folder, boolean wantsFigures) {
    this.folder = folder;
    this.wantsFigures = wantsFigures;
    folder.ifPresent(path -> attempt(path, () -> Files.createDirectories(path)));
  }

  /** A sink that streams each table to a file, and passes all else on. */
  Tables tables(String prefix, Result result) {
    return new Tables(prefix, result);
  }

  void figures(String prefix, Supplier<List<Plates.Print>> prints) {
    for (Plates.Print print : folder.isPresent() ? prints.get() : List.<Plates.Print>of()) {
      byte[] image = ImageFormat.SVG.encode(List.of(print.plate().drawing(Page.Use.FILE)));
      AtomicFiles.write(file(prefix + "-" + print.name(), ".svg"), out -> out.write(image));
    }
  }

  /** A variant's name is the user's text, so it is reduced to letters and digits. */
  private Path file(String words, String extension) {
    String plain = words.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    String stem = plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
    String name = stem + extension;
    for (int i = 2; !taken.add(name); i++) {
      name = stem + "-" + i + extension;
    }
    return folder.orElseThrow().resolve(name);
  }

  private static <T> T attempt(Path file, Operation<T> operation) {
    try {
      return operation.run();
    } catch (IOException e) {
      throw new InputException("Cannot write " + file + ": " + TextFiles.reason(e) + ".", e);
    }
  }

  @FunctionalInterface
  private interface Operation<T> {
    T run() throws IOException;
  }

  /** A table that takes its final name only when it is closed. */
  private record Draft(Path file, Writer writer) {
    static Path partial(Path file) {
      return file.resolveSibling(file.getFileName() + ".part");
    }

    void append(CharSequence text) {
      attempt(file, () -> writer.append(text));
    }

    Path finish() throws IOException {
      writer.close();
      return Files.move(partial(file), file, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  /** The tables of one job. */
  final class Tables implements Sink, AutoCloseable {
    private final String prefix;
    private final Result result;
    private final Map<String, Draft> drafts = new HashMap<>();

    private Tables(String prefix, Result result) {
      this.prefix = prefix;
      this.result = result;
    }

    @Override
    public boolean wantsFigures() {
      return wantsFigures;
    }

    @Override
    public boolean wants(Table table) {
      return folder.isPresent() || table.role() == Table.Role.SUMMARY;
    }

    @Override
    public void accept(Output output) {
      if (output instanceof Output.TableRow(Table table, Row row)) {
        if (folder.isPresent()) {
          StringBuilder line = new StringBuilder();
          Csv.append(row, line);
          drafts.get(table.id()).append(line);
        }
        if (table.role() != Table.Role.SUMMARY) {
          return;
        }
      } else if (output instanceof Output.TableHead(Table table) && folder.isPresent()) {
        Path file = file(prefix + "-" + table.id(), ".csv");
        Draft draft =
            new Draft(file, attempt(file, () -> Files.newBufferedWriter(Draft.partial(file))));
        drafts.put(table.id(), draft);
        draft.append(Csv.header(table.columns()));
      }
      result.accept(output);
    }

    @Override
    public void warning(String id, String text) {
      result.warning(id, text);
    }

    @Override
    public void close() {
      drafts.values().forEach(draft -> attempt(draft.file(), draft::finish));
    }
  }
}
