package org.limen.planning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.limen.ensemble.Ensemble;
import org.limen.ensemble.Variation;
import org.limen.ensemble.design.LatinHypercube;
import org.limen.ensemble.output.Outputs;
import org.limen.ensemble.statistics.Estimate;
import org.limen.model.Progress;
import org.limen.model.Values;

/**
 * Parameters that are not known exactly, as a Latin hypercube sample. Every plan meets the same
 * sample, so plans differ by their effort and not by luck.
 */
public record Uncertainty(
    Goal goal, List<Variation> parameters, int samples, long seed, int threads) {
  public Uncertainty {
    parameters = List.copyOf(parameters);
  }

  /**
   * How often a plan succeeds.
   *
   * @param failedRuns runs that gave no result, which count as not reaching the goal
   * @param problem why the first of them failed
   */
  public record Chance(Estimate success, int failedRuns, Optional<String> problem) {}

  /** The same ranges with another sample, to judge a plan that was fitted to this one. */
  public Uncertainty fresh() {
    return new Uncertainty(goal, parameters, samples, seed + 1, threads);
  }

  public Chance chance(Values plan, Progress progress) {
    String[] problems = new String[samples];
    double[] margins = margins(plan, problems, progress);
    return new Chance(
        Estimate.ofShare(Arrays.stream(margins).filter(margin -> margin > 0).count(), samples),
        (int) Arrays.stream(problems).filter(problem -> problem != null).count(),
        Arrays.stream(problems).filter(problem -> problem != null).findFirst());
  }

  /**
   * A margin that is above zero just where the plan succeeds in at least this share of the sample.
   */
  public ToDoubleFunction<Values> marginWithChance(double share, Progress progress) {
    int needed = Math.max(1, (int) Math.ceil(share * samples - 1e-9));
    return plan -> {
      double[] margins = margins(plan, new String[samples], progress.silent());
      Arrays.sort(margins);
      return margins[samples - needed];
    };
  }

  private double[] margins(Values plan, String[] problems, Progress progress) {
    Outputs outputs = Outputs.of(plan.model(), List.of(goal.margin()));
    double[] margins = new double[samples];
    new Ensemble(plan, new LatinHypercube(parameters, samples, seed), threads)
        .run(
            () -> outputs.evaluator(goal.horizon()),
            (run, point, result) -> {
              margins[(int) run] =
                  Double.isNaN(result.value(0)) ? Double.NEGATIVE_INFINITY : result.value(0);
              problems[(int) run] = result.problem(0).orElse(null);
            },
            progress);
    return margins;
  }
}
