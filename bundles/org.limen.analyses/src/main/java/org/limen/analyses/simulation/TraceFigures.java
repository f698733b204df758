package org.limen.analyses.simulation;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SequencedMap;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.analyses.CommonSettings;
import org.limen.chart.Axis;
import org.limen.chart.Doubles;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.InputException;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.scenario.Sink;

/** The time series and the phase plane of a run. */
final class TraceFigures {
  static final String SERIES = "series";
  private static final String FAMILY = "family";

  /** More lines than this cannot be told apart. */
  private static final int MOST_LINES = 24;

  private static final int MOST_FAMILY_PANELS = 4;

  private static final int LONGEST_LABEL = 24;

  private final Model model;
  private final int columns;
  private final boolean ofTotals;
  private final List<Integer> infected;
  private final List<OutputFormula> shown;
  private final List<OutputFormula> phaseAxes;
  private final boolean logarithmic;
  private final int lines;

  TraceFigures(
      Model model, List<OutputFormula> columns, List<OutputFormula> phase, boolean logarithmic) {
    if (!phase.isEmpty() && phase.size() != 2) {
      throw new InputException("--phase takes two formulas, as in --phase S,I.");
    }
    this.model = model;
    this.columns = columns.size();
    Totals totals = Totals.of(model);
    boolean states = columns.equals(OutputFormula.states(model));
    ofTotals = states && Totals.apply(model);
    shown = ofTotals ? totals.formulas() : columns;
    infected = states ? totals.infected() : List.of();
    this.logarithmic = logarithmic;
    phaseAxes = phase.isEmpty() ? usualAxes(totals) : phase;
    lines = Math.min(shown.size(), MOST_LINES);
  }

  /** The first state that is not infected against the first that is, or else the first two. */
  private static List<OutputFormula> usualAxes(Totals totals) {
    List<OutputFormula> states = totals.formulas();
    if (states.size() < 2) {
      return List.of();
    }
    List<Integer> infected = totals.infected();
    return IntStream.range(0, states.size())
        .filter(state -> !infected.isEmpty() && !infected.contains(state))
        .mapToObj(state -> List.of(states.get(state), states.get(infected.getFirst())))
        .findFirst()
        .orElse(states.subList(0, 2));
  }

  /** What a trace needs after the columns: any totals, and then the phase plane's axes. */
  List<OutputFormula> formulas() {
    return Stream.concat(ofTotals ? shown.stream() : Stream.empty(), phaseAxes.stream()).toList();
  }

  /** A trace to be given the columns and then the {@link #formulas}. */
  Trace trace(Horizon horizon) {
    int first = ofTotals ? columns : 0;
    return new Trace(
        horizon,
        first,
        lines,
        phaseAxes.isEmpty() ? OptionalInt.empty() : OptionalInt.of(first + shown.size()));
  }

  boolean isLogarithmic() {
    return logarithmic;
  }

  void emit(Trace trace, Sink sink) {
    if (!trace.isEmpty()) {
      sink.figure(series(trace));
      if (!phaseAxes.isEmpty()) {
        sink.figure(phasePlane(Map.of("", trace)));
      }
    }
  }

  /** Draws a panel for each quantity, with a curve for each of the named runs. */
  void emitFamily(SequencedMap<String, Trace> family, Sink sink) {
    family.values().removeIf(Trace::isEmpty);
    if (family.isEmpty()) {
      return;
    }
    List<Integer> wanted =
        infected.isEmpty() ? IntStream.range(0, lines).boxed().toList() : infected;
    List<Integer> drawn = wanted.stream().filter(s -> s < lines).limit(MOST_FAMILY_PANELS).toList();
    String cut =
        drawn.size() < wanted.size() ? ": the first " + drawn.size() + " of " + wanted.size() : "";
    Figure.Builder figure = Figure.builder(FAMILY, "Family of curves" + cut);
    for (int s : drawn.isEmpty() ? List.of(0) : drawn) {
      panel(figure, shown.get(s).text());
      family.forEach(
          (name, trace) -> figure.add(Layer.line(name, trace.curveTimes(), trace.curve(s))));
    }
    sink.figure(figure.build());
    if (!phaseAxes.isEmpty()) {
      sink.figure(phasePlane(family));
    }
  }

  private void panel(Figure.Builder figure, String label) {
    figure.panel(
        Axis.linear(CommonSettings.timeLabel(model)),
        logarithmic ? Axis.log(label) : Axis.linear(label));
  }

  /** The infected compartments are what the user came to see, so they get the top panel. */
  private Figure series(Trace trace) {
    String cut = lines < shown.size() ? ": the first " + lines + " of " + shown.size() : "";
    Figure.Builder figure =
        Figure.builder(SERIES, (ofTotals ? "Time series of the totals" : "Time series") + cut);
    Doubles times = Doubles.of(trace.curveTimes());
    double[] pulses = trace.pulseTimes();

    for (boolean top : new boolean[] {true, false}) {
      List<Integer> group =
          IntStream.range(0, lines).filter(s -> infected.contains(s) == top).boxed().toList();
      if (!group.isEmpty()) {
        String label = label(group, top);
        panel(figure, label);
        group.forEach(
            s -> figure.add(Layer.line(shown.get(s).text(), times, Doubles.of(trace.curve(s)))));
        if (pulses.length > 0) {
          figure.add(Layer.events("Pulses", pulses));
        }
      }
    }
    return figure.build();
  }

  private String label(List<Integer> group, boolean top) {
    String names = String.join(", ", group.stream().map(s -> shown.get(s).text()).toList());
    if (group.size() == 1 || names.length() <= LONGEST_LABEL) {
      return names;
    }
    if (!top) {
      return "Value";
    }
    return model.invasion().orElseThrow().kind() == Invasion.Kind.INVADING
        ? "Invading"
        : "Infected";
  }

  private Figure phasePlane(Map<String, Trace> traces) {
    Figure.Builder figure =
        Figure.builder("phase", "Phase plane")
            .panel(Axis.linear(phaseAxes.get(0).text()), Axis.linear(phaseAxes.get(1).text()));
    Set<Layer> starts = new LinkedHashSet<>();
    traces.forEach(
        (name, trace) -> {
          double[] x = trace.phase().x();
          double[] y = trace.phase().y();
          String color = name.isEmpty() ? "path" : name;
          figure.add(Layer.line(name, x, y).colorOf(color));
          figure.add(Layer.point("", x[x.length - 1], y[y.length - 1]).colorOf(color));
          starts.add(Layer.point("Start", x[0], y[0]).neutral());
        });
    if (starts.size() == 1) {
      starts.forEach(figure::add);
    }
    return figure.build();
  }
}
