package org.limen.analyses.bifurcation;

import java.util.Arrays;
import java.util.List;
import org.limen.dynamics.steady.Slopes;
import org.limen.dynamics.steady.SteadyModel;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.solver.code.Kernel;

/** What {@code --show} asks of the long run: formulas of the states that feed back. */
final class Shown {
  private final Model model;
  private final int[] kept;
  private final List<OutputFormula> formulas;
  private final Kernel kernel;

  /** Fails if one has no value in the long run. With none, it is the first infected state. */
  Shown(Model model, SteadyModel steady, List<OutputFormula> asked) {
    this.model = model;
    kept = steady.kept();
    asked.forEach(this::requireLasting);
    int first = kept.length == 0 ? 0 : kept[steady.infected().stream().findFirst().orElse(0)];
    formulas = asked.isEmpty() ? List.of(OutputFormula.states(model).get(first)) : asked;
    formulas.forEach(this::requireLasting);
    kernel = Kernel.compile(model, formulas.stream().map(OutputFormula::expr).toList());
  }

  int count() {
    return formulas.size();
  }

  String name(int position) {
    return formulas.get(position).text();
  }

  /** Each formula, at a state of those that feed back. */
  double[] at(double[] parameters, double time, double[] state) {
    double[] all = new double[model.states().size()];
    for (int i = 0; i < kept.length; i++) {
      all[kept[i]] = state[i];
    }
    double[] values = new double[formulas.size()];
    kernel.evaluate(time, Slopes.steadyInput(model, all), parameters, values);
    return values;
  }

  private void requireLasting(OutputFormula formula) {
    for (Expr part : Exprs.parts(List.of(formula.expr()))) {
      if (part instanceof Expr.Query || part instanceof Expr.Delayed) {
        throw new InputException(
            "--show "
                + formula.text()
                + ": It must be a formula of the present states and the parameters.");
      }
      if (part instanceof Expr.StateVar state && Arrays.binarySearch(kept, state.index()) < 0) {
        throw new InputException(
            "--show "
                + formula.text()
                + ": "
                + state.name()
                + " only counts and feeds nothing back, so it has no steady value.");
      }
    }
  }
}
