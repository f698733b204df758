package org.limen.analyses.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.chance.runs.SamplePath;
import org.limen.ensemble.Shard;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.statistics.CourseSummary;
import org.limen.ensemble.statistics.Frequencies;
import org.limen.model.Model;
import org.limen.scenario.Data;
import org.limen.scenario.Row;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** The tables of stochastic runs: one row for each time, and one for each run. */
record StochasticTables(Model model, List<OutputFormula> formulas, double[] times, Sink sink) {

  /** Starts the table of runs, whose outputs are those at the end. */
  ObjLongConsumer<SamplePath> runs(Optional<Shard.Label> shard) {
    List<String> columns = new ArrayList<>();
    shard.ifPresent(label -> columns.add(label.heading()));
    columns.add("run");
    int numbers = columns.size();
    if (model.invasion().isPresent()) {
      columns.addAll(List.of("final_size", "elimination_time"));
    }
    formulas.forEach(formula -> columns.add(formula.text()));
    Table table = Table.detail("runs", "Each run at its end", columns);
    Sink.Rows rows = sink.table(table);
    if (!sink.wants(table)) {
      return (path, number) -> {};
    }
    double[] row = new double[columns.size()];
    return (path, number) -> {
      Arrays.fill(row, 0, numbers, number + 1);
      if (model.invasion().isPresent()) {
        row[numbers] = path.infections();
        row[numbers + 1] = path.eliminationTime();
      }
      System.arraycopy(
          path.values(),
          path.values().length - formulas.size(),
          row,
          row.length - formulas.size(),
          formulas.size());
      rows.add(row);
    };
  }

  void quantiles(CourseSummary courses) {
    Sink.Rows rows = sink.table(Table.primary("series", "Over all runs", columns()));
    for (int k = 0; k < times.length; k++) {
      rows.add(
          Row.of(
              row(
                  k,
                  courses,
                  values -> DoubleStream.of(CourseSummary.columns(values)).mapToObj(Data::of))));
    }
  }

  /** A shard's form of the quantiles, which {@code limen merge} turns into them. */
  void tallies(CourseSummary courses, Shard.Label label) {
    List<String> columns = columns();
    columns.addFirst(label.heading());
    Sink.Rows rows =
        sink.table(Table.primary("series", "Tallies of shard " + label.shard(), columns));
    for (int k = 0; k < times.length; k++) {
      List<Data> cells =
          row(
              k,
              courses,
              values ->
                  Stream.concat(
                      Stream.of(Data.of(values.text())),
                      Stream.generate(() -> Data.of("")).limit(CourseSummary.SUFFIXES.size() - 1)));
      cells.addFirst(Data.of(label.shard().from(label.runs()) + k + 1));
      rows.add(Row.of(cells));
    }
  }

  private List<String> columns() {
    List<String> columns = new ArrayList<>(List.of("t"));
    formulas.forEach(
        formula -> CourseSummary.SUFFIXES.forEach(suffix -> columns.add(formula.text() + suffix)));
    return columns;
  }

  private List<Data> row(
      int time, CourseSummary courses, Function<Frequencies, Stream<Data>> cells) {
    List<Data> row = new ArrayList<>(List.of(Data.of(times[time])));
    IntStream.range(0, formulas.size())
        .mapToObj(output -> courses.at(time, output))
        .flatMap(cells)
        .forEach(row::add);
    return row;
  }
}
