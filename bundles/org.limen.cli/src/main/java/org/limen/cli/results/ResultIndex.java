package org.limen.cli.results;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.scenario.print.Csv;

/** The table that says what each file of a folder holds, and which run wrote it. */
final class ResultIndex {
  static final String NAME = "index.csv";
  private static final List<String> COLUMNS =
      List.of("file", "scenario", "analysis", "variant", "values", "holds", "status", "sha256");

  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private boolean foreign;

  /** One row. The checksum tells a file that somebody has changed since. */
  record Entry(String file, String scenario, Contents contents, Status status, String sha256) {
    private List<String> cells() {
      return List.of(
          file,
          scenario,
          contents.analysis(),
          contents.variant(),
          contents.values(),
          contents.holds(),
          status.word,
          sha256);
    }
  }

  /** How a file stands to the latest run. */
  enum Status {
    COMPLETE("complete"),
    INCOMPLETE("incomplete"),
    EARLIER("earlier run"),
    EARLIER_INCOMPLETE("earlier run, incomplete");

    private final String word;

    Status(String word) {
      this.word = word;
    }

    boolean isWhole() {
      return this == COMPLETE || this == EARLIER;
    }
  }

  /** The index as an earlier run left it, without the files that have gone. */
  ResultIndex(Path folder) {
    Path file = folder.resolve(NAME);
    if (!Files.isRegularFile(file)) {
      return;
    }
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder().detectBomHeader(true).ofCsvRecord(file)) {
      List<List<String>> rows = reader.stream().map(CsvRecord::getFields).toList();
      foreign = rows.isEmpty() || !COLUMNS.equals(rows.getFirst());
      for (List<String> row : foreign ? List.<List<String>>of() : rows.subList(1, rows.size())) {
        if (row.getFirst().matches("[\\p{L}\\p{M}\\p{N}.-]+")
            && Files.isRegularFile(folder.resolve(row.getFirst()))) {
          boolean whole = !row.get(6).endsWith(Status.INCOMPLETE.word);
          var contents = new Contents(row.get(2), row.get(3), row.get(4), row.get(5));
          Status status = whole ? Status.EARLIER : Status.EARLIER_INCOMPLETE;
          put(new Entry(row.get(0), row.get(1), contents, status, row.get(7)));
        }
      }
    } catch (IOException | UncheckedIOException | CsvParseException notOurs) {
      foreign = true;
    }
  }

  /** Whether the file of this name was something else of the user's. */
  boolean isForeign() {
    return foreign;
  }

  Optional<Entry> find(String file) {
    return Optional.ofNullable(entries.get(file));
  }

  /** The row of a file that is still as a run wrote it. */
  Optional<Entry> untouched(Path file) throws IOException {
    Optional<Entry> entry = find(String.valueOf(file.getFileName()));
    return entry.isPresent() && entry.get().sha256().equals(checksum(file))
        ? entry
        : Optional.empty();
  }

  void put(Entry entry) {
    entries.put(entry.file(), entry);
  }

  void remove(String file) {
    entries.remove(file);
  }

  String text() {
    StringBuilder text = new StringBuilder(Csv.header(COLUMNS));
    entries.values().forEach(entry -> text.append(Csv.header(entry.cells())));
    return text.toString();
  }

  static String checksum(Path file) throws IOException {
    try (InputStream bytes = Files.newInputStream(file);
        var in = new DigestInputStream(bytes, MessageDigest.getInstance("SHA-256"))) {
      in.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(in.getMessageDigest().digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }
}
