package org.limen.scenario.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.limen.model.Model;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.file.Scenario;

/**
 * A scenario with its model loaded, ready to run. A bare model is a scenario with no overrides.
 *
 * @param name what the user called it
 * @param text the scenario file's text, or empty for a bare model
 * @param folder what its relative paths start from
 * @param source the model's text; absent, like the model, in a scenario of case counts alone
 * @param warnings what the user should know about the model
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

  /** With further overrides, such as those of a command line. */
  public Study with(Overrides overrides) {
    return new Study(name, scenario.with(overrides), text, folder, source, model, warnings);
  }

  /** The scenario's title, or else the model's, or else the name. */
  public String title() {
    return scenario.title().isEmpty()
        ? model.map(Model::title).filter(title -> !title.isEmpty()).orElse(name)
        : scenario.title();
  }
}
