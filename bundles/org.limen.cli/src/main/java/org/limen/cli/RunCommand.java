package org.limen.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.limen.cli.results.ResultFolder;
import org.limen.cli.results.TableFiles;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.scenario.Result;
import org.limen.scenario.file.Job;
import org.limen.scenario.file.Step;
import org.limen.scenario.print.Json;
import org.limen.scenario.print.Plates;
import org.limen.scenario.print.ResultData;
import org.limen.scenario.print.Summary;
import org.limen.scenario.run.Failure;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.Runner;
import org.limen.scenario.run.ScenarioResult;
import org.limen.scenario.run.StepResult;
import org.limen.scenario.run.Study;
import org.limen.scenario.save.Inputs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code limen run}. */
@Command(
    description =
        "Run the analyses of a scenario, for its own values and for each variant. One that fails"
            + " does not stop the others.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  limen run plan.scenario --set T=7",
      "  limen run plan.scenario --out results --plot all.png"
    })
final class RunCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "SCENARIO",
      description = "A .scenario file or an installed example. A model is simulated and judged.")
  private String reference;

  @Option(
      names = "--only",
      paramLabel = "ANALYSIS",
      description = "Run only the analyses of this kind. Repeatable.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description =
          "Write every table as CSV and every figure as SVG into this folder, with an index.")
  private Path folder;

  @Option(names = "--json", description = "Print the results as JSON.")
  private boolean json;

  @Mixin private OverrideOptions overrides;
  @Mixin private PlotOptions plot;

  private boolean wantsFigures;

  RunCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Study study = overrides.apply(terminal.library().openChecked(reference));
    wantsFigures = plot.wanted(terminal, Inputs.of(study)) || folder != null;
    study.warnings().forEach(terminal::say);
    Runner runner = Runner.of(study, terminal.library().analyses());
    List<Step> steps = chosen(runner.steps(study.scenario()));
    Plates plates = Plates.of(study);
    List<StepResult> results = new ArrayList<>();
    Optional<ResultFolder> files = resultFolder(study);
    try {
      for (Step step : steps) {
        String prefix = (results.size() + 1) + "-" + step.analysis();
        Progress progress = Runner.share(terminal.progress(), results.size(), steps.size());
        List<Job> jobs = study.scenario().jobs(step);
        List<Outcome> outcomes = new ArrayList<>();
        for (Job job : jobs) {
          Optional<TableFiles> tables = files.map(each -> each.tables(prefix, jobs, job));
          outcomes.add(
              run(runner, job, tables, Runner.share(progress, outcomes.size(), jobs.size())));
        }
        var result = new StepResult(step, runner.analyses().find(step.analysis()), outcomes);
        results.add(result);
        files.ifPresent(each -> each.figures(prefix, plates.of(result), List.of(result)));
      }
      files.ifPresent(each -> each.figures("figure", plates.joined(results), results));
    } finally {
      files.ifPresent(ResultFolder::close);
    }
    ScenarioResult all = new ScenarioResult(results);
    if (json) {
      new Json(terminal.out()).finish(ResultData.of(study.title(), all));
    } else {
      terminal.out().print(Summary.of(study.title(), all));
    }
    terminal.out().flush();
    results.forEach(step -> complain(terminal, "", step));
    if (all.failures().isEmpty() || !all.figures().isEmpty()) {
      plot.draw(plates, results, true);
    }
    return all.failures().stream().mapToInt(Terminal::status).max().orElse(0);
  }

  private List<Step> chosen(List<Step> steps) {
    for (String id : only) {
      if (steps.stream().noneMatch(step -> step.analysis().equals(id))) {
        List<String> ids = steps.stream().map(Step::analysis).distinct().toList();
        throw new InputException(
            "--only " + id + ": The scenario runs only " + String.join(", ", ids) + ".");
      }
    }
    return steps.stream().filter(step -> only.isEmpty() || only.contains(step.analysis())).toList();
  }

  private Optional<ResultFolder> resultFolder(Study study) {
    return Optional.ofNullable(folder)
        .map(path -> new ResultFolder(path, study, terminal.library().catalog(), terminal::note));
  }

  private Outcome run(Runner runner, Job job, Optional<TableFiles> tables, Progress progress) {
    Result result = new Result();
    Optional<Failure> failure =
        runner.run(job, new JobSink(result, tables, wantsFigures), progress);
    tables.ifPresent(each -> each.end(failure.isEmpty()));
    return new Outcome(job, result, failure);
  }

  /** Writes a step's warnings and failures to standard error. */
  static void complain(Terminal terminal, String prefix, StepResult step) {
    for (Outcome outcome : step.outcomes()) {
      String place =
          prefix
              + step.title()
              + (step.outcomes().size() > 1 ? ", " + outcome.job().variant() : "")
              + ": ";
      outcome.result().warnings().forEach(text -> terminal.warn(place + text));
      outcome
          .failure()
          .ifPresent(f -> terminal.fail(new Failure(f.kind(), place + f.message(), f.cause())));
    }
  }
}
