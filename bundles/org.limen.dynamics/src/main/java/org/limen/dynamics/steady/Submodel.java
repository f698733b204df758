package org.limen.dynamics.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.limen.dynamics.linear.Reachability;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;

/** Finds which states depend on which, and cuts a model down to some of them. */
public final class Submodel {
  private Submodel() {}

  /** The states that something depends on: all but those that only count, such as total cases. */
  public static BitSet withFeedback(Model model) {
    BitSet[] inputs = inputs(model);
    BitSet kept = new BitSet();
    kept.set(0, inputs.length);
    while (true) {
      BitSet read = new BitSet();
      kept.stream().forEach(state -> read.or(inputs[state]));
      if (read.equals(kept)) {
        return kept;
      }
      kept = read;
    }
  }

  /** The given states and all that they depend on. */
  public static BitSet upstreamOf(Model model, BitSet states) {
    BitSet[] inputs = inputs(model);
    return Reachability.from(states, state -> inputs[state]);
  }

  /**
   * The model of the kept states alone, with every other state at zero. Pulses keep their places.
   */
  public static Model keeping(Model model, BitSet kept) {
    int[] positions = positions(model, kept);
    UnaryOperator<Expr> rule =
        node -> Exprs.stateRead(node) < 0 ? node : moved(node, positions[Exprs.stateRead(node)]);
    boolean readsOthers = !upstreamOf(model, kept).equals(kept);
    Substitution renumber = readsOthers ? Substitution.simplifying(rule) : Substitution.exact(rule);
    List<Pulse> pulses = new ArrayList<>();
    for (Pulse pulse : model.pulses()) {
      List<Pulse.Assignment> assignments =
          pulse.assignments().stream()
              .filter(each -> kept.get(each.state()))
              .map(
                  each ->
                      new Pulse.Assignment(
                          positions[each.state()], each.value(), each.newInfection()))
              .toList();
      Optional<Expr> condition = assignments.isEmpty() ? Optional.empty() : pulse.condition();
      pulses.add(
          new Pulse(pulse.label(), pulse.schedule(), condition, assignments, pulse.span())
              .rewrite(renumber));
    }
    return model.toBuilder()
        .states(
            kept.stream().mapToObj(state -> model.states().get(state).rewrite(renumber)).toList())
        .formulas(List.of())
        .pulses(pulses)
        .invasion(
            model
                .invasion()
                .map(old -> renumbered(old, positions))
                .filter(each -> !each.states().isEmpty()))
        .build();
  }

  /** The place of each state among the kept ones, or -1. */
  public static int[] positions(Model model, BitSet kept) {
    int[] positions = new int[model.states().size()];
    int next = 0;
    for (int state = 0; state < positions.length; state++) {
      positions[state] = kept.get(state) ? next++ : -1;
    }
    return positions;
  }

  /** The same read, present or delayed, of the state at another place; zero for place -1. */
  public static Expr moved(Expr read, int position) {
    if (position < 0) {
      return Expr.ZERO;
    }
    return read instanceof Expr.Delayed(Expr.StateVar state, Expr lag)
        ? new Expr.Delayed(new Expr.StateVar(position, state.name()), lag)
        : new Expr.StateVar(position, ((Expr.StateVar) read).name());
  }

  public static BitSet statesRead(Expr formula) {
    BitSet read = new BitSet();
    Exprs.parts(List.of(formula)).stream()
        .mapToInt(Exprs::stateRead)
        .filter(state -> state >= 0)
        .forEach(read::set);
    return read;
  }

  private static Invasion renumbered(Invasion old, int[] positions) {
    return new Invasion(
        old.kind(),
        old.states().stream().map(state -> positions[state]).filter(state -> state >= 0).toList());
  }

  /** For each state, those that its changes depend on. */
  private static BitSet[] inputs(Model model) {
    BitSet[] inputs = new BitSet[model.states().size()];
    Arrays.setAll(inputs, state -> statesRead(model.states().get(state).rate()));
    for (Pulse pulse : model.pulses()) {
      for (Pulse.Assignment assignment : pulse.assignments()) {
        BitSet read = statesRead(assignment.value());
        Expr slope =
            Derivative.by(model.stateReference(assignment.state())).apply(assignment.value());
        // Adding to a state does not depend on it, but setting it anew does.
        read.set(assignment.state(), !Algebra.isZero(Algebra.subtract(slope, Expr.ONE)));
        pulse.condition().ifPresent(condition -> read.or(statesRead(condition)));
        pulse.schedule().formulas().forEach(formula -> read.or(statesRead(formula)));
        inputs[assignment.state()].or(read);
      }
    }
    return inputs;
  }
}
