package org.limen.analyses.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.R0ByDate;
import org.limen.ensemble.output.TimeCourse;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.solver.Grid;
import org.limen.solver.Run;
import org.limen.solver.Simulator;

/** The runs of one simulation, which share their formulas, their span and their table. */
final class Runs {
  private static final int FEWEST_FRAMES = 50;

  private final Model model;
  private final List<OutputFormula> all;
  private final List<String> names;
  private final Horizon horizon;
  private final Horizon shown;
  private final Grid grid;
  private final TraceFigures figures;
  private final Optional<ByMember> members;
  private final Grid frames;
  private final Sink sink;

  /**
   * Prepares them.
   *
   * @param shown the part of the horizon that gets rows and curves
   */
  Runs(
      Model model,
      List<OutputFormula> outputs,
      TraceFigures figures,
      Optional<ByMember> members,
      Horizon horizon,
      Horizon shown,
      double step,
      Sink sink) {
    this.model = model;
    all = new ArrayList<>(outputs);
    all.addAll(figures.formulas());
    members.ifPresent(each -> all.addAll(each.formulas()));
    this.members = members;
    double stride =
        step * Math.max(1, Math.ceil((shown.to() - shown.from()) / step / ByMember.MOST_FRAMES));
    // A short run has too few rows to draw a curve through.
    frames =
        Grid.every(
            shown.to() - shown.from() < FEWEST_FRAMES * step && shown.to() > shown.from()
                ? (shown.to() - shown.from()) / FEWEST_FRAMES
                : stride,
            shown.from(),
            shown.to());

    names = outputs.stream().map(OutputFormula::text).toList();
    grid = Grid.every(step, shown.from(), shown.to());
    this.horizon = horizon;
    this.shown = shown;
    this.figures = figures;
    this.sink = sink;
  }

  List<String> names() {
    return names;
  }

  /** The table of one run. */
  Table table() {
    return table(List.of());
  }

  private Table table(List<String> before) {
    return Table.primary(
        "series",
        "Time series",
        Stream.of(before, List.of("t"), names).flatMap(List::stream).toList());
  }

  /** Makes one run, and returns the outputs at its end. */
  double[] one(Values values, Progress progress) {
    Sink.Rows rows = sink.table(table());
    Optional<Trace> trace = newTrace();
    try {
      return run(values, sink.wants(table()) ? grid : Grid.at(), rows, trace, "", progress);
    } finally {
      // A run that fails keeps its chart, which often shows why.
      if (!progress.isCancelled()) {
        members.ifPresent(each -> each.emitMap(sink));
        trace.ifPresent(drawn -> figures.emit(drawn, sink));
        members.ifPresent(each -> each.emitPanels(figures.isLogarithmic(), sink));
      }
    }
  }

  /** Makes a run for each value of a family, and returns the outputs at the end of each. */
  List<double[]> each(CurveFamily family, Values values, Progress progress) {
    Table table = table(List.of(family.factor().label()));
    Sink.Rows rows = sink.table(table);
    SequencedMap<String, Trace> traces = new LinkedHashMap<>();
    List<double[]> ends = new ArrayList<>();
    try {
      for (double value : family.values()) {
        Optional<Trace> trace = newTrace();
        trace.ifPresent(drawn -> traces.put(family.name(value), drawn));
        Sink.Rows labelled =
            row ->
                rows.add(
                    IntStream.rangeClosed(0, row.size())
                        .mapToDouble(i -> i == 0 ? value : row.number(i - 1))
                        .toArray());
        double count = family.values().size();
        ends.add(
            run(
                family.factor().set(values, value),
                sink.wants(table) ? grid : Grid.at(),
                labelled,
                trace,
                "With " + family.name(value) + ": ",
                progress.part(ends.size() / count, (ends.size() + 1) / count)));
      }
    } catch (AnalysisException e) {
      throw new AnalysisException(
          "With " + family.name(family.values().get(ends.size())) + ": " + e.getMessage(), e);
    } finally {
      if (!progress.isCancelled()) {
        figures.emitFamily(traces, sink);
      }
    }
    return ends;
  }

  private Optional<Trace> newTrace() {
    return sink.wantsFigures() ? Optional.of(figures.trace(shown)) : Optional.empty();
  }

  private double[] run(
      Values values,
      Grid times,
      Sink.Rows rows,
      Optional<Trace> trace,
      String whose,
      Progress progress) {
    TimeCourse course =
        TimeCourse.of(
            model,
            R0ByDate.isIn(all)
                ? R0ByDate.resolve(all, values, horizon, Arrays.stream(times.times()), progress)
                : all);
    Run run = course.run(values, horizon, progress);
    Recorder recorder = new Recorder(course, run, all.size(), names, times, trace, rows);
    members.ifPresent(each -> recorder.feed(each, frames));
    Simulator simulator = course.compiled().simulator();
    try {
      simulator.run(run, recorder);
    } finally {
      course.relevant(simulator.warnings()).forEach(text -> sink.warning("solver", whose + text));
      recorder.warnings().forEach(text -> sink.warning("not-finite", whose + text));
    }
    return Arrays.copyOf(recorder.last(), names.size());
  }
}
