package org.limen.scenario.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.limen.model.Model;
import org.limen.scenario.Request;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.file.Scenario;

/**
 * A scenario with its model loaded, ready to run. A bare model is a scenario with no overrides.
 *
 * @param name what the user called it
 * @param text the scenario file's text, or empty for a bare model
 * @param folder what its relative paths start from
 * @param source the model's text; absent, like the model, in a scenario of case counts alone
 * @param warnings what the user should know about the model, each as a line of output
 */
public record Study(
    String name,
    Scenario scenario,
    String text,
    Path folder,
    Optional<ModelSource> source,
    Optional<Model> model,
    List<String> warnings) {

  public Study {
    warnings = List.copyOf(warnings);
  }

  /** No model and no scenario, for an analysis that reads a case file alone. */
  public static Study empty() {
    Scenario nothing = Scenario.of(Optional.empty());
    return new Study("", nothing, "", Path.of(""), Optional.empty(), Optional.empty(), List.of());
  }

  /** With further overrides, such as those of a command line. */
  public Study with(Overrides overrides) {
    return new Study(name, scenario.with(overrides), text, folder, source, model, warnings);
  }

  /** With other infected compartments, if any are named. */
  public Study withInfected(List<String> states) {
    Scenario changed = scenario.withInfected(states);
    return states.isEmpty()
        ? this
        : new Study(name, changed, text, folder, source, model.map(changed::adapt), warnings);
  }

  /** With its relative paths starting from another folder. */
  Study inFolder(Path other) {
    return new Study(name, scenario, text, other, source, model, warnings);
  }

  /** The case file that the scenario names, if there is no such file. */
  Optional<String> missingCases() {
    return scenario
        .cases()
        .filter(file -> !Files.exists(folder.resolve(Request.EMPTY.resolve(file))));
  }

  /** The scenario's title, or else the model's, or else the name. */
  public String title() {
    return scenario.title().isEmpty()
        ? model.map(Model::title).filter(title -> !title.isEmpty()).orElse(name)
        : scenario.title();
  }
}
