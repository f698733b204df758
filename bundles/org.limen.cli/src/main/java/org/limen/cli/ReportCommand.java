package org.limen.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.report.Document;
import org.limen.report.Gallery;
import org.limen.report.Report;
import org.limen.scenario.Data;
import org.limen.scenario.print.Json;
import org.limen.scenario.run.Failure;
import org.limen.scenario.run.Runner;
import org.limen.scenario.run.ScenarioResult;
import org.limen.scenario.run.Study;
import org.limen.scenario.save.Inputs;
import org.limen.scenario.save.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code limen report}. */
@Command(
    description =
        "Run a scenario and write one HTML file to hand in. It holds the verdict, figures, tables,"
            + " equations and all that is needed to repeat the run. Several scenarios give a gallery"
            + " with an index.",
    footerHeading = "%nExamples:%n",
    footer = {"  limen report plan.scenario", "  limen report --examples --out gallery.html"})
final class ReportCommand implements Callable<Integer> {
  private static final Path STANDARD_OUTPUT = Path.of("-");

  private final Terminal terminal;
  private int status;

  @Parameters(
      paramLabel = "SCENARIO",
      description = "A .scenario file or an installed example. A model is simulated and judged.")
  private List<String> references = new ArrayList<>();

  @Option(names = "--examples", description = "Add every installed example.")
  private boolean examples;

  @Option(
      names = {"--out", "-o"},
      paramLabel = "FILE.html",
      description =
          "Where to write it, or - for standard output. The default is the scenario's name with"
              + " .html, or gallery.html, in the working folder.")
  private Path out;

  @Option(names = "--title", paramLabel = "TEXT", description = "The heading of a gallery.")
  private String title = "Gallery";

  @Option(names = "--json", description = "Print the name of the file as JSON.")
  private boolean json;

  @Mixin private OverrideOptions overrides;

  ReportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    List<String> all = new ArrayList<>(references);
    if (examples) {
      terminal
          .library()
          .catalog()
          .examples()
          .forEach(example -> all.add(example.file().toString()));
    }
    if (all.isEmpty()) {
      throw new InputException(
          examples ? "No examples are installed." : "Name a scenario, or ask for --examples.");
    }
    Optional<Study> only =
        all.size() == 1 && !examples ? Optional.of(open(all.getFirst())) : Optional.empty();
    Path file = destination(only.map(Report::stem).orElse("gallery"));
    Optional<Target> target =
        Optional.of(file)
            .filter(named -> !named.equals(STANDARD_OUTPUT))
            .map(
                named ->
                    terminal.target(
                        "--out", named, only.map(Inputs::of).orElseGet(() -> inputs(all))));
    String html =
        only.map(study -> run(study, terminal.progress(), "").html()).orElseGet(() -> gallery(all));
    if (target.isEmpty()) {
      terminal.out().print(html);
    } else {
      if (Files.isRegularFile(file) && !Document.isReport(file)) {
        target.get().backUp().ifPresent(terminal::note);
      }
      target.get().replace(html.getBytes(StandardCharsets.UTF_8));
      if (json) {
        new Json(terminal.out()).finish(Data.fields().with("file", file.toString()));
      } else {
        terminal.out().print("Wrote " + file + "\n");
      }
    }
    return status;
  }

  /** Settled before the run, which may be long. */
  private Path destination(String stem) {
    if (out == null) {
      Path file = Path.of(stem + ".html");
      if (Files.exists(file) && !Document.isReport(file)) {
        throw new InputException(
            file + " exists and is no report of Limen's. Choose a file with --out.");
      }
      return file;
    }
    if (!out.equals(STANDARD_OUTPUT) && !out.toString().matches("(?is).*\\.html?")) {
      throw new InputException("--out " + out + ": A report is HTML, so end its name in .html.");
    }
    return out;
  }

  private Inputs inputs(List<String> all) {
    Inputs inputs = new Inputs(Inputs.existing(Path.of(""), all.stream()));
    for (String reference : all) {
      try {
        inputs = inputs.and(Inputs.of(terminal.library().open(reference)).files());
      } catch (InputException broken) {
        // It reads nothing more, and the gallery will say why.
      }
    }
    return inputs;
  }

  private String gallery(List<String> all) {
    Gallery gallery = new Gallery(title);
    for (int i = 0; i < all.size(); i++) {
      try {
        Study study = open(all.get(i));
        Optional<String> awaited = terminal.library().awaitedCases(study);
        if (awaited.isPresent()) {
          terminal.warn(
              Report.stem(study)
                  + " was not run: the working folder has no "
                  + awaited.get()
                  + ". The gallery says where to get it.");
          gallery.addWaiting(study, awaited.get());
          continue;
        }
        gallery.add(
            run(
                study,
                Runner.share(terminal.progress(), i, all.size()),
                Report.stem(study) + ": "));
      } catch (InputException e) {
        gallery.addFailure(all.get(i), e.getMessage());
        status = Math.max(status, terminal.fail(Failure.of(e)));
      }
    }
    return gallery.html();
  }

  private Study open(String reference) {
    return overrides.apply(terminal.library().openChecked(reference));
  }

  private Report run(Study study, Progress progress, String prefix) {
    study.warnings().forEach(terminal::say);
    ScenarioResult result =
        Runner.of(study, terminal.library().analyses()).run(study.scenario(), progress);
    result.steps().forEach(step -> RunCommand.complain(terminal, prefix, step));
    result.failures().forEach(failure -> status = Math.max(status, Terminal.status(failure)));
    return new Report(study, result);
  }
}
