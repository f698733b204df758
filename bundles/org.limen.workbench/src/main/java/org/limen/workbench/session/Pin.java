package org.limen.workbench.session;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.model.Values;
import org.limen.scenario.file.Job;
import org.limen.scenario.file.Step;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.StepResult;

/**
 * The results of a scenario's own values at one moment, kept to compare later ones with.
 *
 * @param inputs the parameters, and the start values under names such as {@code S(0)}
 * @param results of the analyses that were current then
 */
public record Pin(String name, Map<String, Double> inputs, List<StepResult> results) {
  /** Keeps the first outcome of each result, under the pin's name. */
  static Pin of(String name, Optional<Values> values, List<StepResult> current) {
    return new Pin(
        name, inputsOf(values), current.stream().map(result -> renamed(result, name)).toList());
  }

  static Map<String, Double> inputsOf(Optional<Values> values) {
    Map<String, Double> inputs = new LinkedHashMap<>();
    values.ifPresent(
        known -> {
          List<String> parameters = known.model().parameterNames();
          IntStream.range(0, parameters.size())
              .forEach(i -> inputs.put(parameters.get(i), known.parameter(i)));
          List<String> states = known.model().stateNames();
          double[] start = known.start();
          IntStream.range(0, start.length)
              .forEach(i -> inputs.put(states.get(i) + "(0)", start[i]));
        });
    return inputs;
  }

  /** As {@link #beside}, or else the outcome of the same analysis set up otherwise. */
  Optional<Outcome> nearest(Step step) {
    return beside(step)
        .or(
            () ->
                results.stream()
                    .filter(result -> result.step().analysis().equals(step.analysis()))
                    .map(result -> result.outcomes().getFirst())
                    .findFirst());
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
