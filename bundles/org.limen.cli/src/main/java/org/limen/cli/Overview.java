package org.limen.cli;

import org.limen.scenario.Analysis;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Help.TextTable;

/** What {@code limen --help} prints. */
final class Overview {
  private Overview() {}

  static String text(Terminal terminal) {
    TextTable analyses = table();
    for (Analysis analysis : terminal.library().analyses().all()) {
      analyses.addRowValues(analysis.id(), firstSentence(analysis.help()));
    }
    TextTable others = table();
    for (String name : Commands.BUILT_IN) {
      CommandLine line = new CommandLine(Commands.create(name, terminal));
      String[] description = line.getCommandSpec().usageMessage().description();
      others.addRowValues(name, firstSentence(String.join(" ", description)));
    }
    return """
        Usage: limen COMMAND [OPTIONS]

        Limen says from a model's equations whether a control is enough, and what would be.
        With no arguments it opens the workbench.

        Analyses:
        %s
        Models, scenarios and files:
        %s
        MODEL is an installed model's name, or a .model, .scenario, SBML or XPPAUT file.
        Exit status: 0 done, 1 the analysis failed or does not apply, 2 bad input.

        Try:
          limen models
          limen threshold MODEL
          limen simulate --help
        """
        .formatted(analyses, others);
  }

  private static TextTable table() {
    return TextTable.forColumns(
        Help.defaultColorScheme(Help.Ansi.OFF),
        new Help.Column(18, 2, Help.Column.Overflow.SPAN),
        new Help.Column(82, 0, Help.Column.Overflow.WRAP));
  }

  private static String firstSentence(String text) {
    return text.strip().split("(?<=[.?])(\\s|%n)", 2)[0].replace('\n', ' ');
  }
}
