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
import org.limen.scenario.file.Overrides;
import org.limen.scenario.file.Step;
import org.limen.scenario.print.Plates;
import org.limen.scenario.run.Failure;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.Runner;
import org.limen.scenario.run.StepResult;
import org.limen.scenario.run.Study;
import org.limen.scenario.run.VariantComparison;
import org.limen.scenario.save.Inputs;
import picocli.CommandLine.Model.CommandSpec;

/** Any analysis as a command. */
final class AnalysisCommand implements Callable<Integer> {
  private final Analysis analysis;
  private final Terminal terminal;
  private final OverrideOptions overrides = new OverrideOptions();
  private final PrintOptions print = new PrintOptions();
  private final PlotOptions plot = new PlotOptions();
  private final SaveOption save = new SaveOption();
  private final AnalysisOptions options;

  AnalysisCommand(Analysis analysis, Terminal terminal) {
    this.analysis = analysis;
    this.terminal = terminal;
    options =
        new AnalysisOptions(
            analysis,
            analysis.makesOffer()
                ? List.of(overrides, print, plot, save)
                : List.of(overrides, print, plot));
  }

  /** The end of the help. Picocli would wrap these lines, and they could not be pasted. */
  String examples() {
    return analysis.examples().isEmpty()
        ? ""
        : "\nExamples:\n  limen " + String.join("\n  limen ", analysis.examples()) + "\n";
  }

  CommandSpec spec() {
    return options.spec();
  }

  @Override
  public Integer call() {
    Optional<Study> ofCases =
        options.cases().filter(this::isScenario).map(terminal.library()::open);
    Study study =
        overrides.apply(
            options
                .model()
                .map(terminal.library()::open)
                .or(() -> ofCases)
                .orElseGet(Study::empty));
    study.warnings().forEach(terminal::say);
    Step step = Step.of(analysis.id(), settings(study));
    Job job = job(step, study, ofCases);
    Inputs inputs =
        Inputs.of(study)
            .and(ofCases.map(Inputs::of).orElse(Inputs.NONE).files())
            .and(Inputs.existing(Path.of(""), job.cases().stream()))
            .and(job.settings());
    boolean wantsFigures = plot.wanted(terminal, inputs);
    save.check(terminal, inputs);
    Printer printer = new Printer(terminal, print, wantsFigures);
    Optional<Failure> failure =
        new Runner(terminal.library().analyses(), study.model(), Path.of(""))
            .run(job, printer, terminal.progress());
    printer.finish(failure);
    if (wantsFigures && (failure.isEmpty() || !printer.result().figures().isEmpty())) {
      Outcome outcome = new Outcome(job, printer.result(), failure);
      plot.draw(
          Plates.of(study),
          List.of(new StepResult(step, Optional.of(analysis), List.of(outcome))),
          false);
    }
    if (failure.isEmpty()) {
      save.write(study, printer.result()).ifPresent(terminal::note);
    }
    return failure.map(terminal::fail).orElse(0);
  }

  /** A case file that is named outright owes nothing to a scenario. */
  private Job job(Step step, Study study, Optional<Study> ofCases) {
    if (analysis instanceof VariantComparison) {
      return study.scenario().jobs(step).getFirst();
    }
    Overrides values = study.scenario().overrides();
    if (options.cases().isPresent() && ofCases.isEmpty()) {
      return new Job("", step.analysis(), step.settings(), values, options.cases(), Map.of());
    }
    Study owner = ofCases.orElse(study);
    Optional<String> cases = owner.scenario().cases().map(file -> beside(owner, file));
    return new Job("", step.analysis(), step.settings(), values, cases, owner.scenario().reading());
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

  private boolean isScenario(String reference) {
    return terminal.library().scenarioFile(reference).isPresent();
  }
}
