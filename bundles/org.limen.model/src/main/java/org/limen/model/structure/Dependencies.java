package org.limen.model.structure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;

/** What reads what, through named formulas, delays and derived parameters. */
public final class Dependencies {
  private final Model model;

  /** For each state, all the formulas that change it or say when a pulse does. */
  private final List<List<Expr>> changes = new ArrayList<>();

  private final Map<Expr, List<Expr>> users = new HashMap<>();
  private final Map<Expr, List<Integer>> changed = new HashMap<>();
  private final Map<Integer, List<Expr>> reads = new HashMap<>();

  Dependencies(Model model) {
    this.model = model;
    model.states().forEach(state -> changes.add(new ArrayList<>(List.of(state.rate()))));
    for (Pulse pulse : model.pulses()) {
      for (Pulse.Assignment each : pulse.assignments()) {
        changes.get(each.state()).add(each.value());
        changes.get(each.state()).addAll(pulse.schedule().formulas());
        pulse.condition().ifPresent(changes.get(each.state())::add);
      }
    }
    for (int state = 0; state < changes.size(); state++) {
      for (Expr formula : changes.get(state)) {
        changed.computeIfAbsent(formula, key -> new ArrayList<>()).add(state);
      }
    }
    for (Expr part : Exprs.parts(model.dynamics())) {
      part.children()
          .forEach(child -> users.computeIfAbsent(child, key -> new ArrayList<>(2)).add(part));
      if (Exprs.stateRead(part) >= 0) {
        reads.computeIfAbsent(Exprs.stateRead(part), key -> new ArrayList<>(1)).add(part);
      }
    }
  }

  /**
   * The parameters that the formulas read, and those that these are derived from. A parameter that
   * has been set to a number is derived from none.
   */
  public static BitSet parameters(Collection<? extends Expr> formulas, Values values) {
    BitSet found = new BitSet();
    walk(
        formulas,
        node -> {
          if (node instanceof Expr.Param parameter) {
            found.set(parameter.index());
            return List.of(values.parameterDefinition(parameter.index()));
          }
          return node.children();
        });
    return found;
  }

  /** The states that the formulas read, now or delayed. */
  public static BitSet states(Collection<? extends Expr> formulas) {
    BitSet found = new BitSet();
    Exprs.parts(formulas).stream()
        .mapToInt(Exprs::stateRead)
        .filter(i -> i >= 0)
        .forEach(found::set);
    return found;
  }

  /** The pulses whose times, conditions or effects depend on any of these parameters. */
  public BitSet pulsesMovedBy(BitSet parameters, Values values) {
    BitSet pulses = new BitSet();
    for (int pulse = 0; pulse < model.pulses().size(); pulse++) {
      pulses.set(
          pulse, parameters(model.pulses().get(pulse).formulas(), values).intersects(parameters));
    }
    return pulses;
  }

  /** Whether any equation or pulse reads the state. One that none reads only counts. */
  public boolean isRead(int state) {
    return reads.containsKey(state);
  }

  /** The states whose equations or pulses read this one. */
  public IntStream readers(int state) {
    return changedBy(reads.getOrDefault(state, List.of())).stream();
  }

  /** The given states, and all that bear on them, directly or through others. */
  public BitSet upstream(BitSet states) {
    BitSet found = (BitSet) states.clone();
    walk(
        states.stream().mapToObj(changes::get).flatMap(List::stream).toList(),
        node -> {
          int state = Exprs.stateRead(node);
          if (state < 0) {
            return node.children();
          }
          found.set(state);
          return changes.get(state);
        });
    return found;
  }

  boolean readsOwnPast(int state) {
    List<Expr> delayed =
        reads.getOrDefault(state, List.of()).stream()
            .filter(Expr.Delayed.class::isInstance)
            .toList();
    return changedBy(delayed).get(state);
  }

  private BitSet changedBy(List<Expr> leaves) {
    BitSet found = new BitSet();
    walk(
        leaves,
        node -> {
          changed.getOrDefault(node, List.of()).forEach(found::set);
          return users.getOrDefault(node, List.of());
        });
    return found;
  }

  /** Visits each formula once. The visit returns those to go on to. */
  private static void walk(Collection<? extends Expr> from, Function<Expr, List<Expr>> visit) {
    Set<Expr> seen = new HashSet<>(from);
    Deque<Expr> waiting = new ArrayDeque<>(seen);
    while (!waiting.isEmpty()) {
      for (Expr next : visit.apply(waiting.poll())) {
        if (seen.add(next)) {
          waiting.add(next);
        }
      }
    }
  }
}
