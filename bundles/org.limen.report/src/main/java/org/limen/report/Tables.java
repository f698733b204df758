package org.limen.report;

import static org.limen.report.Html.tag;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.chart.text.Notation;
import org.limen.scenario.Data;
import org.limen.scenario.Row;
import org.limen.scenario.Table;
import org.limen.scenario.print.Summary;
import org.limen.scenario.run.Outcome;

/** An analysis's tables. Long ones are folded away, with their first rows. */
final class Tables {
  private static final int SHORT_TABLE = 25;
  private static final int MAX_SUMMARY_ROWS = 500;
  private static final int PREVIEW_ROWS = 12;
  private static final int MAX_COLUMNS = 30;

  private final Notation notation;

  Tables(Notation notation) {
    this.notation = notation;
  }

  Html of(List<Outcome> outcomes) {
    List<Html> parts = new ArrayList<>();
    for (Table table :
        outcomes.stream().flatMap(o -> o.result().tables().stream()).distinct().toList()) {
      List<Outcome> having =
          outcomes.stream().filter(o -> o.result().tables().contains(table)).toList();
      if (having.size() > 1 && haveSameKeys(table, having)) {
        parts.add(compared(table, having));
      } else {
        for (Outcome outcome : having) {
          String title =
              table.title() + (outcomes.size() > 1 ? " (" + outcome.job().variant() + ")" : "");
          parts.add(
              table(
                  title,
                  table.role(),
                  table.columns(),
                  outcome.result().rows(table),
                  outcome.result().rowCount(table)));
        }
      }
    }
    parts.removeIf(Html::isEmpty);
    return Html.ifAny("div.tables", parts);
  }

  private static boolean haveSameKeys(Table table, List<Outcome> outcomes) {
    return table.columns().size() == 2
        && table.role() == Table.Role.SUMMARY
        && outcomes.stream()
                .map(o -> o.result().rows(table).stream().map(row -> row.cell(0)).toList())
                .distinct()
                .count()
            == 1;
  }

  /** Tables of names and values as one, with a column for each variant. */
  private Html compared(Table table, List<Outcome> outcomes) {
    List<String> columns = new ArrayList<>(List.of(table.columns().getFirst()));
    outcomes.forEach(outcome -> columns.add(outcome.job().variant()));
    List<List<Row>> each = outcomes.stream().map(outcome -> outcome.result().rows(table)).toList();
    List<Row> rows = new ArrayList<>();
    for (Row first : each.getFirst()) {
      List<Data> cells = new ArrayList<>(List.of(first.cell(0)));
      each.forEach(own -> cells.add(own.get(rows.size()).cell(1)));
      rows.add(Row.of(cells));
    }
    return table(table.title(), table.role(), columns, rows, rows.size());
  }

  private Html table(String title, Table.Role role, List<String> names, List<Row> all, long count) {
    if (count == 0) {
      return Html.NONE;
    }
    boolean whole = count <= (role == Table.Role.SUMMARY ? MAX_SUMMARY_ROWS : SHORT_TABLE);
    List<Row> rows = all.stream().limit(whole ? count : PREVIEW_ROWS).toList();
    int columns = Math.min(names.size(), MAX_COLUMNS);
    List<String> kinds =
        IntStream.range(0, columns)
            .mapToObj(
                c -> rows.stream().anyMatch(row -> !Double.isNaN(row.number(c))) ? ".number" : "")
            .toList();
    Html body =
        Html.table(
            IntStream.range(0, columns)
                .mapToObj(
                    c ->
                        tag(
                            "th" + kinds.get(c),
                            Html.text(notation.inWords(names.get(c)), notation)))
                .toList(),
            rows.stream()
                .map(
                    row ->
                        IntStream.range(0, columns)
                            .mapToObj(
                                c ->
                                    tag(
                                        "td" + kinds.get(c),
                                        Html.text(Summary.cell(row.cell(c)), notation)))
                            .toList())
                .toList());
    if (whole && columns == names.size()) {
      return role == Table.Role.DETAIL
          ? Html.folded(title, body)
          : tag("div", Html.ifAny("p.caption", List.of(Html.text(title, notation))), body);
    }
    String cut =
        columns < names.size() ? ", and " + columns + " of " + names.size() + " columns" : "";
    String note =
        "The first "
            + rows.size()
            + " of "
            + count
            + " rows"
            + cut
            + ". Repeat the run to get them all as CSV.";
    return Html.folded(title, Html.join(body, tag("p.note", note)));
  }
}
