package org.limen.scenario.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import org.limen.chart.Figure;
import org.limen.scenario.Analysis;
import org.limen.scenario.file.Step;

/**
 * One analysis of a scenario, with an outcome for each variant that has run.
 *
 * @param analysis absent if the step names none that is installed
 * @param outcomes the scenario's own values first
 */
public record StepResult(Step step, Optional<Analysis> analysis, List<Outcome> outcomes) {

  public StepResult {
    outcomes = List.copyOf(outcomes);
  }

  /** The step's title, or else the analysis's. */
  public String title() {
    return step.title().isEmpty()
        ? analysis.map(Analysis::title).orElse(step.analysis())
        : step.title();
  }

  /** The figures as they are shown: those of one id overlaid, and then arranged. */
  public List<Figure> figures() {
    Map<String, SequencedMap<String, Figure>> byId = new LinkedHashMap<>();
    for (Outcome outcome : outcomes) {
      for (Figure figure : outcome.result().figures()) {
        byId.computeIfAbsent(figure.id(), id -> new LinkedHashMap<>())
            .put(outcome.job().variant(), figure);
      }
    }
    return byId.values().stream()
        .map(each -> outcomes.size() == 1 ? each.firstEntry().getValue() : Figure.overlay(each))
        .map(figure -> analysis.map(owner -> owner.arrange(figure)).orElse(figure))
        .toList();
  }
}
