package org.limen.tables;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Dates;
import org.limen.tables.cell.Step;
import org.limen.tables.table.Choices;
import org.limen.tables.table.Column;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.FileOpener;
import org.limen.tables.table.NumberColumn;
import org.limen.tables.table.ReadingListener;
import org.limen.tables.table.Table;
import org.limen.tables.time.RowTimes;
import org.limen.tables.time.TimeColumns;

/**
 * A table with named columns, from delimited text or a workbook, for callers that have no options
 * by which a user could settle a doubt. Every fault is an {@link InputException} that names the
 * file and the place.
 */
public final class DataFile {
  /** The nines that weather services write where an instrument gave nothing. */
  private static final Set<Double> GAP_MARKERS =
      Set.of(
          -99.0, -99.9, -99.99, -999.0, -999.9, -999.99, -9999.0, -9999.9, -99999.0, 999.9, 9999.9);

  /**
   * The time of each row, in the file's order.
   *
   * @param dated whether times are days from 1970-01-01, and not plain numbers
   * @param starts a row's date or number, or the first day of its week, month or year
   * @param step what a row covers, if it names a week, month or year
   */
  public record Times(String column, boolean dated, double[] starts, Optional<Step> step) {}

  private final Path file;
  private final Dialogue dialogue;
  private final Table table;

  private DataFile(Path file, Dialogue dialogue, Progress progress) {
    this.file = file;
    this.dialogue = dialogue;
    table = named(() -> new FileOpener(file, dialogue, progress).openPlain());
  }

  /** Opens a file and finds its header. Warnings may also come later, as columns are read. */
  public static DataFile open(Path file, Consumer<String> warnings, Progress progress) {
    ReadingListener listener =
        new ReadingListener() {
          @Override
          public void warned(String id, String text) {
            warnings.accept(file.getFileName() + ": " + text);
          }
        };
    return new DataFile(file, new Dialogue(Choices.NONE, listener, false), progress);
  }

  /** The headings. A column with values and no heading is called "column 1", by its place. */
  public List<String> names() {
    return table.names();
  }

  /** Whether a column has this name, whatever the case, accents and punctuation. */
  public boolean has(String column) {
    return !table.matching(column).isEmpty();
  }

  public int rows() {
    return table.rows();
  }

  /** Such as "weather.csv, line 12", to begin a message. */
  public String place(int row) {
    return file.getFileName() + ", " + table.place(row);
  }

  /** A column's cells, without padding. */
  public List<String> texts(String column) {
    return named(() -> IntStream.range(0, rows()).mapToObj(table.column(column)::text).toList());
  }

  /** A column's numbers, with NaN for a blank, a dash, "NA" and the like. */
  public double[] numbers(String column) {
    Column cells = named(() -> table.column(column));
    double[] values =
        named(
            () ->
                IntStream.range(0, rows())
                    .mapToDouble(new NumberColumn(table, cells, dialogue).measures())
                    .toArray());
    for (int row = 0; row < values.length; row++) {
      if (Double.isInfinite(values[row])) {
        throw unreadable(row, cells, "a number");
      }
    }
    return values;
  }

  /** As {@link #numbers}, for a series of observations, in which markers such as -9999 are NaN. */
  public double[] observations(String column) {
    return Arrays.stream(numbers(column))
        .map(value -> GAP_MARKERS.contains(value) ? Double.NaN : value)
        .toArray();
  }

  /** The rows' dates, weeks, months or years, or else the numbers under "t" or "time". */
  public Times times() {
    Optional<Column> plain =
        table.columns().stream()
            .filter(column -> column.name().matches("t|(?i)time") && column.mostly(Cells::isNumber))
            .filter(column -> !column.mostly(Dates::isDate))
            .findFirst();
    if (plain.isPresent()) {
      return complete(
          plain.get(), "a number", false, numbers(plain.get().name()), Optional.empty());
    }
    TimeColumns time = named(() -> TimeColumns.find(table, dialogue));
    RowTimes read =
        named(
            () ->
                RowTimes.read(
                    table, time, IntStream.range(0, rows()).toArray(), row -> true, dialogue));
    double[] starts =
        Arrays.stream(read.times())
            .mapToDouble(day -> day == Dates.NONE ? Double.NaN : day)
            .toArray();
    Optional<Step> step =
        switch (read) {
          case RowTimes.Dated dates -> Optional.empty();
          case RowTimes.Named periods -> Optional.of(periods.step());
          case RowTimes.Numbered numbers -> numbers.step();
        };
    return complete(
        time.main(), time.kind().one(), !(read instanceof RowTimes.Numbered), starts, step);
  }

  private Times complete(
      Column column, String expected, boolean dated, double[] starts, Optional<Step> step) {
    for (int row = 0; row < starts.length; row++) {
      if (Double.isNaN(starts[row])) {
        throw unreadable(row, column, expected);
      }
    }
    return new Times(column.name(), dated, starts, step);
  }

  private InputException unreadable(int row, Column column, String expected) {
    return new InputException(
        place(row)
            + ": "
            + Cells.quote(column.text(row))
            + " in the column "
            + Cells.quote(column.name())
            + " is not "
            + expected
            + ".");
  }

  private <T> T named(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw new InputException(file.getFileName() + ": " + e.getMessage(), e);
    }
  }
}
