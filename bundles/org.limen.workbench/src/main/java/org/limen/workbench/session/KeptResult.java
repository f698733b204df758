package org.limen.workbench.session;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.limen.scenario.Output;
import org.limen.scenario.Result;
import org.limen.scenario.Row;
import org.limen.scenario.Table;
import org.limen.scenario.Warning;

/** All that a finished result holds, as plain data that can be written to a file. */
record KeptResult(List<Output> outputs, Map<Table, List<Row>> tables, List<Warning> warnings) {
  static KeptResult of(Result result) {
    List<Output> outputs = new ArrayList<>(result.blocks());
    result.findings().forEach(finding -> outputs.add(new Output.Found(finding)));
    result.values().fields().forEach((name, data) -> outputs.add(new Output.Value(name, data)));
    result.figures().forEach(figure -> outputs.add(new Output.Drawn(figure)));
    result.guesses().forEach(guess -> outputs.add(new Output.Understood(guess)));
    result.offers().forEach(offer -> outputs.add(new Output.Offered(offer)));
    Map<Table, List<Row>> tables = new LinkedHashMap<>();
    result.tables().forEach(table -> tables.put(table, result.rows(table)));
    return new KeptResult(outputs, tables, result.warningsWithIds());
  }

  /** Whether the result has kept every row. One that has not would come back as a shorter run. */
  static boolean isWhole(Result result) {
    return result.tables().stream()
        .allMatch(table -> result.rowCount(table) * table.columns().size() <= Result.MAX_CELLS);
  }

  Result restored() {
    Result result = new Result();
    outputs.forEach(result::accept);
    tables.forEach((table, rows) -> rows.forEach(result.table(table)::add));
    warnings.forEach(warning -> result.warning(warning.id(), warning.text()));
    return result;
  }
}
