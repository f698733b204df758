package org.limen.scenario.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Function;
import java.util.stream.Stream;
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

  /**
   * Something of each outcome, such as its warnings, with each distinct thing once.
   *
   * @return for each, the names of its variants in brackets after a space, or nothing if all have
   *     it
   */
  public <T> SequencedMap<T, String> byVariants(Function<Outcome, Stream<T>> things) {
    Map<T, List<String>> variants = new LinkedHashMap<>();
    for (Outcome outcome : outcomes) {
      things
          .apply(outcome)
          .distinct()
          .forEach(
              thing ->
                  variants
                      .computeIfAbsent(thing, any -> new ArrayList<>())
                      .add(outcome.job().variant()));
    }
    SequencedMap<T, String> whose = new LinkedHashMap<>();
    variants.forEach(
        (thing, names) ->
            whose.put(
                thing,
                names.size() == outcomes.size() ? "" : " (" + String.join("; ", names) + ")"));
    return whose;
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
