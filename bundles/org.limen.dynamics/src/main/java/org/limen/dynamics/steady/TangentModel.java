package org.limen.dynamics.steady;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.State;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;

/**
 * A model together with its variational equations, which carry small changes of the state along.
 */
final class TangentModel {
  private TangentModel() {}

  /** The states, followed by so many blocks of as many changes. */
  static Model of(Model model, int directions) {
    int size = model.states().size();
    List<Derivative> along =
        IntStream.rangeClosed(1, directions).mapToObj(block -> changeIn(block * size)).toList();
    List<State> states = new ArrayList<>(model.states());
    for (Derivative change : along) {
      model
          .states()
          .forEach(
              state ->
                  states.add(
                      State.of("the response of " + state.name(), change.apply(state.rate()))));
    }
    List<Pulse> pulses = new ArrayList<>();
    for (Pulse pulse : model.pulses()) {
      List<Pulse.Assignment> assignments = new ArrayList<>(pulse.assignments());
      for (int block = 0; block < directions; block++) {
        for (Pulse.Assignment assignment : pulse.assignments()) {
          Expr change = along.get(block).apply(assignment.value());
          assignments.add(Pulse.Assignment.of((block + 1) * size + assignment.state(), change));
        }
      }
      pulses.add(pulse.withAssignments(assignments));
    }
    return model.toBuilder().states(states).pulses(pulses).build();
  }

  private static Derivative changeIn(int offset) {
    return Derivative.along(
        leaf ->
            Exprs.stateRead(leaf) < 0
                ? Expr.ZERO
                : Submodel.moved(leaf, offset + Exprs.stateRead(leaf)));
  }
}
