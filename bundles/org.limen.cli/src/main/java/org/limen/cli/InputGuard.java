package org.limen.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.limen.model.InputException;
import org.limen.model.TextFiles;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.run.Study;

/** Keeps a command from writing over a file that it reads. */
final class InputGuard {
  private InputGuard() {}

  /** Guards the study's model and, if it came from one, its scenario file. */
  static void refuseOverwriting(String option, Path target, Study study) {
    study.source().ifPresent(model -> refuseOverwriting(option, target, model.file()));
    if (!study.text().isEmpty()) {
      refuseOverwriting(option, target, Path.of(study.name()));
      refuseOverwriting(option, target, study.folder().resolve(study.name() + Scenario.EXTENSION));
    }
  }

  static void refuseOverwriting(String option, Path target, Path source) {
    try {
      if (Files.exists(target) && Files.exists(source) && Files.isSameFile(target, source)) {
        throw new InputException(
            option + " " + target + " is the file that is being read. Choose another name.");
      }
    } catch (IOException e) {
      throw new InputException("Cannot write " + target + ": " + TextFiles.reason(e) + ".", e);
    }
  }
}
