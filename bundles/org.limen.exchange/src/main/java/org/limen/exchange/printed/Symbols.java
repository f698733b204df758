package org.limen.exchange.printed;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.limen.exchange.naming.Calls;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;

/**
 * What the symbols in a system's formulas stand for. In a formula each is a parameter that has only
 * a name, since the formulas end as text.
 */
final class Symbols {
  private final Words words;
  private final Spelling spelling;
  private final Doubts doubts;
  private final Set<String> defined = new HashSet<>();
  private final Set<String> varying = new HashSet<>();
  private final Set<String> writtenWithTime = new LinkedHashSet<>();
  private final Map<String, Integer> arities = new HashMap<>();
  private final Map<String, String> renamed = new HashMap<>();

  Symbols(Words words, Spelling spelling, Doubts doubts) {
    this.words = words;
    this.spelling = spelling;
    this.doubts = doubts;
  }

  /** The names in some formulas, in the order of their first use. */
  static List<String> in(List<Expr> formulas) {
    return Exprs.find(formulas, Expr.Param.class).stream().map(Expr.Param::name).toList();
  }

  Words words() {
    return words;
  }

  /** Declares a name with a value or a formula, and the number of its arguments other than t. */
  void define(String symbol, int arity, boolean varies) {
    String key = Spelling.key(symbol);
    if (defined.add(key) && arity > 0) {
      arities.put(key, arity);
    }
    if (varies) {
      varying.add(key);
    }
  }

  /** From now on, takes one name as a slip for another. */
  void rename(String slip, String meant) {
    renamed.put(slip, meant);
  }

  boolean isDefined(String symbol) {
    return defined.contains(Spelling.key(symbol));
  }

  String name(String symbol) {
    String name = spelling.name(symbol);
    return renamed.getOrDefault(name, name);
  }

  Expr named(String symbol, boolean inAngle) {
    String key = Spelling.key(symbol);
    if ("t".equals(key)) {
      return Expr.TIME;
    }
    return "pi".equals(key) && inAngle
        ? new Expr.Constant(Math.PI)
        : new Expr.Param(0, name(symbol));
  }

  boolean varies(Expr.Param name) {
    return words.isState(name.name())
        || varying.contains(Spelling.key(name.name()))
        || writtenWithTime.contains(name.name());
  }

  int arity(Expr.Param name) {
    return arities.getOrDefault(Spelling.key(name.name()), 0);
  }

  /** A name that is written with (t). */
  Expr now(Expr.Param name) {
    writtenWithTime.add(name.name());
    return name;
  }

  boolean isWrittenWithTime(String name) {
    return writtenWithTime.contains(name);
  }

  /** A state or a formula at a time such as t - τ. */
  Expr at(Expr.Param name, Expr time) {
    return time instanceof Expr.Time ? now(name) : Calls.of(name.name(), List.of(time));
  }

  /** As f(I), where the text gives no f. */
  Expr undefinedCall(Expr.Param name, List<Expr> arguments) {
    String call = ExprPrinter.text(Calls.of(name.name(), arguments));
    if (arguments.size() == 1
        && doubts.prefers(
            "Is " + call + " a product, or a function that the text does not give?",
            name.name() + "*" + ExprPrinter.text(arguments.getFirst()),
            "a function",
            isDefined(name.name()))) {
      return Algebra.multiply(name, arguments.getFirst());
    }
    doubts.note(
        "The text gives no formula for "
            + call
            + ". It stands as the parameter "
            + name.name()
            + ": write its formula in place of that.");
    return name;
  }
}
