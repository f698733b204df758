package org.limen.analyses.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.ensemble.output.TimeCourse;
import org.limen.model.Numbers;
import org.limen.scenario.Sink;
import org.limen.solver.Grid;
import org.limen.solver.Observer;
import org.limen.solver.Run;
import org.limen.solver.Sampler;
import org.limen.solver.Segment;
import org.limen.solver.WideState;

/** Watches a run: rows go to the sink on their grid, and the chart gets points of its own. */
final class Recorder implements Observer {
  private final TimeCourse course;
  private final Run run;
  private final List<String> names;
  private final Optional<Trace> trace;
  private final Sink.Rows rows;
  private final Sampler sampler;
  private Optional<Sampler> frames = Optional.empty();
  private final WideState x;
  private final double[] values;
  private final double[] row;
  private final Map<String, Double> firstUndefined = new LinkedHashMap<>();

  /** Takes the number of the course's formulas, and the names of the first, which are columns. */
  Recorder(
      TimeCourse course,
      Run run,
      int formulas,
      List<String> names,
      Grid grid,
      Optional<Trace> trace,
      Sink.Rows rows) {
    this.course = course;
    this.run = run;
    this.names = names;
    this.trace = trace;
    x = new WideState(course.compiled().width());
    values = new double[formulas];
    row = new double[1 + names.size()];
    this.rows = rows;
    sampler = Sampler.wide(course.compiled(), grid, this::addRow);
  }

  /** Also gives all the formulas, at some times, to a course by member. */
  void feed(ByMember members, Grid times) {
    frames =
        Optional.of(
            Sampler.wide(
                course.compiled(), times, (t, state) -> members.add(t, evaluate(t, state))));
  }

  /** The formulas at the end time. */
  double[] last() {
    return values.clone();
  }

  List<String> warnings() {
    return firstUndefined.entrySet().stream()
        .map(
            entry ->
                entry.getKey()
                    + " is not a finite number in some rows, first at t = "
                    + Numbers.significant(entry.getValue(), 6)
                    + ". Those cells are empty.")
        .toList();
  }

  @Override
  public boolean step(Segment segment) {
    sampler.step(segment);
    frames.ifPresent(each -> each.step(segment));
    if (trace.isPresent() && segment.end() > trace.get().from()) {
      double start = Math.max(segment.start(), trace.get().from());
      double length = segment.end() - start;
      int pieces = trace.get().pieces(length);
      // The start repeats the last point, unless this is the first step or follows a pulse.
      for (int i = trace.get().isBroken() ? 0 : 1; i <= pieces; i++) {
        double t = i == pieces ? segment.end() : start + length * i / pieces;
        segment.read(t, x);
        trace.get().add(t, evaluate(t, x));
      }
    }
    return true;
  }

  @Override
  public boolean pulse(int pulse, double t, WideState before, WideState after) {
    if (trace.isPresent() && t >= trace.get().from()) {
      if (trace.get().isEmpty()) {
        trace.get().add(t, evaluate(t, before));
      }
      trace.get().pulse(t);
    }
    return true;
  }

  @Override
  public void end(double t, WideState state) {
    sampler.end(t, state);
    frames.ifPresent(each -> each.end(t, state));
    evaluate(t, state);
    trace.filter(Trace::isBroken).ifPresent(each -> each.add(t, values));
  }

  private double[] evaluate(double t, WideState state) {
    course.readout().evaluate(t, state, run.parameters(), values);
    return values;
  }

  private void addRow(double t, WideState state) {
    // One step may span millions of rows.
    run.progress().checkCancelled();
    row[0] = t;
    System.arraycopy(evaluate(t, state), 0, row, 1, names.size());
    for (int i = 0; i < names.size(); i++) {
      if (!Double.isFinite(values[i])) {
        firstUndefined.putIfAbsent(names.get(i), t);
      }
    }
    rows.add(row);
  }
}
