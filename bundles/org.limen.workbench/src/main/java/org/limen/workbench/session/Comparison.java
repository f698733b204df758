package org.limen.workbench.session;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.limen.chart.text.Notation;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.Values;
import org.limen.scenario.Data;
import org.limen.scenario.Row;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.Variant;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.ScenarioResult;
import org.limen.scenario.run.StepResult;

/** A table of what differs, in inputs and outcomes, between variants, pins and scenarios. */
public final class Comparison {
  /** Longer lists, such as the points of a branch, are no use in a comparison. */
  private static final int LONGEST_LIST = 4;

  private static final Data BLANK = Data.of("");

  private record Line(String group, String name) {}

  private final Notation notation;
  private final List<String> names = new ArrayList<>();
  private final List<Map<Line, Data>> inputs = new ArrayList<>();
  private final List<Map<Line, Data>> outcomes = new ArrayList<>();

  /** Compares a session's own values with its variants and pins, and with other sessions' own. */
  public Comparison(Session session, List<Session> others) {
    notation = session.notation();
    Scenario scenario = session.scenario();
    ScenarioResult results = session.tracks().trusted();
    add(scenario.label(), session, Pin.inputsOf(session.values()), results, scenario.label());
    for (Variant variant : scenario.variants()) {
      if (variant.enabled()) {
        var values = session.values().flatMap(own -> with(own, scenario, variant.overrides()));
        add(variant.name(), session, Pin.inputsOf(values), results, variant.name());
      }
    }
    for (Pin pin : session.tracks().pins()) {
      add(pin.name(), session, pin.inputs(), new ScenarioResult(pin.results()), pin.name());
    }
    for (Session other : others) {
      add(
          other.title(),
          other,
          Pin.inputsOf(other.values()),
          other.tracks().trusted(),
          other.scenario().label());
    }
  }

  /** How many things are compared. */
  public int size() {
    return names.size();
  }

  public List<String> columns() {
    List<String> columns = new ArrayList<>(List.of("Part", "What differs"));
    columns.addAll(names);
    return columns;
  }

  /** The inputs that differ, then the outcomes that do. A cell is empty where nothing was run. */
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>(differing(inputs));
    rows.addAll(differing(outcomes));
    return rows;
  }

  private void add(
      String name,
      Session session,
      Map<String, Double> values,
      ScenarioResult results,
      String variant) {
    Map<Line, Data> in = new LinkedHashMap<>();
    session.modelReference().ifPresent(model -> in.put(new Line("Input", "Model"), Data.of(model)));
    session.scenario().cases().ifPresent(file -> in.put(new Line("Input", "Cases"), Data.of(file)));
    values.forEach(
        (input, value) ->
            in.put(
                new Line("Input", input),
                Double.isInfinite(value) ? Data.of(Numbers.exact(value)) : Data.of(value)));
    Map<Line, Data> out = new LinkedHashMap<>();
    results
        .verdict(variant)
        .headline()
        .ifPresent(found -> out.put(new Line("Outcome", "Verdict"), Data.of(found.text())));
    for (StepResult step : results.steps()) {
      for (Outcome outcome : step.outcomes()) {
        if (outcome.job().variant().equals(variant)) {
          outcome
              .job()
              .settings()
              .forEach(
                  (key, texts) ->
                      in.put(new Line(step.title(), key), Data.of(String.join(", ", texts))));
          flatten(step.title(), "", outcome.result().values(), out);
        }
      }
    }
    names.add(name);
    inputs.add(in);
    outcomes.add(out);
  }

  private void flatten(String group, String path, Data data, Map<Line, Data> to) {
    switch (data) {
      case Data.Fields(Map<String, Data> fields) ->
          fields.forEach(
              (key, value) ->
                  flatten(group, (path + " " + notation.inWords(key)).strip(), value, to));
      case Data.Items(List<Data> items) -> {
        for (int i = 0; items.size() <= LONGEST_LIST && i < items.size(); i++) {
          flatten(group, i == 0 ? path : path + " " + (i + 1), items.get(i), to);
        }
      }
      case Data.Missing missing -> to.putIfAbsent(new Line(group, path), Data.of("none"));
      default -> to.putIfAbsent(new Line(group, path), data);
    }
  }

  private static List<Row> differing(List<Map<Line, Data>> columns) {
    List<Row> rows = new ArrayList<>();
    for (Line line : columns.stream().flatMap(each -> each.keySet().stream()).distinct().toList()) {
      List<Data> cells = columns.stream().map(column -> column.get(line)).toList();
      if (cells.stream().filter(Objects::nonNull).distinct().count() > 1) {
        List<Data> row = new ArrayList<>(List.of(Data.of(line.group()), Data.of(line.name())));
        cells.forEach(cell -> row.add(cell == null ? BLANK : cell));
        rows.add(Row.of(row));
      }
    }
    return rows;
  }

  private static Optional<Values> with(Values own, Scenario scenario, Overrides variant) {
    try {
      return Optional.of(scenario.overrides().then(variant).apply(own.model()));
    } catch (InputException reportedAsAProblem) {
      return Optional.empty();
    }
  }
}
