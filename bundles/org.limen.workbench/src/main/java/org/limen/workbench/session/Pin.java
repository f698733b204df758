package org.limen.workbench.session;

import java.util.List;
import java.util.Optional;
import org.limen.model.Values;
import org.limen.scenario.file.Job;
import org.limen.scenario.file.Step;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.StepResult;

/**
 * The results of a scenario's own values at one moment, kept to compare later ones with.
 *
 * @param results of the analyses that were current then
 */
public record Pin(String name, Optional<Values> values, List<StepResult> results) {
  /** Keeps the first outcome of each result, under the pin's name. */
  static Pin of(String name, Optional<Values> values, List<StepResult> current) {
    return new Pin(name, values, current.stream().map(result -> renamed(result, name)).toList());
  }

  /** What to draw beside a step's results: the outcome of the same analysis, set up alike. */
  Optional<Outcome> beside(Step step) {
    return results.stream()
        .filter(result -> result.step().analysis().equals(step.analysis()))
        .filter(result -> result.step().settings().equals(step.settings()))
        .map(result -> result.outcomes().getFirst())
        .findFirst();
  }

  private static StepResult renamed(StepResult result, String name) {
    Outcome own = result.outcomes().getFirst();
    Job job = own.job();
    var named =
        new Job(name, job.analysis(), job.settings(), job.overrides(), job.cases(), job.reading());
    var outcome = new Outcome(named, own.result(), own.failure());
    return new StepResult(result.step(), result.analysis(), List.of(outcome));
  }
}
