package org.limen.cli;

import java.util.Optional;
import org.limen.scenario.Table;
import picocli.CommandLine.Option;

/** The choice between a summary, JSON and CSV, as a picocli mixin. */
final class PrintOptions {
  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Option(names = "--summary", description = "Print the summary in words, in place of a table.")
  private boolean summary;

  @Option(
      names = "--table",
      paramLabel = "ID",
      description = "Print this table of the result as CSV. A wrong id lists them.")
  private String table;

  boolean json() {
    return json;
  }

  Optional<String> table() {
    return Optional.ofNullable(table);
  }

  /** Whether this is the table whose rows are printed as they come. */
  boolean streams(Table candidate) {
    return table == null
        ? !summary && candidate.role() == Table.Role.PRIMARY
        : candidate.id().equals(table);
  }
}
