package org.limen.scenario.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Analyses;
import org.limen.scenario.Analysis;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Result;
import org.limen.scenario.Sink;
import org.limen.scenario.file.Job;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.file.Provenance;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.Step;
import org.limen.scenario.file.Variant;

/**
 * Runs the jobs of a scenario on the caller's thread. A failure is returned, so that it stops no
 * other job; only {@link CancellationException} gets through.
 *
 * @param model absent in a scenario of case counts alone
 * @param folder what the scenario's relative paths start from
 */
public record Runner(Analyses analyses, Optional<Model> model, Path folder) {
  private static final List<String> FIRST_LOOK = List.of("simulate", "threshold", "verdict");

  /** A runner for a loaded scenario. */
  public static Runner of(Study study, Analyses analyses) {
    return new Runner(analyses, study.model(), study.folder());
  }

  /** The analyses for a model that comes with no scenario. */
  public static List<Step> defaultSteps(Model model, Analyses analyses) {
    return FIRST_LOOK.stream()
        .flatMap(id -> analyses.find(id).stream())
        .filter(analysis -> analysis.whyNotApplicable(model).isEmpty())
        .map(analysis -> Step.of(analysis.id(), Map.of()))
        .toList();
  }

  /** The analyses that are switched on, or the default ones if the scenario lists none. */
  public List<Step> steps(Scenario scenario) {
    return scenario.steps().isEmpty() && model.isPresent()
        ? defaultSteps(model.get(), analyses)
        : scenario.enabledSteps();
  }

  /** Runs all the {@link #steps}. */
  public ScenarioResult run(Scenario scenario, Progress progress) {
    List<Step> steps = steps(scenario);
    List<StepResult> results = new ArrayList<>();
    for (Step step : steps) {
      results.add(run(scenario, step, share(progress, results.size(), steps.size())));
    }
    return new ScenarioResult(results);
  }

  /** Runs one analysis for each variant. */
  public StepResult run(Scenario scenario, Step step, Progress progress) {
    List<Job> jobs = scenario.jobs(step);
    List<Outcome> outcomes = new ArrayList<>();
    for (Job job : jobs) {
      Result result = new Result();
      Progress part = share(progress, outcomes.size(), jobs.size());
      outcomes.add(new Outcome(job, result, run(job, result, part)));
    }
    return new StepResult(step, analyses.find(step.analysis()), outcomes);
  }

  /** Runs one job into a sink, and returns its failure, if any. */
  public Optional<Failure> run(Job job, Sink sink, Progress progress) {
    progress.checkCancelled();
    try {
      Analysis analysis =
          analyses
              .find(job.analysis())
              .orElseThrow(() -> new InputException(analyses.unknown(job.analysis())));
      Request request = request(job, analysis);
      Provenance provenance =
          request.optionalValues().isPresent() ? job.overrides().provenance() : Provenance.NONE;
      provenance.warn(sink);
      if (!provenance.advice() && analysis.question() == Question.CONTROL) {
        throw new AnalysisException(WithoutAdvice.REASON);
      }
      List<Values> draws =
          provenance.draws().isEmpty() ? List.of() : provenance.drawn(request.values(), sink);
      request.run(
          analysis instanceof VariantComparison comparison
              ? comparison.of(alternatives(job, request, draws, sink))
              : analysis,
          draws,
          provenance.advice() ? sink : new WithoutAdvice(sink),
          progress);
      progress.report(1);
      return Optional.empty();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return Optional.of(Failure.of(e));
    }
  }

  private List<VariantComparison.Alternative> alternatives(
      Job job, Request request, List<Values> draws, Sink sink) {
    List<VariantComparison.Alternative> all =
        new ArrayList<>(
            List.of(new VariantComparison.Alternative(job.variant(), request.values(), draws)));
    for (Variant variant : job.variants()) {
      Overrides changed = job.overrides().then(variant.overrides());
      Values values = changed.apply(model.orElseThrow());
      variant.overrides().provenance().warn(sink);
      all.add(
          new VariantComparison.Alternative(
              variant.name(),
              values,
              draws.isEmpty() ? draws : job.overrides().provenance().drawn(values, sink)));
    }
    return all;
  }

  private Request request(Job job, Analysis analysis) {
    Request request =
        new Request(Optional.empty(), Optional.empty(), job.settingsFor(analysis), folder);
    if (model.isPresent() && analysis.input() != Analysis.Input.CASES) {
      // An analysis with a start date of its own moves the model's too.
      List<String> start = request.settings().getOrDefault(Overrides.START_DATE, List.of());
      boolean moved = !start.isEmpty() && model.get().calendar().isPresent();
      request =
          request.withValues(
              (moved ? job.overrides().withStartDate(start.getLast()) : job.overrides())
                  .apply(model.get()));
    }
    return job.cases().isPresent()
        ? request.withCases(request.resolve(job.cases().get()))
        : request;
  }

  /** The progress of one of several equal parts. */
  public static Progress share(Progress whole, int index, int count) {
    return whole.part((double) index / count, (index + 1.0) / count);
  }
}
