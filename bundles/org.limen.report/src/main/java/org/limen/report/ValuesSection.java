package org.limen.report;

import static org.limen.report.Html.tag;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Parameter;
import org.limen.model.State;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.ScenarioResult;
import org.limen.scenario.run.Study;

/** The parameters and start values that were used, with a column for each variant. */
final class ValuesSection {
  private static final int DIGITS = 6;
  private static final int MAX_FORMULA_LENGTH = 80;

  private final Model model;
  private final MathMl typeset;
  private final Map<String, Values> variants = new LinkedHashMap<>();
  private final List<Html> refusals = new ArrayList<>();

  ValuesSection(Study study, Model model, ScenarioResult result) {
    this.model = model;
    this.typeset = new MathMl(model);
    var overrides =
        new LinkedHashMap<>(Map.of(study.scenario().label(), study.scenario().overrides()));
    for (Outcome outcome : result.outcomes()) {
      overrides.putIfAbsent(outcome.job().variant(), outcome.job().overrides());
    }
    overrides.forEach(
        (name, changes) -> {
          try {
            variants.put(name, changes.apply(model));
          } catch (InputException e) {
            refusals.add(tag("p.warning", name + ": " + e.getMessage()));
          }
        });
  }

  Html html() {
    List<List<Html>> parameters = new ArrayList<>();
    for (Parameter parameter : model.parameters()) {
      int index = parameters.size();
      String range =
          parameter.range().map(r -> number(r.low()) + " to " + number(r.high())).orElse("");
      List<Html> row =
          row(parameter.name(), v -> v.parameter(index), v -> v.parameterDefinition(index));
      row.add(tag("td.range", range));
      row.add(
          tag(
              "td",
              parameter.description() + (model.controls().contains(index) ? " (control)" : "")));
      parameters.add(row);
    }
    List<List<Html>> states = new ArrayList<>();
    for (State state : model.states()) {
      int index = states.size();
      List<Html> row = row(state.name(), v -> v.start()[index], v -> v.startDefinition(index));
      row.add(tag("td", state.description()));
      states.add(row);
    }
    return Html.join(
        Html.join(refusals),
        parameters.isEmpty()
            ? Html.NONE
            : Html.table(heads("Parameter", "Value", "Range", "Meaning"), parameters),
        Html.table(heads("Compartment", "At the start", "Meaning"), states));
  }

  private List<Html> heads(String thing, String value, String... more) {
    List<Html> heads = new ArrayList<>(List.of(tag("th", thing).with("colspan", "2")));
    variants
        .keySet()
        .forEach(name -> heads.add(tag("th.number", variants.size() == 1 ? value : name)));
    List.of(more).forEach(head -> heads.add(tag("th", head)));
    return heads;
  }

  /** A variant's value stands out where it differs from the scenario's own. */
  private List<Html> row(
      String name, ToDoubleFunction<Values> value, Function<Values, Expr> definition) {
    List<Html> cells =
        new ArrayList<>(
            List.of(tag("td", MathMl.math(typeset.symbol(name))), tag("td", tag("code", name))));
    for (Values values : variants.values()) {
      double number = value.applyAsDouble(values);
      boolean differs = number != value.applyAsDouble(variants.values().iterator().next());
      Expr formula = definition.apply(values);
      boolean derived = Exprs.contains(formula, Expr.Param.class::isInstance);
      Html cell =
          tag(
              "td.number",
              differs ? tag("mark", number(number)) : Html.text(number(number)),
              derived
                  ? tag("div.note", ExprPrinter.brief(formula, MAX_FORMULA_LENGTH))
                  : Html.NONE);
      cells.add(cell);
    }
    return cells;
  }

  private static String number(double value) {
    return Numbers.significant(value, DIGITS);
  }
}
