package org.limen.tables;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.model.Progress;
import org.limen.model.data.DataTable;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Step;

/** Opens the tables that models name. An editor asks at every pause, so the last few are kept. */
public final class ModelTables implements DataTable.Reader {
  private static final int MOST_KEPT = 16;
  private static final Map<Version, SoftReference<DataTable>> KEPT = new LinkedHashMap<>();

  private record Version(Path file, long size, FileTime modified) {}

  @Override
  public DataTable open(Path file) {
    Version version;
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      version =
          new Version(file.toAbsolutePath(), attributes.size(), attributes.lastModifiedTime());
    } catch (IOException unreadable) {
      // Opening it says why.
      return new Opened(file);
    }
    synchronized (KEPT) {
      SoftReference<DataTable> known = KEPT.remove(version);
      DataTable table = known == null ? null : known.get();
      table = table == null ? new Opened(file) : table;
      KEPT.put(version, new SoftReference<>(table));
      if (KEPT.size() > MOST_KEPT) {
        KEPT.remove(KEPT.keySet().iterator().next());
      }
      return table;
    }
  }

  /** A file's columns are read on demand, so one thread has it at a time. */
  private static final class Opened implements DataTable {
    private final List<String> warnings = new ArrayList<>();
    private final DataFile file;
    private Times times;

    Opened(Path path) {
      file = DataFile.open(path, warnings::add, Progress.NONE);
    }

    @Override
    public List<String> headings() {
      return file.names();
    }

    @Override
    public int rows() {
      return file.rows();
    }

    @Override
    public String place(int row) {
      return file.place(row);
    }

    @Override
    public Optional<String> heading(String name) {
      return headings().contains(name)
          ? Optional.of(name)
          : headings().stream()
              .filter(each -> Cells.fold(each).equals(Cells.fold(name)))
              .findFirst();
    }

    @Override
    public synchronized List<String> texts(String column) {
      return file.texts(column);
    }

    @Override
    public synchronized double[] numbers(String column) {
      return file.numbers(column);
    }

    @Override
    public synchronized double[] observations(String column) {
      return file.observations(column);
    }

    @Override
    public synchronized Times times() {
      if (times == null) {
        DataFile.Times read = file.times();
        Optional<double[]> ends =
            read.step()
                .filter(step -> read.dated())
                .map(
                    step ->
                        Arrays.stream(read.starts())
                            .map(day -> step.after((int) day, 1))
                            .toArray());
        times =
            read.dated() || read.step().isEmpty()
                ? new Times(
                    read.column(), read.dated() ? Clock.DATES : Clock.MODEL, read.starts(), ends)
                : numbered(read, read.step().get());
      }
      return times;
    }

    /** Numbered days count from the start, and numbered weeks and months from the new year. */
    private static Times numbered(DataFile.Times read, Step step) {
      return step == Step.DAY
          ? new Times(read.column(), Clock.DAYS, read.starts(), Optional.empty())
          : new Times(
              read.column(),
              Clock.DAYS_INTO_YEAR,
              Arrays.stream(read.starts()).map(number -> step.after(0, (int) number - 1)).toArray(),
              Optional.empty());
    }

    @Override
    public synchronized List<String> warnings() {
      return warnings.stream().distinct().toList();
    }
  }
}
