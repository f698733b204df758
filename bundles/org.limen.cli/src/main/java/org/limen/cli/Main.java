package org.limen.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.limen.model.InputException;
import org.limen.model.Suggestions;
import org.limen.report.Version;
import org.limen.scenario.run.Failure;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs one command. Exit status: 0 done, 1 the analysis failed or does not apply, 2 bad input. */
public final class Main {
  private static final int HELP_WIDTH = 100;

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    OutputStream err = new FileOutputStream(FileDescriptor.err);
    System.exit(run(new Terminal(out, err, ProgressLine::isOnTerminal), args));
  }

  /** Runs a command with these streams, which get UTF-8, and returns its exit status. */
  public static int run(OutputStream out, OutputStream err, String... args) {
    return run(new Terminal(out, err, () -> false), args);
  }

  static int run(Terminal terminal, String... args) {
    try {
      return terminal.end(dispatch(terminal, List.of(args)));
    } catch (Exception | OutOfMemoryError | StackOverflowError e) {
      return terminal.end(terminal.fail(Failure.of(e)));
    }
  }

  private static int dispatch(Terminal terminal, List<String> args) throws Exception {
    String name = args.isEmpty() ? "help" : args.getFirst();
    if (List.of("--version", "-V").contains(name)) {
      terminal.out().print("Limen " + Version.current() + "\n");
      return 0;
    }
    if (List.of("help", "--help", "-h").contains(name)) {
      if (args.size() > 1) {
        return dispatch(terminal, List.of(args.get(1), "--help"));
      }
      terminal.out().print(Overview.text(terminal));
      return 0;
    }
    Callable<Integer> command = Commands.create(name, terminal);
    CommandLine line = commandLine(command).setCommandName("limen " + name);
    try {
      if (line.parseArgs(args.stream().skip(1).toArray(String[]::new)).isUsageHelpRequested()) {
        line.usage(terminal.out(), CommandLine.Help.Ansi.OFF);
        terminal
            .out()
            .print(command instanceof AnalysisCommand analysis ? analysis.examples() : "");
        return 0;
      }
    } catch (ParameterException e) {
      throw new InputException(explain(e) + "\nSee limen " + name + " --help.", e);
    }
    return command.call();
  }

  private static CommandLine commandLine(Callable<Integer> command) {
    CommandLine line =
        new CommandLine(command instanceof AnalysisCommand analysis ? analysis.spec() : command);
    if (line.getCommandSpec().findOption("--help") == null) {
      line.getCommandSpec()
          .addOption(
              CommandLine.Model.OptionSpec.builder("-h", "--help")
                  .usageHelp(true)
                  .description("Show this help.")
                  .build());
    }
    line.getCommandSpec().usageMessage().sortOptions(false).sortSynopsis(false);
    // What the user types is data: neither @file nor ${variable} is expanded.
    return line.setExpandAtFiles(false)
        .setInterpolateVariables(false)
        .setUsageHelpWidth(HELP_WIDTH)
        .setUsageHelpLongOptionsMaxWidth(26);
  }

  private static String explain(ParameterException problem) {
    if (!(problem instanceof UnmatchedArgumentException unmatched)) {
      return problem.getMessage();
    }
    String first = unmatched.getUnmatched().getFirst();
    if (!unmatched.isUnknownOption()) {
      return "The argument \""
          + first
          + "\" is one too many. Put a value that holds spaces in quotes.";
    }
    List<String> known =
        problem.getCommandLine().getCommandSpec().options().stream()
            .flatMap(option -> Arrays.stream(option.names()))
            .toList();
    String option = first.split("=", 2)[0];
    return "There is no option "
        + option
        + "."
        + Suggestions.closest(option, known).map(name -> " Did you mean " + name + "?").orElse("");
  }
}
