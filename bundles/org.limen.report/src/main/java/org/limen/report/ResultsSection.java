package org.limen.report;

import static org.limen.report.Html.tag;
import static org.limen.report.Html.text;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.limen.chart.Figure;
import org.limen.chart.draw.Svg;
import org.limen.chart.layout.Page;
import org.limen.chart.layout.Scene;
import org.limen.chart.layout.View;
import org.limen.model.Numbers;
import org.limen.scenario.Data;
import org.limen.scenario.Result;
import org.limen.scenario.Row;
import org.limen.scenario.Table;
import org.limen.scenario.print.Summary;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.StepResult;

/** What each analysis gave: figures, numbered through the report, then tables and values. */
final class ResultsSection {
  private static final int SHORT_TABLE = 40;
  private static final int MAX_SUMMARY_ROWS = 500;
  private static final int PREVIEW_ROWS = 12;
  private static final int MAX_COLUMNS = 30;
  private static final int VALUE_DIGITS = 8;

  private int figureCount;

  Html html(StepResult step) {
    List<Html> parts = new ArrayList<>();
    step.figures().forEach(figure -> parts.add(figure(figure)));
    for (Outcome outcome : step.outcomes()) {
      String suffix = step.outcomes().size() > 1 ? " (" + outcome.job().variant() + ")" : "";
      Result result = outcome.result();
      outcome
          .failure()
          .ifPresent(f -> parts.add(tag("p.warning", "No result" + suffix + ": " + f.message())));
      result.tables().forEach(table -> parts.add(table(table, result, suffix)));
      result
          .blocks()
          .forEach(block -> parts.add(titled(block.title() + suffix, tag("pre", block.text()))));
      List<Html> guesses =
          result.guesses().stream()
              .map(g -> tag("li", g.setting() + " = " + g.value() + ". " + g.reason()))
              .toList();
      parts.add(
          guesses.isEmpty() ? Html.NONE : titled("What was assumed" + suffix, tag("ul", guesses)));
    }
    parts.add(values(step.outcomes()));
    return Html.join(parts);
  }

  private Html figure(Figure figure) {
    figureCount++;
    String svg = Svg.of(List.of(Scene.printed(figure, View.INITIAL, Page.Use.DOCUMENT)));
    Html caption =
        tag("figcaption", tag("b", "Figure " + figureCount + ". "), text(figure.title()));
    return tag("figure", new Html(svg), caption);
  }

  private static Html titled(String title, Html content) {
    return Html.join(Html.ifAny("p.caption", title.strip()), content);
  }

  private static Html table(Table table, Result result, String suffix) {
    long count = result.rowCount(table);
    if (count == 0) {
      return Html.NONE;
    }
    boolean whole = count <= (table.role() == Table.Role.SUMMARY ? MAX_SUMMARY_ROWS : SHORT_TABLE);
    List<Row> rows = result.rows(table).stream().limit(whole ? count : PREVIEW_ROWS).toList();
    int columns = Math.min(table.columns().size(), MAX_COLUMNS);
    List<String> kinds =
        IntStream.range(0, columns)
            .mapToObj(
                c -> rows.stream().anyMatch(row -> !Double.isNaN(row.number(c))) ? ".number" : "")
            .toList();
    Html body =
        Html.table(
            IntStream.range(0, columns)
                .mapToObj(c -> tag("th" + kinds.get(c), table.columns().get(c)))
                .toList(),
            rows.stream()
                .map(
                    row ->
                        IntStream.range(0, columns)
                            .mapToObj(c -> tag("td" + kinds.get(c), Summary.cell(row.cell(c))))
                            .toList())
                .toList());
    if (whole && columns == table.columns().size()) {
      return titled(table.title() + suffix, body);
    }
    String note =
        "The first "
            + rows.size()
            + " of "
            + count
            + " rows"
            + (columns < table.columns().size()
                ? ", and " + columns + " of " + table.columns().size() + " columns"
                : "")
            + ". Repeat the run to get them all as CSV.";
    return Html.folded(table.title() + suffix, Html.join(body, tag("p.note", note)));
  }

  /** The single numbers, to more digits than the verdict gives, under the names that JSON uses. */
  private static Html values(List<Outcome> outcomes) {
    List<Map<String, Data>> fields =
        outcomes.stream().map(o -> o.result().values().fields()).toList();
    Set<String> names = new LinkedHashSet<>();
    for (Map<String, Data> values : fields) {
      values.keySet().stream()
          .filter(name -> values.get(name) instanceof Data.Real)
          .forEach(names::add);
    }
    List<Html> heads = new ArrayList<>(List.of(tag("th", "Name")));
    outcomes.forEach(
        o -> heads.add(tag("th.number", outcomes.size() > 1 ? o.job().variant() : "Value")));
    List<List<Html>> rows = new ArrayList<>();
    for (String name : names) {
      List<Html> cells = new ArrayList<>(List.of(tag("td", tag("code", name))));
      for (Map<String, Data> values : fields) {
        cells.add(
            tag(
                "td.number",
                values.get(name) instanceof Data.Real(double number)
                    ? Numbers.significant(number, VALUE_DIGITS)
                    : "-"));
      }
      rows.add(cells);
    }
    return rows.isEmpty() ? Html.NONE : Html.folded("Values", Html.table(heads, rows));
  }
}
