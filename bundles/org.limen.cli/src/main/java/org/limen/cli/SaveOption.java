package org.limen.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.limen.model.AnalysisException;
import org.limen.model.AtomicFiles;
import org.limen.model.InputException;
import org.limen.scenario.Result;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.ScenarioEditor;
import org.limen.scenario.run.ModelSource;
import org.limen.scenario.run.Study;
import picocli.CommandLine.Option;

/** {@code --save}, as a picocli mixin: what an analysis offers, written as a new scenario. */
final class SaveOption {
  @Option(
      names = "--save",
      paramLabel = "FILE",
      description = "Write the values that were found as a .scenario file.")
  private Path file;

  /** Refuses, before the work, a name that no command would read as a scenario. */
  void check() {
    if (file != null && !file.toString().toLowerCase(Locale.ROOT).endsWith(Scenario.EXTENSION)) {
      throw new InputException("--save " + file + ": The name must end in .scenario.");
    }
  }

  void write(Study study, Result result) {
    if (file == null) {
      return;
    }
    if (result.offers().isEmpty() || study.source().isEmpty()) {
      throw new AnalysisException("No values were found, so " + file + " was not written.");
    }
    InputGuard.refuseOverwriting("--save", file, study);
    ModelSource source = study.source().get();
    Overrides offered = Overrides.offered(result.offers().getFirst(), result);
    ScenarioEditor editor =
        ScenarioEditor.create()
            .model(source.bundle().isPresent() ? source.name() : relative(source.file()))
            .bundle(source.bundle().orElse(""))
            .infected(study.scenario().infected())
            .set(study.scenario().overrides().then(offered));
    AtomicFiles.write(file, editor.text());
  }

  private String relative(Path model) {
    Path folder = file.toAbsolutePath().normalize().getParent();
    Path target = model.toAbsolutePath().normalize();
    boolean sameDrive = folder.getRoot().equals(target.getRoot());
    return (sameDrive ? folder.relativize(target) : target).toString().replace('\\', '/');
  }
}
