package org.limen.model.structure;

import java.util.List;
import java.util.stream.IntStream;
import org.limen.model.expr.Expr;

/**
 * One kind of event: how often it happens, and what it does. Where the rate is negative, as {@code
 * r*N*(1 - N/K)} is above K, the event runs backwards.
 *
 * @param changes one for each state that it changes, losses first
 * @param needs the individuals that take part in one event, whether or not it changes them
 */
public record Flow(Expr rate, List<Change> changes, Origin origin, List<Change> needs) {
  public Flow {
    changes = List.copyOf(changes);
    needs = List.copyOf(needs);
  }

  /** An event that needs just those whom it removes. */
  public Flow(Expr rate, List<Change> changes, Origin origin) {
    this(
        rate,
        changes,
        origin,
        changes.stream()
            .filter(each -> each.amount() < 0)
            .map(each -> new Change(each.state(), -each.amount()))
            .toList());
  }

  /** What one event adds to a state, by its position in the model. */
  public record Change(int state, int amount) {}

  /** How the flow is known. */
  public enum Origin {
    /** The model says so. */
    DECLARED,
    /** The terms leave no other reasonable reading. */
    INFERRED,
    /** Other events would give the same equations, with other noise. */
    DOUBTFUL,
    /**
     * The rest of a loss whose shares add up to 1 at the default values. Its rate is zero there,
     * but for rounding of either sign.
     */
    BALANCE
  }

  public boolean isDoubtful() {
    return origin == Origin.DOUBTFUL;
  }

  /** The states that it takes from. */
  public IntStream sources() {
    return changes.stream().filter(change -> change.amount() < 0).mapToInt(Change::state);
  }

  /** The states that it adds to. */
  public IntStream targets() {
    return changes.stream().filter(change -> change.amount() > 0).mapToInt(Change::state);
  }
}
