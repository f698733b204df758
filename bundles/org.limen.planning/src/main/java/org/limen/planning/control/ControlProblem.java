package org.limen.planning.control;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.Values;

/**
 * What to make least, and with what.
 *
 * @param controls kept in the model's order, so that no result depends on the order given
 * @param conditions comparisons that must hold, kept in the order of their texts
 * @param hold how long a control keeps each value; empty if it varies freely
 */
public record ControlProblem(
    Values values,
    List<Control> controls,
    OutputFormula cost,
    List<OutputFormula> conditions,
    Horizon horizon,
    OptionalDouble hold) {
  public ControlProblem {
    controls =
        controls.stream()
            .sorted(Comparator.comparingInt(each -> each.parameter().index()))
            .toList();
    conditions = conditions.stream().sorted(Comparator.comparing(OutputFormula::text)).toList();
  }

  /** Whether a control keeps one value through each of its intervals. */
  public boolean isStepped(Control control) {
    return control.isDose() || hold.isPresent();
  }
}
