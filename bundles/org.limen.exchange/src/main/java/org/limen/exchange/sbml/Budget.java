package org.limen.exchange.sbml;

import java.util.IdentityHashMap;
import java.util.Map;
import org.limen.model.expr.Expr;

/** Stops a translation whose formulas nest or multiply without bound. */
final class Budget {

  private static final int DEEPEST = 500;
  private static final int MOST_NODES = 3_000_000;

  private final Map<Expr, Integer> depths = new IdentityHashMap<>();
  private int open;
  private int nodes;

  /** Before a node is read. */
  void enter(String place) {
    if (++open > DEEPEST || ++nodes > MOST_NODES) {
      throw tooLarge(place);
    }
  }

  /** After a node is read. */
  Expr leave(Expr formula, String place) {
    open--;
    if (depth(formula) > DEEPEST) {
      throw tooLarge(place);
    }
    return formula;
  }

  private int depth(Expr formula) {
    Integer known = depths.get(formula);
    if (known == null) {
      known = 1;
      for (Expr part : formula.children()) {
        known = Math.max(known, depth(part) + 1);
      }
      depths.put(formula, known);
    }
    return known;
  }

  private static Refusal tooLarge(String place) {
    return new Refusal(
        "With the functions and rules that it uses, "
            + place
            + " is more than "
            + DEEPEST
            + " operations deep, is too large, or calls itself.");
  }
}
