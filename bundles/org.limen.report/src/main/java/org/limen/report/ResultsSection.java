package org.limen.report;

import static org.limen.report.Html.tag;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.limen.chart.draw.Svg;
import org.limen.chart.export.Plate;
import org.limen.chart.layout.Page;
import org.limen.model.Numbers;
import org.limen.scenario.Data;
import org.limen.scenario.print.Plates;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.StepResult;

/** What each analysis gave: figures, numbered through the report, then tables and values. */
final class ResultsSection {
  private static final int VALUE_DIGITS = 8;

  private record Part(String title, Html content) {}

  private final Plates plates;
  private int figureCount;

  ResultsSection(Plates plates) {
    this.plates = plates;
  }

  /** The saved figures that join those of several results. */
  Html joined(List<StepResult> steps) {
    return Html.join(plates.joined(steps).stream().map(print -> figure(print.plate())).toList());
  }

  Html html(StepResult step) {
    List<Html> parts = new ArrayList<>();
    parts.add(
        once(
            step,
            outcome ->
                outcome.failure().stream()
                    .map(f -> new Part("No result", tag("p.warning", f.message())))));
    parts.add(
        once(
            step,
            outcome ->
                outcome.result().warnings().stream()
                    .map(
                        text ->
                            new Part(
                                "Warning", tag("p.warning", Html.text(text, plates.notation()))))));
    plates.of(step).forEach(print -> parts.add(figure(print.plate())));
    parts.add(new Tables(plates.notation()).of(step.outcomes()));
    parts.add(
        once(
            step,
            outcome ->
                outcome.result().blocks().stream()
                    .map(b -> new Part(b.title(), tag("pre", b.text())))));
    parts.add(once(step, ResultsSection::assumptions));
    parts.add(values(step.outcomes()));
    return Html.join(parts);
  }

  /** What the variants have in common is shown once, and the rest under the variants' names. */
  private static Html once(StepResult step, Function<Outcome, Stream<Part>> partsOf) {
    List<Html> shown = new ArrayList<>();
    step.byVariants(partsOf)
        .forEach(
            (part, whose) ->
                shown.add(
                    Html.join(
                        Html.ifAny("p.caption", (part.title() + whose).strip()), part.content())));
    return Html.join(shown);
  }

  private static Stream<Part> assumptions(Outcome outcome) {
    List<Html> guesses =
        outcome.result().guesses().stream()
            .map(g -> tag("li", g.setting() + " = " + g.value() + ". " + g.reason()))
            .toList();
    return guesses.isEmpty()
        ? Stream.empty()
        : Stream.of(new Part("What was assumed", tag("ul", guesses)));
  }

  private Html figure(Plate plate) {
    figureCount++;
    String svg = Svg.of(List.of(plate.drawing(Page.Use.DOCUMENT)));
    Html caption =
        tag(
            "figcaption",
            tag("b", "Figure " + figureCount + ". "),
            Html.text(plate.title(), plates.notation()));
    return tag("figure", new Html(svg), caption);
  }

  /** The single numbers, to more digits than the verdict gives. */
  private Html values(List<Outcome> outcomes) {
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
      List<Html> cells =
          new ArrayList<>(
              List.of(
                  tag("td", Html.text(plates.notation().inWords(name), plates.notation()))
                      .with("title", name)));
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
