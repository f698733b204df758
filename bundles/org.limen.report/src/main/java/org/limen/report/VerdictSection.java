package org.limen.report;

import static org.limen.report.Html.tag;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.limen.scenario.Finding;
import org.limen.scenario.Verdict;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.ScenarioResult;
import org.limen.scenario.run.StepResult;
import org.limen.scenario.run.Study;

/** The answer in words for each variant, and all that casts doubt on it. */
record VerdictSection(Study study, ScenarioResult result) {
  Html verdicts() {
    List<String> variants = result.variants();
    List<Html> cards = new ArrayList<>();
    for (String variant : variants) {
      Verdict verdict = result.verdict(variant);
      if (!verdict.findings().isEmpty()) {
        Finding.Tone tone = verdict.headline().map(Finding::tone).orElse(Finding.Tone.NEUTRAL);
        Html card =
            tag(
                "div",
                variants.size() > 1 ? tag("p.variant", variant) : Html.NONE,
                Html.ifAny("p.headline", verdict.headline().map(Finding::text).orElse("")),
                Html.join(
                    verdict.body().stream().map(f -> tag("p." + className(f), f.text())).toList()));
        cards.add(card.with("class", "verdict " + tone.name().toLowerCase(Locale.ROOT)));
      }
    }
    return Html.join(cards);
  }

  private static String className(Finding finding) {
    return switch (finding.rank()) {
      case HEADLINE -> "strong";
      case DETAIL, ADVICE -> "finding";
      case CAVEAT -> "note";
    };
  }

  /** A warning that every variant of an analysis gives is listed once. */
  Html warnings() {
    List<String> warnings = new ArrayList<>(study.warnings());
    for (StepResult step : result.steps()) {
      Map<String, List<String>> variantsByText = new LinkedHashMap<>();
      for (Outcome outcome : step.outcomes()) {
        Stream.concat(
                outcome.failure().stream().map(f -> "No result. " + f.message()),
                outcome.result().warnings().stream())
            .forEach(
                text ->
                    variantsByText
                        .computeIfAbsent(text, t -> new ArrayList<>())
                        .add(outcome.job().variant()));
      }
      variantsByText.forEach(
          (text, variants) -> {
            boolean all = variants.size() == step.outcomes().size();
            warnings.add(
                step.title() + (all ? "" : " (" + String.join("; ", variants) + ")") + ": " + text);
          });
    }
    return Html.join(warnings.stream().map(text -> tag("p.warning", text)).toList());
  }
}
