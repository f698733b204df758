package org.limen.cli;

import java.util.Optional;
import org.limen.cli.results.TableFiles;
import org.limen.scenario.Output;
import org.limen.scenario.Result;
import org.limen.scenario.Row;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** Keeps the result of one job of {@code run}, but for long tables: those go to files, if any. */
record JobSink(Result result, Optional<TableFiles> files, boolean wantsFigures) implements Sink {
  @Override
  public boolean wants(Table table) {
    return files.isPresent() || table.role() == Table.Role.SUMMARY;
  }

  @Override
  public void accept(Output output) {
    if (output instanceof Output.TableRow(Table table, Row row)) {
      files.ifPresent(each -> each.add(table, row));
      if (table.role() != Table.Role.SUMMARY) {
        return;
      }
    } else if (output instanceof Output.TableHead(Table table)) {
      files.ifPresent(each -> each.start(table));
    }
    result.accept(output);
  }

  @Override
  public void warning(String id, String text) {
    result.warning(id, text);
  }
}
