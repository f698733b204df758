package org.limen.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.limen.model.Model;
import org.limen.model.TextFiles;
import org.limen.model.index.Resizing;
import org.limen.model.text.CheckedText;
import org.limen.model.text.Diagnostic;
import org.limen.scenario.Data;
import org.limen.scenario.file.Problem;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.ScenarioCheck;
import org.limen.scenario.file.ScenarioText;
import org.limen.scenario.print.Json;
import org.limen.scenario.print.ResultData;
import org.limen.scenario.run.Library;
import org.limen.scenario.run.ModelSource;
import org.limen.scenario.run.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code limen check}. */
@Command(
    description =
        "List all the errors and warnings of a model or a scenario. Nothing is run, and the exit"
            + " status is 2 if there is an error.",
    footerHeading = "%nExamples:%n",
    footer = {"  limen check sir.model", "  limen check plan.scenario --json"})
final class CheckCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final List<Data> errors = new ArrayList<>();
  private final List<Data> warnings = new ArrayList<>();

  @Parameters(paramLabel = "MODEL", description = AnalysisOptions.MODEL_HELP)
  private String reference;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Mixin private OverrideOptions overrides;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Library library = terminal.library();
    Optional<Path> file = library.scenarioFile(reference);
    Optional<ScenarioText> text = file.map(TextFiles::read).map(ScenarioText::read);
    Path folder = file.map(Library::folderOf).orElse(Path.of(""));
    Scenario scenario =
        text.map(ScenarioText::scenario).orElse(Scenario.of(Optional.of(reference)));
    boolean readable = text.map(each -> each.problems().isEmpty()).orElse(true);
    Optional<ModelSource> source = readable ? library.source(scenario, folder) : Optional.empty();
    Optional<Model> model = source.flatMap(this::check);
    if (text.isPresent()) {
      ScenarioCheck.all(text.get(), model, library.analyses(), folder).forEach(this::report);
    }
    if (errors.isEmpty()) {
      Study study =
          overrides.apply(new Study(reference, scenario, "", folder, source, model, List.of()));
      model = model.map(read -> Resizing.of(read, study.scenario().overrides().values()));
    }
    print(model);
    return errors.isEmpty() ? 0 : Terminal.BAD_INPUT;
  }

  private Optional<Model> check(ModelSource source) {
    source.notes().forEach(terminal::warn);
    CheckedText checked = source.check();
    for (Diagnostic each : source.translated() ? checked.errors() : checked.diagnostics()) {
      terminal.say(each.format());
      (each.isError() ? errors : warnings)
          .add(data(each.source(), each.span().line(), each.span().column(), each.message()));
    }
    return checked.model();
  }

  private void report(Problem problem) {
    terminal.say(problem.describe(reference));
    errors.add(data(reference, problem.line(), problem.column(), problem.message()));
  }

  private static Data data(String file, int line, int column, String message) {
    return Data.fields()
        .with("file", file)
        .with("line", line)
        .with("column", column)
        .with("message", message);
  }

  private void print(Optional<Model> model) {
    if (json) {
      Data.Fields fields =
          Data.fields()
              .with("ok", errors.isEmpty())
              .with("errors", Data.list(errors))
              .with("warnings", Data.list(warnings));
      new Json(terminal.out()).finish(model.map(each -> describe(each, fields)).orElse(fields));
    } else {
      String counts = count(errors.size(), "error") + ", " + count(warnings.size(), "warning");
      terminal.out().print(reference + ": " + counts + ".\n");
      model.map(CheckCommand::describe).ifPresent(terminal.out()::print);
    }
  }

  private static Data.Fields describe(Model model, Data.Fields fields) {
    return fields
        .with("title", model.title())
        .with("states", ResultData.texts(model.stateNames()))
        .with("parameters", ResultData.texts(model.parameterNames()));
  }

  private static String describe(Model model) {
    return "The model has "
        + count(model.states().size(), "state")
        + ", "
        + count(
            (int)
                model.parameterNames().stream()
                    .filter(name -> model.groups().group(name).isEmpty())
                    .count(),
            "parameter")
        + " and "
        + count(model.pulses().size(), "pulse")
        + ".\n";
  }

  private static String count(int number, String noun) {
    return (number == 0 ? "no" : number) + " " + noun + (number == 1 ? "" : "s");
  }
}
