package org.limen.model.text;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.Range;
import org.limen.model.TimeUnit;
import org.limen.model.data.Calendar;
import org.limen.model.data.Coverage;
import org.limen.model.data.Curve;
import org.limen.model.data.DataTable;
import org.limen.model.structure.PulseTrain;

/** Reads the files whose rows stand at times: inputs, and lists of pulses. */
final class TimedRows {
  private final DataFiles files;
  private final Optional<Calendar> calendar;
  private final double daysPerUnit;
  private final Problems problems;
  // All the members of one line share a pass over its file.
  private final Map<Syntax.Column, Map<Integer, List<Integer>>> byMember = new IdentityHashMap<>();
  private final Map<Syntax.Column, double[]> columns = new IdentityHashMap<>();
  private final Map<DataTable, double[]> clocks = new IdentityHashMap<>();

  /**
   * Pulses at distinct times.
   *
   * @param columns the value of each column that is read, at those times
   */
  record Pulses(double[] times, Map<String, Curve> columns) {}

  TimedRows(
      DataFiles files, Optional<Calendar> calendar, Optional<TimeUnit> unit, Problems problems) {
    this.files = files;
    this.calendar = calendar;
    this.daysPerUnit = unit.orElse(TimeUnit.DAYS).days();
    this.problems = problems;
  }

  /**
   * An input's curve. Empty after a fault, which is reported.
   *
   * @param period after how long it repeats, or 0
   */
  Optional<Curve> input(Syntax.Series series, double period) {
    return files.read(series.source().file(), series.span(), table -> input(table, series, period));
  }

  /** The columns of a list of pulses, by the names under which formulas read them. */
  Map<String, String> names(Syntax.Column source) {
    Map<String, String> names = new HashMap<>();
    files
        .read(source.file(), source.span(), DataTable::headings)
        .orElse(List.of())
        .forEach(
            heading ->
                names.putIfAbsent(
                    Names.canonical(heading.strip().replaceAll("[^\\p{L}\\p{N}_]+", "_")),
                    heading));
    names.remove("t");
    return names;
  }

  /** A file's rows as pulses. Of the rows that share a time, each later one is in a later list. */
  List<Pulses> pulses(Statement.Rows timing, Map<String, String> read) {
    Syntax.Column source = timing.source();
    return files
        .read(
            source.file(),
            source.span(),
            table -> {
              double[] times = times(table, source, false);
              List<List<Integer>> layers = new ArrayList<>();
              int layer = 0;
              double last = Double.NaN;
              for (int row : inOrder(rows(table, source, timing.member()), times)) {
                layer = times[row] == last ? layer + 1 : 0;
                last = times[row];
                if (layer == layers.size()) {
                  layers.add(new ArrayList<>());
                }
                layers.get(layer).add(row);
              }
              return layers.stream().map(rows -> pulses(table, rows, times, read)).toList();
            })
        .orElse(List.of());
  }

  private static Pulses pulses(
      DataTable table, List<Integer> rows, double[] times, Map<String, String> read) {
    double[] x = rows.stream().mapToDouble(row -> times[row]).toArray();
    Map<String, Curve> curves = new HashMap<>();
    read.forEach(
        (name, heading) -> {
          double[] numbers = table.observations(heading);
          curves.put(
              name,
              Curve.steps(
                  name,
                  x,
                  rows.stream()
                      .mapToDouble(row -> NamedRows.number(table, numbers, row, heading))
                      .toArray()));
        });
    return new Pulses(x, curves);
  }

  private Curve input(DataTable table, Syntax.Series series, double period) {
    Syntax.Column source = series.source();
    Optional<String> own =
        series
            .member()
            .filter(member -> source.column().isEmpty() && source.by().isEmpty())
            .flatMap(member -> member.heading(table));
    double[] all =
        own.map(table::observations)
            .orElseGet(
                () ->
                    columns.computeIfAbsent(
                        source, key -> table.observations(valueColumn(table, series))));
    double[] times = times(table, source, period > 0);
    List<Integer> rows =
        inOrder(rows(table, source, own.isPresent() ? Optional.empty() : series.member()), times);
    requireDistinct(table, rows, times);
    if (rows.stream().allMatch(row -> Double.isNaN(all[row]))) {
      throw new InputException(
          source.file().text()
              + " has no value of "
              + series.name()
              + ". Add rows for it, and check the spelling of its name.");
    }
    TimeSeries read =
        new TimeSeries(
            rows.stream().mapToDouble(row -> times[row]).toArray(),
            rows.stream().mapToDouble(row -> all[row]).toArray(),
            table.times().clock() != DataTable.Clock.MODEL,
            daysPerUnit);
    Curve curve = series.steps() ? read.steps(series.name()) : read.lines(series.name());
    Range span =
        new Range(
            read.span().low(), series.steps() ? end(table, rows, times, read) : read.span().high());
    Coverage coverage =
        new Coverage(
            series.name(), source.file().text(), span, read.gaps(series.steps(), period), calendar);
    return period > 0
        ? repeating(curve, read.span(), coverage, period, series)
        : curve.within(coverage);
  }

  private double end(DataTable table, List<Integer> rows, double[] times, TimeSeries read) {
    int last =
        rows.stream().filter(row -> times[row] == read.span().high()).findFirst().orElseThrow();
    return table
        .times()
        .ends()
        .flatMap(ends -> calendar.map(dates -> dates.timeOfDay(ends[last])))
        .orElseGet(() -> read.lastEnd(calendar));
  }

  private Curve repeating(
      Curve curve, Range span, Coverage coverage, double period, Syntax.Series series) {
    if (span.width() > period + PulseTrain.rounding(span.low(), period)) {
      throw new InputException(
          "The rows of "
              + coverage.file()
              + " span "
              + Numbers.significant(span.width(), 6)
              + ", which is more than the "
              + Numbers.significant(period, 6)
              + " after which they repeat. Keep the rows of one period, or remove \"repeats\" to use the whole record.");
    }
    Coverage lap =
        new Coverage(
            coverage.input(),
            coverage.file(),
            new Range(span.low(), span.low() + period),
            coverage.gaps(),
            calendar);
    lap.refusal(span.low(), span.low() + period)
        .ifPresent(
            refusal -> {
              throw new InputException(
                  refusal.replace(
                      "Run before or after it, or fill it in.",
                      "Fill it in, or check the period after \"repeats\"."));
            });
    lap.note(span.low(), span.low() + period)
        .ifPresent(note -> problems.warning(series.span(), note, "Fill in what is known."));
    return curve.repeating(period);
  }

  private static String valueColumn(DataTable table, Syntax.Series series) {
    Syntax.Column source = series.source();
    return source
        .column()
        .map(column -> DataFiles.heading(table, source.file(), column))
        .or(() -> table.heading(series.name().replaceFirst("\\[.*", "")))
        .orElseGet(() -> new NamedRows(table, source).onlyOther(List.of(table.times().column())));
  }

  private List<Integer> rows(
      DataTable table, Syntax.Column source, Optional<Syntax.Member> member) {
    if (member.isEmpty()) {
      if (!source.by().isEmpty()) {
        throw new InputException(
            "\"by\" needs an index for the names to stand for. Write the name with one, like temp[i].");
      }
      return IntStream.range(0, table.rows()).boxed().toList();
    }
    return byMember
        .computeIfAbsent(
            source,
            key -> {
              NamedRows named = new NamedRows(table, source);
              List<String> taken = new ArrayList<>(List.of(table.times().column()));
              source.column().flatMap(column -> table.heading(column.text())).ifPresent(taken::add);
              int[] offsets =
                  named.offsets(
                      named.keys(member.get().indices(), member.get().shape(), taken),
                      member.get().shape());
              Map<Integer, List<Integer>> rows = new HashMap<>();
              IntStream.range(0, offsets.length)
                  .forEach(
                      row ->
                          rows.computeIfAbsent(offsets[row], offset -> new ArrayList<>()).add(row));
              return rows;
            })
        .getOrDefault(member.get().offset(), List.of());
  }

  /** Each row's time in the model's unit. */
  private double[] times(DataTable table, Syntax.Column source, boolean repeats) {
    DataTable.Times times = table.times();
    String file = source.file().text();
    if (times.clock() == DataTable.Clock.DATES && calendar.isEmpty()) {
      LocalDate first = LocalDate.ofEpochDay((long) Arrays.stream(times.starts()).min().orElse(0));
      throw new InputException(
          "The rows of "
              + file
              + " have dates, but nothing says which date t = 0 is. Add a line such as start "
              + first
              + ".");
    }
    if (times.clock() == DataTable.Clock.DAYS_INTO_YEAR && !repeats) {
      throw new InputException(
          "The rows of "
              + file
              + " name no year. Add one, or make them a typical year with \"repeats\".");
    }
    double sinceNewYear = calendar.map(dates -> dates.start().getDayOfYear() - 1).orElse(0);
    return clocks.computeIfAbsent(
        table,
        key ->
            Arrays.stream(times.starts())
                .map(
                    time ->
                        switch (times.clock()) {
                              case MODEL -> time;
                              case DAYS -> time / daysPerUnit;
                              case DAYS_INTO_YEAR -> (time - sinceNewYear) / daysPerUnit;
                              case DATES -> calendar.get().timeOfDay(time);
                            }
                            + 0.0)
                .toArray());
  }

  private static List<Integer> inOrder(List<Integer> rows, double[] times) {
    return rows.stream().sorted(Comparator.comparingDouble(row -> times[row])).toList();
  }

  private void requireDistinct(DataTable table, List<Integer> rows, double[] times) {
    for (int k = 1; k < rows.size(); k++) {
      if (times[rows.get(k)] == times[rows.get(k - 1)]) {
        throw new InputException(
            table.place(rows.get(k))
                + " is a second row for "
                + Calendar.describe(times[rows.get(k)], calendar)
                + ". Keep one row for each time. For several places, give the input an index, and say by which column.");
      }
    }
  }
}
