package org.limen.scenario.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Suggestions;
import org.limen.scenario.Analyses;
import org.limen.scenario.Analysis;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;

/** Checks a scenario against its model and the analyses on offer, without running any. */
public final class ScenarioCheck {
  private ScenarioCheck() {}

  /** The problems of the text; if there are none, those of its values and analyses. */
  public static List<Problem> all(
      ScenarioText text, Optional<Model> model, Analyses analyses, Path folder) {
    List<Problem> problems = new ArrayList<>(values(text, model));
    Scenario scenario = text.scenario();
    if (problems.isEmpty() && model.isPresent() == scenario.model().isPresent()) {
      Request base =
          new Request(
              model.map(scenario::adapt).map(scenario.overrides()::apply),
              Optional.empty(),
              Map.of(),
              folder);
      List<Section> sections = text.root(problems).children(Keys.ANALYSIS);
      for (int i = 0; i < sections.size(); i++) {
        if (scenario.steps().get(i).enabled()) {
          checkStep(sections.get(i), scenario, scenario.steps().get(i), analyses, base);
        }
      }
      List<Section> figures = text.root(problems).children(Keys.FIGURE);
      for (int i = 0; i < figures.size(); i++) {
        checkFigure(figures.get(i), scenario, scenario.figures().get(i));
      }
    }
    problems.sort(Comparator.comparingInt(Problem::line));
    return problems;
  }

  /** The problems of the text; if there are none, those of its values and its variants' values. */
  public static List<Problem> values(ScenarioText text, Optional<Model> model) {
    if (!text.problems().isEmpty() || model.isEmpty()) {
      return text.problems();
    }
    List<Problem> problems = new ArrayList<>();
    Section root = text.root(problems);
    fault(() -> text.scenario().adapt(model.get()))
        .ifPresent(message -> root.problem(Keys.INFECTED, message));
    Overrides base = text.scenario().overrides();
    checkOverrides(root, Overrides.NONE, base, model.get());
    Overrides sound = problems.isEmpty() ? base : Overrides.NONE;
    List<Section> sections = root.children(Keys.VARIANT);
    for (int i = 0; i < sections.size(); i++) {
      Overrides own = text.scenario().variants().get(i).overrides();
      checkOverrides(sections.get(i), sound, own, model.get());
    }
    return problems;
  }

  private static void checkOverrides(Section section, Overrides under, Overrides own, Model model) {
    Optional<String> fault = fault(() -> under.then(own).apply(model));
    if (fault.isEmpty()) {
      return;
    }
    int before = section.problems().size();
    own.values()
        .forEach(
            (name, text) ->
                blame(
                    section,
                    Keys.VALUES,
                    name,
                    new Overrides(Map.of(name, text), Map.of()),
                    model));
    own.start()
        .forEach(
            (name, text) ->
                blame(
                    section, Keys.START, name, new Overrides(Map.of(), Map.of(name, text)), model));
    if (section.problems().size() == before) {
      section.problem(Keys.VALUES, fault.get());
    }
  }

  private static void blame(Section section, String table, String key, Overrides one, Model model) {
    fault(() -> one.apply(model))
        .ifPresent(message -> section.child(table).orElseThrow().problem(key, message));
  }

  private static void checkStep(
      Section section, Scenario scenario, Step step, Analyses analyses, Request base) {
    Optional<Analysis> found = analyses.find(step.analysis());
    if (found.isEmpty()) {
      section.problem(Keys.RUN, analyses.unknown(step.analysis()));
      return;
    }
    Analysis analysis = found.get();
    if (analysis.input().needsModel() && scenario.model().isEmpty()) {
      section.problem(Keys.RUN, analysis.id() + " needs model = \"NAME\" at the top of the file.");
      return;
    }
    if (analysis.input().needsCases() && scenario.cases().isEmpty()) {
      section.problem(Keys.RUN, analysis.id() + " needs cases = \"FILE\" at the top of the file.");
    }
    List<String> known = new ArrayList<>(analysis.settings().stream().map(Setting::name).toList());
    known.addAll(Keys.OF_ANALYSIS);
    for (String name : step.settings().keySet()) {
      if (!known.contains(name)) {
        section.problem(
            name,
            analysis.id() + " has no setting \"" + name + "\". " + Suggestions.advice(name, known));
      }
    }
    Request request =
        new Request(base.optionalValues(), base.optionalCases(), step.settings(), base.folder());
    for (Setting<?> setting : analysis.settings()) {
      fault(() -> request.all(setting)).ifPresent(text -> section.problem(setting.name(), text));
    }
  }

  private static void checkFigure(Section section, Scenario scenario, SavedFigure figure) {
    for (FigureRef part : figure.parts()) {
      long count =
          scenario.steps().stream().filter(step -> step.analysis().equals(part.analysis())).count();
      if (!scenario.steps().isEmpty() && count < part.occurrence()) {
        section.problem(Keys.OF, "The scenario has no analysis that draws " + part.text() + ".");
      }
    }
    Request request = LookSettings.request(figure.settings());
    for (Setting<?> setting : LookSettings.ALL) {
      fault(() -> request.all(setting))
          .ifPresent(text -> section.problem(setting.name(), text.replaceFirst("^--", "")));
    }
  }

  private static Optional<String> fault(Runnable check) {
    try {
      check.run();
      return Optional.empty();
    } catch (InputException | AnalysisException e) {
      return Optional.of(e.getMessage());
    }
  }
}
