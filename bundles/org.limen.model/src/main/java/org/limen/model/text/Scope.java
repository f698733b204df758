package org.limen.model.text;

import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.limen.model.Model;
import org.limen.model.data.Curve;
import org.limen.model.expr.Expr;

/** What the user's names mean, in a model being read or in a finished one. */
interface Scope {

  /** The parameter, state or named formula. */
  Optional<Expr> value(String name);

  Optional<Statement.Function> function(String name);

  /** The rate of change of what {@link #value} gave, if it has one here. */
  Optional<Expr> rate(Expr value);

  /** Whether the formula is written {@code f(t) = ...}. */
  boolean isFunctionOfTime(String name);

  Collection<String> names();

  /**
   * The curve of an input that repeats after a period, or with 0 does not. Empty after an error.
   */
  default Optional<Curve> input(Syntax.Series series, double period) {
    return Optional.empty();
  }

  /** The user's functions, which a model keeps as a companion for the sake of output formulas. */
  record Functions(Map<String, Statement.Function> byName, Set<String> ofTime) {
    static Functions of(Model model) {
      return model.companion(Functions.class, derived -> new Functions(Map.of(), Set.of()));
    }
  }
}
