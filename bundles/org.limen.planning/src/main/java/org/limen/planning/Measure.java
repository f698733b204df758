package org.limen.planning;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.limen.ensemble.output.Evaluation;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputEvaluator;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.Outputs;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Values;

/** One output formula as a function of values, on one thread. It is NaN where it does not exist. */
public final class Measure implements ToDoubleFunction<Values> {
  private final OutputEvaluator evaluator;
  private final Progress progress;
  private String firstProblem;
  private int runs;
  private int failures;

  public Measure(Model model, OutputFormula formula, Horizon horizon, Progress progress) {
    evaluator = Outputs.of(model, List.of(formula)).evaluator(horizon);
    this.progress = progress.silent();
  }

  /** The margin of a goal. */
  public static Measure of(Model model, Goal goal, Progress progress) {
    return new Measure(model, goal.margin(), goal.horizon(), progress);
  }

  @Override
  public double applyAsDouble(Values values) {
    progress.checkCancelled();
    runs++;
    Evaluation result = evaluator.evaluate(values, progress);
    result.gap(0).filter(Evaluation.Gap::failure).ifPresent(gap -> note(gap.reason()));
    return result.value(0);
  }

  /** The share of its runs that failed. */
  public double failedShare() {
    return runs == 0 ? 0 : failures / (double) runs;
  }

  /** Why the first of them failed. */
  public Optional<String> problem() {
    return Optional.ofNullable(firstProblem);
  }

  /** Fails with that reason if no run has given a number. */
  public void requireAny() {
    if (failures > 0 && failures == runs) {
      throw new AnalysisException(firstProblem);
    }
  }

  private void note(String reason) {
    failures++;
    firstProblem = firstProblem == null ? reason : firstProblem;
  }
}
