package org.limen.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.limen.analyses.exchange.ScenarioExport;
import org.limen.exchange.Export;
import org.limen.exchange.format.ExportFormat;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Suggestions;
import org.limen.scenario.run.Study;
import org.limen.scenario.save.Inputs;
import org.limen.scenario.save.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code limen export}. */
@Command(
    description =
        "Write a model or a scenario as SBML, as an R or Python script, or as LaTeX. A script prints"
            + " the same time series as simulate.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  limen export sir.model --out sir.xml",
      "  limen export plan.scenario --format r --to 365",
      "  limen export sir.model --set beta=0.4 --out sir.tex"
    })
final class ExportCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "MODEL", description = AnalysisOptions.MODEL_HELP)
  private String reference;

  @Option(
      names = "--format",
      paramLabel = "sbml|r|python|latex",
      description = "By default, what the extension of --out stands for.")
  private String format;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description = "Write to this .xml, .R, .py or .tex file, not to standard output.")
  private Path out;

  @Option(
      names = "--variant",
      paramLabel = "NAME",
      description = "Export this variant of the scenario.")
  private String variant;

  @Option(names = "--from", paramLabel = "TIME", description = "When a script's run starts.")
  private String from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      description = "When it ends. By default, as in the scenario or in simulate.")
  private String to;

  @Option(names = "--step", paramLabel = "TIME", description = "The time between its rows.")
  private String step;

  @Option(
      names = "--vary",
      paramLabel = "NAME=LOW:HIGH",
      description = "A control, as in optimise. LaTeX then gives the Hamiltonian and the adjoints.")
  private List<String> controls = new ArrayList<>();

  @Option(names = "--cost", paramLabel = "FORMULA", description = "The cost, as in optimise.")
  private String cost;

  @Option(
      names = "--subject-to",
      paramLabel = "CONDITION",
      description = "A limit, as in optimise.")
  private List<String> limits = new ArrayList<>();

  @Mixin private OverrideOptions overrides;

  ExportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    ExportFormat chosen = chosenFormat();
    Study study = overrides.apply(terminal.library().open(reference));
    study.warnings().forEach(terminal::say);
    Model model =
        study
            .model()
            .orElseThrow(() -> new InputException(reference + " names no model to export."));
    Optional<Target> target =
        Optional.ofNullable(out).map(file -> terminal.target("--out", file, Inputs.of(study)));
    Map<String, String> run = new HashMap<>();
    Optional.ofNullable(from).ifPresent(time -> run.put("from", time));
    Optional.ofNullable(to).ifPresent(time -> run.put("to", time));
    Optional.ofNullable(step).ifPresent(time -> run.put("step", time));
    Map<String, List<String>> control =
        new HashMap<>(
            Map.of(
                "vary", controls, "cost", Stream.ofNullable(cost).toList(), "subject-to", limits));
    control.values().removeIf(List::isEmpty);
    if (!control.isEmpty() && chosen != ExportFormat.LATEX) {
      throw new InputException("Only LaTeX can state an optimal control problem.");
    }
    Export export =
        chosen.write(
            ScenarioExport.subject(
                study.title(), study.scenario(), model, Optional.ofNullable(variant), run, control),
            terminal.progress());
    export.notes().forEach(terminal::warn);
    terminal.deliver(export.text(), target);
    return 0;
  }

  private ExportFormat chosenFormat() {
    List<String> words = Arrays.stream(ExportFormat.values()).map(ExportFormat::word).toList();
    if (format == null) {
      return Optional.ofNullable(out)
          .flatMap(file -> ExportFormat.ofFileName(file.toString()))
          .orElseThrow(
              () ->
                  new InputException(
                      "Give --format "
                          + String.join("|", words)
                          + ", or --out with a file that ends in .xml, .R, .py or .tex."));
    }
    int known = words.indexOf(format.toLowerCase(Locale.ROOT));
    return known >= 0
        ? ExportFormat.values()[known]
        : ExportFormat.ofFileName(format)
            .orElseThrow(
                () ->
                    new InputException(
                        "There is no format \""
                            + format
                            + "\". "
                            + Suggestions.advice(format, words)));
  }
}
