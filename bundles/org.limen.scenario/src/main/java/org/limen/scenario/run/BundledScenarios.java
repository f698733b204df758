package org.limen.scenario.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.limen.catalog.Catalog;
import org.limen.catalog.Entry;
import org.limen.catalog.FileCheck;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.TextFiles;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Request;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.ScenarioCheck;
import org.limen.scenario.file.ScenarioText;

/** Checks that a scenario in a bundle is sound, and that its model and cases travel with it. */
public final class BundledScenarios implements FileCheck {
  private final Catalog catalog;

  public BundledScenarios(Catalog catalog) {
    this.catalog = catalog;
  }

  @Override
  public void check(Path file, Path bundle, List<Entry> models) {
    ScenarioText text = ScenarioText.read(TextFiles.read(file));
    ScenarioText.requireNone(text.problems(), file.toString());
    Scenario scenario = text.scenario();
    scenario.cases().ifPresent(cases -> inside(bundle, file, cases));
    Optional<Model> model =
        scenario
            .model()
            .flatMap(
                name ->
                    Library.looksLikeFile(name)
                        ? Optional.of(inside(bundle, file, name))
                        : named(name, scenario, file, models))
            .filter(source -> source.toString().toLowerCase(Locale.ROOT).endsWith(".model"))
            .map(source -> ModelParser.parse(TextFiles.read(source), source.toString()));
    ScenarioText.requireNone(ScenarioCheck.values(text, model), file.toString());
  }

  /** Nothing, where the scenario says which other bundle has the model. */
  private Optional<Path> named(String name, Scenario scenario, Path file, List<Entry> models) {
    Optional<Entry> found =
        models.stream()
            .filter(model -> model.name().equalsIgnoreCase(name))
            .findFirst()
            .or(() -> catalog.findModel(name));
    if (found.isEmpty() && scenario.bundle().isEmpty()) {
      throw new InputException(
          file
              + " needs the model \""
              + name
              + "\", which is neither in this bundle nor installed.");
    }
    return found.map(Entry::file);
  }

  private static Path inside(Path bundle, Path scenario, String reference) {
    Path written = Request.EMPTY.resolve(reference);
    Path file = scenario.resolveSibling(written).normalize();
    if (written.isAbsolute() || !file.startsWith(bundle.normalize())) {
      throw new InputException(
          scenario
              + " needs \""
              + reference
              + "\", which would not travel with it. Put the file in the folder and give a relative path, or pack it too (--gather).");
    }
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          scenario
              + " needs \""
              + reference
              + "\", which is missing, or is not among the files to pack.");
    }
    return file;
  }
}
