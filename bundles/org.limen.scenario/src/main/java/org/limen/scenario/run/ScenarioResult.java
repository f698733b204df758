package org.limen.scenario.run;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.limen.chart.Figure;
import org.limen.scenario.Finding;
import org.limen.scenario.Verdict;
import org.limen.scenario.Warning;

/**
 * The results of a scenario's analyses.
 *
 * @param steps in the scenario's order
 */
public record ScenarioResult(List<StepResult> steps) {

  public ScenarioResult {
    steps = List.copyOf(steps);
  }

  /** Every outcome, step by step. */
  public List<Outcome> outcomes() {
    return steps.stream().flatMap(step -> step.outcomes().stream()).toList();
  }

  /** The scenario's label, then the names of the variants that ran. */
  public List<String> variants() {
    return outcomes().stream().map(outcome -> outcome.job().variant()).distinct().toList();
  }

  /** The verdict on one variant, from all the analyses. */
  public Verdict verdict(String variant) {
    return Verdict.of(allClaims(variant).stream().map(Claim::finding).toList());
  }

  /** The findings of that verdict, in its order, each with its conditions. */
  public List<Claim> claims(String variant) {
    Map<Finding, Claim> made = new HashMap<>();
    for (Claim claim : allClaims(variant)) {
      // Of two runs that find the same, the one with warnings speaks.
      made.merge(
          claim.finding(), claim, (a, b) -> a.warnings().size() < b.warnings().size() ? b : a);
    }
    return verdict(variant).findings().stream().map(made::get).toList();
  }

  /** The warnings of one variant's runs, each once. */
  public List<Warning> warnings(String variant) {
    return outcomes().stream()
        .filter(outcome -> outcome.job().variant().equals(variant))
        .flatMap(outcome -> outcome.result().warningsWithIds().stream())
        .distinct()
        .toList();
  }

  private List<Claim> allClaims(String variant) {
    return steps.stream()
        .flatMap(
            step ->
                step.outcomes().stream()
                    .filter(outcome -> outcome.job().variant().equals(variant))
                    .map(outcome -> outcome.claims(step.title())))
        // The details that support a headline are read before those that only describe a run.
        .sorted(
            Comparator.comparing(
                own ->
                    own.stream().noneMatch(each -> each.finding().rank() == Finding.Rank.HEADLINE)))
        .flatMap(List::stream)
        .toList();
  }

  /** Every figure as it is shown. */
  public List<Figure> figures() {
    return steps.stream().flatMap(step -> step.figures().stream()).toList();
  }

  /** The failures, step by step. */
  public List<Failure> failures() {
    return outcomes().stream().flatMap(outcome -> outcome.failure().stream()).toList();
  }
}
