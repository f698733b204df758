package org.limen.exchange.sbml;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.limen.model.expr.Expr;

/**
 * An event with its formulas translated.
 *
 * @param name a name for what the translation adds on its behalf
 * @param trueBeforeStart whether the trigger counts as true just before time 0
 * @param persistent whether it still happens if the trigger turns false in the meantime
 * @param valuesFromTrigger whether its values are those of the moment when it is triggered
 * @param values by the ids of variables
 */
record SbmlEvent(
    String name,
    String description,
    Expr trigger,
    boolean trueBeforeStart,
    boolean persistent,
    boolean valuesFromTrigger,
    Optional<Expr> delay,
    Optional<Expr> priority,
    Map<String, Expr> values) {

  String comment() {
    return description.isEmpty() ? name : description;
  }

  /** The states whose values it must take at the moment when it is triggered. */
  Set<String> statesRemembered() {
    return valuesFromTrigger ? Draft.statesIn(List.copyOf(values.values())) : Set.of();
  }
}
