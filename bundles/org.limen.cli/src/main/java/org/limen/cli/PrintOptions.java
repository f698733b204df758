package org.limen.cli;

import java.util.Optional;
import org.limen.scenario.Table;
import org.limen.scenario.print.ICalendar;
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

  @Option(names = "--ical", description = "Print the schedule, where there is one, as iCalendar.")
  private boolean ical;

  boolean ical() {
    return ical;
  }

  boolean json() {
    return json;
  }

  Optional<String> table() {
    return ical ? Optional.of(ICalendar.SCHEDULE) : Optional.ofNullable(table);
  }

  /** Whether this is the table whose rows are printed as they come. */
  boolean streams(Table candidate) {
    return table()
        .map(candidate.id()::equals)
        .orElse(!summary && candidate.role() == Table.Role.PRIMARY);
  }
}
