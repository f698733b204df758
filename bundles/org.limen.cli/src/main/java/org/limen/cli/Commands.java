package org.limen.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.limen.model.InputException;
import org.limen.model.Suggestions;
import org.limen.scenario.Analyses;
import org.limen.scenario.Analysis;

/** Finds a command by name. Only the one that is asked for is built, which keeps start-up short. */
final class Commands {
  /** The commands that are not analyses, in the order of the help. */
  static final List<String> BUILT_IN =
      List.of(
          "models",
          "check",
          "run",
          "report",
          "merge",
          "import",
          "export",
          "bundle",
          "install",
          "uninstall");

  private Commands() {}

  /** The commands that answer at once, for which starting quickly matters more than vector code. */
  static List<String> quick(Analyses analyses) {
    Stream<String> housekeeping =
        BUILT_IN.stream().filter(name -> !List.of("run", "report").contains(name));
    Stream<String> brief = analyses.all().stream().filter(Analysis::quick).map(Analysis::id);
    return Stream.concat(housekeeping, brief).toList();
  }

  /** A picocli command that returns its exit status. */
  static Callable<Integer> create(String name, Terminal terminal) {
    return switch (name) {
      case "models" -> new ModelsCommand(terminal);
      case "check" -> new CheckCommand(terminal);
      case "merge" -> new MergeCommand(terminal);
      case "run" -> new RunCommand(terminal);
      case "report" -> new ReportCommand(terminal);
      case "import" -> new ImportCommand(terminal);
      case "export" -> new ExportCommand(terminal);
      case "bundle" -> new BundleCommand(terminal);
      case "install" -> new InstallCommand(terminal);
      case "uninstall" -> new UninstallCommand(terminal);
      case "optimize" -> create("optimise", terminal);
      default -> new AnalysisCommand(analysis(name, terminal), terminal);
    };
  }

  private static Analysis analysis(String name, Terminal terminal) {
    Optional<Analysis> found = terminal.library().analyses().find(name);
    if (found.isPresent()) {
      return found.get();
    }
    List<String> known = new ArrayList<>(BUILT_IN);
    terminal.library().analyses().all().forEach(analysis -> known.add(analysis.id()));
    throw new InputException(
        "There is no command \""
            + name
            + "\"."
            + Suggestions.closest(name, known).map(each -> " Did you mean " + each + "?").orElse("")
            + " See limen --help.");
  }
}
