package org.limen.threshold.infection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.State;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Named;
import org.limen.model.structure.Flow;
import org.limen.model.structure.Structure;

/** Derives a model whose terms in t are others, and whose new infections are the same terms. */
public final class Rewritten {
  private Rewritten() {}

  /** The builder's model, with the rule applied to the original's equations and pulses. */
  public static Model of(Model model, ModelBuilder builder, UnaryOperator<Expr> rule) {
    List<State> states = new ArrayList<>(model.states());
    // Declared flows do not outlive a change of their equations, so what they said is written down.
    if (model.invasion().isPresent()
        && Structure.of(model).flows().stream()
            .anyMatch(flow -> flow.origin() == Flow.Origin.DECLARED)) {
      for (NewInfections.Part part : NewInfections.of(model).parts()) {
        if (part.pulse().isEmpty()) {
          states.set(part.state(), pinned(states.get(part.state()), part));
        }
      }
    }
    return builder
        .states(states.stream().map(state -> state.rewrite(rule)).toList())
        .pulses(model.pulses().stream().map(pulse -> pulse.rewrite(rule)).toList())
        .formulas(List.of())
        .build();
  }

  private static State pinned(State state, NewInfections.Part part) {
    Expr named = Named.of("new " + state.name(), part.newInfection());
    return new State(
        state.name(),
        Algebra.add(named, part.transitions()),
        state.start(),
        state.history(),
        Optional.of(named),
        state.description(),
        state.span());
  }
}
