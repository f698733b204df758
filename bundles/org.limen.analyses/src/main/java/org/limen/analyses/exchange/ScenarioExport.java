package org.limen.analyses.exchange;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.planning.Optimise;
import org.limen.analyses.planning.OptimiseSettings;
import org.limen.ensemble.output.Horizon;
import org.limen.exchange.ControlSubject;
import org.limen.exchange.ExportSubject;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Suggestions;
import org.limen.planning.control.Condition;
import org.limen.planning.control.ControlProblem;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.Variant;
import org.limen.solver.Tolerance;

/** Finds the values and the run that an export of a scenario stands for. */
public final class ScenarioExport {

  private static final Setting<Double> STEP =
      Setting.positive("step", "Step", "The time between rows.").orElse("1");

  private ScenarioExport() {}

  /**
   * The scenario's values, or a variant's, with the run of its first time series.
   *
   * @param run texts for {@code from}, {@code to} and {@code step}, which win over the scenario's
   */
  public static ExportSubject subject(
      String title,
      Scenario scenario,
      Model model,
      Optional<String> variant,
      Map<String, String> run) {
    return subject(title, scenario, model, variant, run, Map.of());
  }

  /**
   * The same, with an optimal control problem if there is one.
   *
   * @param control settings of {@code optimise}, which win over those of the scenario's first
   */
  public static ExportSubject subject(
      String title,
      Scenario scenario,
      Model model,
      Optional<String> variant,
      Map<String, String> run,
      Map<String, List<String>> control) {
    Optional<Variant> chosen =
        variant.filter(name -> !name.equals(scenario.label())).map(name -> variant(scenario, name));
    Overrides overrides =
        scenario.overrides().then(chosen.map(Variant::overrides).orElse(Overrides.NONE));
    Map<String, List<String>> settings =
        scenario.enabledSteps().stream()
            .filter(step -> "simulate".equals(step.analysis()))
            .findFirst()
            .map(step -> step.settings())
            .orElse(Map.of());
    Request request = Request.of(overrides.apply(scenario.adapt(model)));
    for (String name : List.of("from", "to", "step")) {
      List<String> texts =
          run.containsKey(name) ? List.of(run.get(name)) : settings.getOrDefault(name, List.of());
      request = request.with(name, texts.toArray(String[]::new));
    }
    Horizon horizon = CommonSettings.horizon(request, Tolerance.DEFAULT);
    return new ExportSubject(
        title + chosen.map(each -> ": " + each.name()).orElse(""),
        request.values(),
        horizon.from(),
        horizon.to(),
        request.get(STEP),
        control(scenario, request, run, control));
  }

  private static Optional<ControlSubject> control(
      Scenario scenario, Request base, Map<String, String> run, Map<String, List<String>> given) {
    Map<String, List<String>> settings = new HashMap<>();
    scenario.enabledSteps().stream()
        .filter(step -> Optimise.ID.equals(step.analysis()))
        .findFirst()
        .ifPresent(step -> settings.putAll(step.settings()));
    settings.putAll(given);
    if (settings.isEmpty()) {
      return Optional.empty();
    }
    if (!settings.containsKey("vary") || !settings.containsKey("cost")) {
      throw new InputException("An optimal control problem needs both --vary and --cost.");
    }
    run.forEach((name, text) -> settings.put(name, List.of(text)));
    Request request = Request.of(base.values());
    for (Map.Entry<String, List<String>> each : settings.entrySet()) {
      request = request.with(each.getKey(), each.getValue().toArray(String[]::new));
    }
    ControlProblem problem = OptimiseSettings.problem(request);
    return Optional.of(
        new ControlSubject(
            problem.controls().stream()
                .map(each -> new ControlSubject.Bounded(each.parameter(), each.range()))
                .toList(),
            problem.cost().expr(),
            problem.conditions().stream()
                .flatMap(each -> Condition.in(each.expr()).stream())
                .map(each -> new ControlSubject.Limit(each.excess(), each.isEquality()))
                .toList(),
            problem.horizon().from(),
            problem.horizon().to()));
  }

  private static Variant variant(Scenario scenario, String name) {
    List<String> known = scenario.variants().stream().map(Variant::name).toList();
    if (!known.contains(name)) {
      throw new InputException(
          "There is no variant \"" + name + "\". " + Suggestions.advice(name, known));
    }
    return scenario.variants().get(known.indexOf(name));
  }
}
