package org.limen.chance.events;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.limen.model.Model;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.structure.Flow;

/**
 * One kind of random event.
 *
 * @param flow as the model's structure has it, with the changes of head counts alone
 * @param rate how many happen in a unit of time, a formula of head counts
 */
public record Event(Flow flow, Expr rate) {

  public List<Flow.Change> changes() {
    return flow.changes();
  }

  /** What one event adds to a state. */
  public int change(int state) {
    return changes().stream()
        .filter(each -> each.state() == state)
        .mapToInt(Flow.Change::amount)
        .sum();
  }

  /** What one event adds to the total of some states. */
  public int change(BitSet states) {
    return changes().stream()
        .filter(each -> states.get(each.state()))
        .mapToInt(Flow.Change::amount)
        .sum();
  }

  /** As the language writes a flow: {@code S -> E}. */
  public String arrow(Model model) {
    return (side(model, -1) + " -> " + side(model, 1)).strip();
  }

  /** As a message names it: {@code "S -> E: beta*S*I"}. */
  public String describe(Model model) {
    return '"' + arrow(model) + ": " + ExprPrinter.brief(flow.rate(), 60) + '"';
  }

  private String side(Model model, int sign) {
    return changes().stream()
        .filter(change -> change.amount() * sign > 0)
        .map(
            change ->
                (change.amount() == sign ? "" : change.amount() * sign + "*")
                    + model.states().get(change.state()).name())
        .collect(Collectors.joining(" + "));
  }
}
