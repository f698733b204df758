package org.limen.scenario.print;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Guess;
import org.limen.scenario.Result;
import org.limen.scenario.Row;
import org.limen.scenario.Table;
import org.limen.scenario.Verdict;
import org.limen.scenario.Warning;
import org.limen.scenario.run.Claim;
import org.limen.scenario.run.Failure;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.ScenarioResult;
import org.limen.scenario.run.StepResult;

/** A result in the shape of its JSON. */
public final class ResultData {
  private ResultData() {}

  /** The named values, then the short tables, guesses, findings, warnings and any error. */
  public static Data.Fields of(Result result, Optional<Failure> failure) {
    Map<String, Data> fields = new LinkedHashMap<>(result.values().fields());
    Map<String, Data> tables = new LinkedHashMap<>();
    for (Table table : result.tables()) {
      if (table.role() == Table.Role.SUMMARY) {
        tables.put(table.id(), table(table, result.rows(table)));
      }
    }
    if (!tables.isEmpty()) {
      fields.putIfAbsent("tables", new Data.Fields(tables));
    }
    if (!result.guesses().isEmpty()) {
      fields.putIfAbsent(
          "understood", Data.list(result.guesses().stream().map(ResultData::guess).toList()));
    }
    fields.putIfAbsent("findings", findings(result.verdict()));
    fields.putIfAbsent("warnings", texts(result.warnings()));
    fields.putIfAbsent(
        "warning_ids", texts(result.warningsWithIds().stream().map(Warning::id).toList()));
    failure.ifPresent(each -> fields.put("error", Data.of(each.message())));
    return new Data.Fields(fields);
  }

  /** The verdict on each variant of a scenario, and then each run with its own keys. */
  public static Data.Fields of(String title, ScenarioResult all) {
    Data.Fields verdicts = Data.fields();
    for (String variant : all.variants()) {
      verdicts =
          verdicts.with(
              variant, Data.list(all.claims(variant).stream().map(ResultData::claim).toList()));
    }
    List<Data.Fields> runs =
        all.steps().stream()
            .flatMap(step -> step.outcomes().stream().map(outcome -> run(step, outcome)))
            .toList();
    return Data.fields()
        .with("title", title)
        .with("verdicts", verdicts)
        .with("results", Data.list(runs));
  }

  private static Data.Fields run(StepResult step, Outcome outcome) {
    return Data.fields()
        .with("analysis", outcome.job().analysis())
        .with("title", step.title())
        .with("variant", outcome.job().variant())
        .with("result", of(outcome.result(), outcome.failure()));
  }

  private static Data findings(Verdict verdict) {
    return Data.list(verdict.findings().stream().map(ResultData::finding).toList());
  }

  /** A list of texts. */
  public static Data texts(List<String> texts) {
    return Data.list(texts.stream().map(Data::of).toList());
  }

  static Data cells(Row row) {
    return Data.list(IntStream.range(0, row.size()).mapToObj(row::cell).toList());
  }

  private static Data table(Table table, List<Row> rows) {
    return Data.fields()
        .with("columns", texts(table.columns()))
        .with("rows", Data.list(rows.stream().map(ResultData::cells).toList()));
  }

  private static Data claim(Claim claim) {
    return finding(claim.finding())
        .with("analysis", claim.analysis())
        .with("variant", claim.variant())
        .with("warnings", texts(claim.warnings().stream().map(Warning::text).toList()));
  }

  private static Data.Fields finding(Finding finding) {
    return Data.fields()
        .with("rank", finding.rank().name().toLowerCase(Locale.ROOT))
        .with("tone", finding.tone().name().toLowerCase(Locale.ROOT))
        .with("text", finding.text())
        .with("id", finding.id());
  }

  private static Data guess(Guess guess) {
    return Data.fields()
        .with("setting", guess.setting())
        .with("value", guess.value())
        .with("reason", guess.reason())
        .with("alternatives", texts(guess.alternatives()));
  }
}
