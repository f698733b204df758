package org.limen.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.limen.chart.text.Notation;
import org.limen.scenario.Finding;
import org.limen.scenario.print.Briefing;
import org.limen.scenario.run.ScenarioResult;
import org.limen.scenario.run.Study;

/** The answer in a card, with all that casts doubt on it, and under it the details. */
record VerdictSection(Study study, ScenarioResult result) {
  Html html() {
    Notation notation = Notation.of(study.model());
    List<String> warnings =
        study.warnings().stream().map(text -> text.replaceFirst("^warning: ", "")).toList();
    List<Briefing.Line> lines =
        new Briefing(result, study.scenario().label(), notation, warnings, (text, analysis) -> text)
            .lines();
    Predicate<Briefing.Line> answers = line -> line.role() != Briefing.Role.HEADING;
    List<Html> card =
        new ArrayList<>(
            lines.stream().takeWhile(answers).map(line -> html(line, notation)).toList());
    if (result.variants().size() > 1 && !card.isEmpty()) {
      card.addFirst(Html.tag("p.variant", study.scenario().label()));
    }
    Finding.Tone tone =
        result
            .verdict(study.scenario().label())
            .headline()
            .map(Finding::tone)
            .orElse(Finding.Tone.NEUTRAL);
    return Html.join(
        card.isEmpty()
            ? Html.NONE
            : Html.tag("div", card)
                .with("class", "verdict " + tone.name().toLowerCase(Locale.ROOT)),
        Html.ifAny(
            "div.details",
            lines.stream().dropWhile(answers).map(line -> html(line, notation)).toList()));
  }

  private static Html html(Briefing.Line line, Notation notation) {
    String style =
        switch (line.role()) {
          case HEADLINE -> "headline";
          case FAILURE, WARNING -> "warning";
          case HEADING -> "caption";
          case CAVEAT -> "note";
          case ADVICE, CASES, ANSWER, DETAIL -> "finding";
        };
    return Html.tag(
        "p." + style,
        Html.ifAny("b", line.lead().isEmpty() ? "" : line.lead() + ": "),
        Html.text(
            (line.role() == Briefing.Role.FAILURE ? "No result. " : "") + line.text(), notation));
  }
}
