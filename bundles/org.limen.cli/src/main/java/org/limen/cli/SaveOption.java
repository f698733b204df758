package org.limen.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.scenario.Result;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.ScenarioEditor;
import org.limen.scenario.run.ModelSource;
import org.limen.scenario.run.Study;
import org.limen.scenario.save.Inputs;
import org.limen.scenario.save.Target;
import picocli.CommandLine.Option;

/** {@code --save}, as a picocli mixin: what an analysis offers, written as a new scenario. */
final class SaveOption {
  @Option(
      names = "--save",
      paramLabel = "FILE",
      description = "Write the values that were found as a .scenario file.")
  private Path file;

  private Target target;

  /** Refuses, before the work, a file that may not be written or would not read as a scenario. */
  void check(Terminal terminal, Inputs inputs) {
    if (file == null) {
      return;
    }
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(Scenario.EXTENSION)) {
      throw new InputException("--save " + file + ": The name must end in .scenario.");
    }
    target = terminal.target("--save", file, inputs);
  }

  /** Returns a sentence on the backup, if one was made. */
  Optional<String> write(Study study, Result result) {
    if (file == null) {
      return Optional.empty();
    }
    if (result.offers().isEmpty() || study.source().isEmpty()) {
      throw new AnalysisException("No values were found, so " + file + " was not written.");
    }
    ModelSource source = study.source().get();
    Overrides offered = Overrides.offered(result.offers().getFirst(), result);
    String model =
        source.bundle().isPresent()
            ? source.name()
            : Target.pathFrom(file.toAbsolutePath().getParent(), source.file());
    return target.save(
        ScenarioEditor.create()
            .model(model)
            .bundle(source.bundle().orElse(""))
            .infected(study.scenario().infected())
            .set(study.scenario().overrides().then(offered))
            .text());
  }
}
