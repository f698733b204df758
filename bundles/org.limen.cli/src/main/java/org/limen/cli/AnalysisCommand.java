package org.limen.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.limen.scenario.Analysis;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.file.Job;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.Step;
import org.limen.scenario.run.Failure;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.Runner;
import org.limen.scenario.run.StepResult;
import org.limen.scenario.run.Study;
import picocli.CommandLine.Model.CommandSpec;

/** Any analysis as a command. */
final class AnalysisCommand implements Callable<Integer> {
  private final Analysis analysis;
  private final Terminal terminal;
  private final OverrideOptions overrides = new OverrideOptions();
  private final PrintOptions print = new PrintOptions();
  private final PlotOptions plot = new PlotOptions();
  private final AnalysisOptions options;

  AnalysisCommand(Analysis analysis, Terminal terminal) {
    this.analysis = analysis;
    this.terminal = terminal;
    options = new AnalysisOptions(analysis, List.of(overrides, print, plot));
  }

  CommandSpec spec() {
    return options.spec();
  }

  @Override
  public Integer call() {
    boolean wantsFigures = plot.wanted();
    Study study = overrides.apply(open());
    study.warnings().forEach(terminal::say);
    Step step = Step.of(analysis.id(), settings(study));
    Job job =
        new Job("", analysis.id(), step.settings(), study.scenario().overrides(), cases(study));
    Printer printer = new Printer(terminal, print, wantsFigures);
    Optional<Failure> failure =
        new Runner(terminal.library().analyses(), study.model(), Path.of(""))
            .run(job, printer, terminal.progress());
    printer.finish(failure);
    if (wantsFigures && (failure.isEmpty() || !printer.result().figures().isEmpty())) {
      Outcome outcome = new Outcome(job, printer.result(), failure);
      plot.draw(new StepResult(step, Optional.of(analysis), List.of(outcome)).figures(), false);
    }
    return failure.map(terminal::fail).orElse(0);
  }

  private Study open() {
    return options
        .model()
        .or(() -> options.cases().filter(AnalysisCommand::isScenario))
        .map(terminal.library()::open)
        .orElseGet(Study::empty);
  }

  private Optional<String> cases(Study study) {
    Optional<String> given = options.cases();
    if (given.filter(AnalysisCommand::isScenario).isPresent() && options.model().isPresent()) {
      return casesOf(terminal.library().open(given.get()));
    }
    return given.filter(file -> !isScenario(file)).or(() -> casesOf(study));
  }

  private static Optional<String> casesOf(Study study) {
    return study.scenario().cases().map(file -> beside(study, file));
  }

  /** The options that were given, over those of the scenario's first analysis of this kind. */
  private Map<String, List<String>> settings(Study study) {
    Map<String, List<String>> settings = new LinkedHashMap<>();
    study.scenario().enabledSteps().stream()
        .filter(step -> step.analysis().equals(analysis.id()))
        .findFirst()
        .ifPresent(step -> settings.putAll(step.settings()));
    for (Setting<?> setting : analysis.settings()) {
      if (setting.kind() == Setting.Kind.FILE) {
        settings.computeIfPresent(
            setting.name(), (name, files) -> files.stream().map(f -> beside(study, f)).toList());
      }
    }
    settings.putAll(options.settings());
    return settings;
  }

  private static String beside(Study study, String file) {
    return study.folder().resolve(Request.EMPTY.resolve(file)).toString();
  }

  private static boolean isScenario(String file) {
    return file.endsWith(Scenario.EXTENSION);
  }
}
