package org.limen.analyses;

import java.util.List;
import org.limen.ensemble.output.Evaluation;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.Outputs;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.OutputFormulas;
import org.limen.scenario.Sink;

/** The output formulas of the built-in analyses, as a service for installed ones. */
public final class StandardFormulas implements OutputFormulas {
  @Override
  public double value(String formula, Values values, double to, Sink sink, Progress progress) {
    Model model = values.model();
    Evaluation result =
        Outputs.of(model, List.of(OutputFormula.parse(formula, model)))
            .evaluator(Horizon.until(to))
            .evaluate(values, progress);
    result.warnings().forEach(sink::warning);
    return result.require(0);
  }
}
