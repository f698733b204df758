package org.limen.analyses.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.index.Group;

/**
 * A model's states with the members of each group added up, under the group's name.
 *
 * @param infected the positions among them of those that are infected compartments
 */
record Totals(List<OutputFormula> formulas, List<Integer> infected) {
  static Totals of(Model model) {
    List<Integer> listed = model.invasion().map(Invasion::states).orElse(List.of());
    Map<String, List<Integer>> byName = new LinkedHashMap<>();
    for (int state = 0; state < model.states().size(); state++) {
      String name = model.states().get(state).name();
      byName
          .computeIfAbsent(
              model.groups().owner(name).map(Group::name).orElse(name), key -> new ArrayList<>())
          .add(state);
    }
    List<OutputFormula> formulas = new ArrayList<>();
    List<Integer> infected = new ArrayList<>();
    byName.forEach(
        (name, states) -> {
          if (listed.contains(states.getFirst())) {
            infected.add(formulas.size());
          }
          formulas.add(
              new OutputFormula(
                  name, Algebra.sum(states.stream().<Expr>map(model::stateReference).toList())));
        });
    return new Totals(formulas, infected);
  }

  List<String> names() {
    return formulas.stream().map(OutputFormula::text).toList();
  }

  /** Their values at a state. */
  double[] at(double[] state) {
    Evaluator evaluator = Evaluator.at(0, state, new double[0]);
    return formulas.stream().map(OutputFormula::expr).mapToDouble(evaluator::value).toArray();
  }

  /** Whether a model has any states to add up. */
  static boolean apply(Model model) {
    return !model.groups().all(Group.Kind.STATE).isEmpty();
  }
}
