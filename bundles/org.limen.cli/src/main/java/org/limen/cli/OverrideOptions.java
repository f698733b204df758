package org.limen.cli;

import java.util.ArrayList;
import java.util.List;
import org.limen.model.InputException;
import org.limen.model.text.Assignment;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.run.Study;
import picocli.CommandLine.Option;

/** {@code --set} and the other options that change a model, as a picocli mixin. */
final class OverrideOptions {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Set parameters, as in a=1,b=2*c. Repeatable.")
  private List<String> set = new ArrayList<>();

  @Option(
      names = "--init",
      paramLabel = "STATE=VALUE",
      description = "Set start values, as in S=990,I=10. Repeatable.")
  private List<String> init = new ArrayList<>();

  @Option(
      names = "--infected",
      paramLabel = "STATE",
      description = "The infected compartments, as in E,I, in place of the model's own.")
  private List<String> infected = new ArrayList<>();

  @Option(
      names = "--start-date",
      paramLabel = "DATE",
      description = "The date of t = 0, as in 2020-01-01, in place of the model's own.")
  private String startDate = "";

  /** The study with these overrides, which are checked against its model. */
  Study apply(Study study) {
    if (set.isEmpty() && init.isEmpty() && infected.isEmpty() && startDate.isEmpty()) {
      return study;
    }
    Overrides given = Overrides.parse(set, init);
    Study changed =
        study
            .with(startDate.isEmpty() ? given : given.withStartDate(startDate))
            .withInfected(
                infected.stream().flatMap(list -> Assignment.split(list).stream()).toList());
    changed
        .scenario()
        .overrides()
        .apply(
            study
                .model()
                .orElseThrow(
                    () ->
                        new InputException(
                            "--set, --init, --infected and --start-date need a model.")));
    return changed;
  }
}
