package org.limen.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.limen.model.InputException;
import org.limen.scenario.Finding;
import org.limen.scenario.Output;
import org.limen.scenario.Result;
import org.limen.scenario.Row;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.scenario.print.Csv;
import org.limen.scenario.print.ICalendar;
import org.limen.scenario.print.Json;
import org.limen.scenario.print.ResultData;
import org.limen.scenario.print.Summary;
import org.limen.scenario.run.Failure;

/** Prints one analysis. Rows, warnings and the answer go out as they come; the rest waits. */
final class Printer implements Sink {
  private final Terminal terminal;
  private final PrintOptions options;
  private final boolean wantsFigures;
  private final Result result = new Result();
  private final List<String> tableIds = new ArrayList<>();
  private final List<Finding> shown = new ArrayList<>();
  private final StringBuilder line = new StringBuilder();
  private final List<Row> events = new ArrayList<>();
  private Table streamed;
  private Json json;

  Printer(Terminal terminal, PrintOptions options, boolean wantsFigures) {
    this.terminal = terminal;
    this.options = options;
    this.wantsFigures = wantsFigures;
  }

  /** All that was emitted, but for the long tables. */
  Result result() {
    return result;
  }

  @Override
  public boolean wantsFigures() {
    return wantsFigures;
  }

  @Override
  public boolean wants(Table table) {
    return table.role() == Table.Role.SUMMARY || options.streams(table);
  }

  @Override
  public void accept(Output output) {
    switch (output) {
      case Output.TableRow(Table table, Row row) when table.equals(streamed) -> print(row);
      case Output.TableRow(Table table, Row row) -> keepIfShort(table, output);
      case Output.TableHead(Table table) -> start(table, output);
      case Output.Warning(String text) -> warning("", text);
      default -> result.accept(output);
    }
  }

  @Override
  public void warning(String id, String text) {
    if (!result.warnings().contains(text)) {
      terminal.warn(text);
      result.warning(id, text);
    }
  }

  @Override
  public void answered() {
    if (!options.json() && options.table().isEmpty() && streamed == null) {
      terminal.out().print(Summary.findings(result, shown));
      terminal.out().flush();
      shown.addAll(result.verdict().findings());
    }
  }

  private void start(Table table, Output head) {
    tableIds.add(table.id());
    if (streamed != null || !options.streams(table)) {
      keepIfShort(table, head);
      return;
    }
    streamed = table;
    if (options.ical()) {
      return;
    }
    if (options.json()) {
      json = new Json(terminal.out());
      json.startTable(table);
    } else {
      terminal.out().print(Csv.header(table.columns()));
    }
  }

  private void keepIfShort(Table table, Output output) {
    if (table.role() == Table.Role.SUMMARY) {
      result.accept(output);
    }
  }

  private void print(Row row) {
    if (options.ical()) {
      events.add(row);
    } else if (json == null) {
      line.setLength(0);
      Csv.append(row, line);
      terminal.out().append(line);
    } else {
      json.row(row);
    }
  }

  /** Prints what has waited. After bad input that is nothing, unless rows have gone out. */
  void finish(Optional<Failure> failure) {
    if (options.ical() && failure.isEmpty()) {
      if (streamed == null) {
        throw new InputException("This result has no schedule to print as iCalendar.");
      }
      terminal.out().print(ICalendar.of(streamed.title(), streamed.columns(), events));
      return;
    }
    if (streamed == null) {
      if (failure.filter(each -> each.kind() == Failure.Kind.BAD_INPUT).isPresent()) {
        return;
      }
      if (options.table().isPresent() && failure.isEmpty()) {
        throw new InputException(
            tableIds.isEmpty()
                ? "This result has no table."
                : "There is no such table. The tables are " + String.join(", ", tableIds) + ".");
      }
    }
    if (options.json()) {
      (json == null ? new Json(terminal.out()) : json).finish(ResultData.of(result, failure));
    } else if (streamed == null) {
      terminal.out().print(Summary.rest(result, shown));
    } else {
      terminal.out().flush();
      terminal.aside(Summary.findings(result, shown));
      terminal.aside(Summary.understood(result.guesses()));
    }
  }
}
