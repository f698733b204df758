package org.limen.chance.events;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Term;
import org.limen.model.structure.Flow;
import org.limen.model.structure.Structure;

/**
 * What one pulse does to whole individuals. Each part's rate is the number that it moves on
 * average.
 *
 * @param shares the parts in which each member of one state has the same chance, by that state
 * @param amounts the parts that move a set number
 * @param assignments those of the continuous states, as formulas of head counts
 */
public record PulseDraws(
    Optional<Expr> condition,
    SortedMap<Integer, List<Event>> shares,
    List<Event> amounts,
    List<Pulse.Assignment> assignments) {

  static PulseDraws of(Model model, int index, HeadCounts counts) {
    Pulse pulse = model.pulses().get(index);
    List<Expr.Delayed> delayed = Exprs.find(pulse.formulas(), Expr.Delayed.class);
    if (!delayed.isEmpty()) {
      throw Waits.refusal(delayed.getFirst(), "The pulse " + pulse.describe() + " reads it.");
    }
    UnaryOperator<Expr> inCounts = counts.inCounts();
    SortedMap<Integer, List<Event>> shares = new TreeMap<>();
    List<Event> amounts = new ArrayList<>();
    for (Flow flow : Structure.of(model).flows(index)) {
      counts
          .event(flow, inCounts)
          .ifPresent(
              part ->
                  members(part, counts)
                      .map(state -> shares.computeIfAbsent(state, key -> new ArrayList<>()))
                      .orElse(amounts)
                      .add(part));
    }
    List<Pulse.Assignment> assignments =
        pulse.assignments().stream()
            .filter(each -> !counts.isCounted(each.state()))
            .map(each -> Pulse.Assignment.of(each.state(), inCounts.apply(each.value())))
            .toList();
    return new PulseDraws(pulse.condition().map(inCounts), shares, amounts, assignments);
  }

  /** The shares, state by state, and then the set amounts. */
  public List<Event> parts() {
    return Stream.concat(shares.values().stream().flatMap(List::stream), amounts.stream()).toList();
  }

  /** The state that the amount is in proportion to: by choice, one that the part takes from. */
  private static Optional<Integer> members(Event part, HeadCounts counts) {
    return Term.of(part.flow().rate()).factors().entrySet().stream()
        .filter(factor -> factor.getValue() > 0)
        .map(factor -> Exprs.stateRead(factor.getKey()))
        .filter(state -> state >= 0 && counts.isCounted(state))
        .min(Comparator.comparingInt(part::change));
  }
}
