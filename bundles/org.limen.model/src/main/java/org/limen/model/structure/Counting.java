package org.limen.model.structure;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.model.Model;
import org.limen.model.State;
import org.limen.model.expr.Expr;

/**
 * What a model's text says about single individuals: its flows, and which states are not head
 * counts. A derived model inherits this, and {@link Structure} gives only what still holds there.
 */
public final class Counting {
  public static final Counting NONE = new Counting(List.of(), List.of(), Set.of(), Map.of());

  private final List<Flow> flows;
  private final List<State> written;
  private final Set<String> continuous;
  private final Map<String, Expr> populations;

  /**
   * @param written the states of the model that declares the flows
   * @param populations by the name of each state that is a share, how many individuals 1 stands for
   */
  public Counting(
      List<Flow> flows,
      List<State> written,
      Set<String> continuous,
      Map<String, Expr> populations) {
    this.flows = List.copyOf(flows);
    this.written = List.copyOf(written);
    this.continuous = Set.copyOf(continuous);
    this.populations = Map.copyOf(populations);
  }

  /** The declared flows, or none if the model has moved or rewritten any state that they name. */
  List<Flow> flowsOf(Model model) {
    boolean intact =
        flows.stream()
            .flatMap(flow -> Stream.concat(flow.changes().stream(), flow.needs().stream()))
            .allMatch(change -> isIntact(change.state(), model));
    return intact ? flows : List.of();
  }

  BitSet continuousOf(Model model) {
    BitSet states = new BitSet();
    continuous.forEach(name -> model.findState(name).ifPresent(states::set));
    return states;
  }

  Optional<Expr> populationOf(State state) {
    return Optional.ofNullable(populations.get(state.name()));
  }

  /** The states whose equations the flows account for. */
  static BitSet changedBy(List<Flow> flows) {
    BitSet states = new BitSet();
    flows.forEach(flow -> IntStream.concat(flow.sources(), flow.targets()).forEach(states::set));
    return states;
  }

  private boolean isIntact(int state, Model model) {
    return state < model.states().size()
        && model.states().get(state).name().equals(written.get(state).name())
        && model.states().get(state).rate().equals(written.get(state).rate());
  }
}
