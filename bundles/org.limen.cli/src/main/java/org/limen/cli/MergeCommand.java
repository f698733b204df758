package org.limen.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.limen.ensemble.ShardMerge;
import org.limen.scenario.Row;
import org.limen.scenario.print.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code limen merge}. */
@Command(
    description =
        "Join the tables that --shard wrote into the table of a single run. Nothing is printed if"
            + " a shard is missing, doubled, cut short or of another study.",
    footerHeading = "%nExamples:%n",
    footer = "  limen merge shard-*.csv > all.csv")
final class MergeCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "The shards, in any order.")
  private List<Path> files;

  MergeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    ShardMerge.merge(
        files,
        MergeCommand::cell,
        line -> terminal.out().append(line).append('\n'),
        terminal.progress());
    return 0;
  }

  private static String cell(double number) {
    StringBuilder line = new StringBuilder();
    Csv.append(Row.of(number), line);
    return line.toString().strip();
  }
}
