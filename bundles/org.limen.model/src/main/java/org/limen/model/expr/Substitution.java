package org.limen.model.expr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * Rewrites formulas from the top down. The rule returns a node's replacement, or the node itself to
 * have its parts rewritten. Use one instance for all the formulas of a model: it remembers.
 */
public final class Substitution implements UnaryOperator<Expr> {
  private final UnaryOperator<Expr> rule;
  private final BiFunction<Op, List<Expr>, Expr> rebuild;
  private final BiFunction<String, Expr, Expr> rename;
  private final Map<Expr, Expr> done = new HashMap<>();

  private Substitution(
      UnaryOperator<Expr> rule,
      BiFunction<Op, List<Expr>, Expr> rebuild,
      BiFunction<String, Expr, Expr> rename) {
    this.rule = rule;
    this.rebuild = rebuild;
    this.rename = rename;
  }

  /** Keeps the shape of the formulas and the names in them, so that 0/0 stays undefined. */
  public static Substitution exact(UnaryOperator<Expr> rule) {
    return new Substitution(rule, Apply::of, Named::of);
  }

  /** Writes named formulas out and simplifies as {@link Algebra} does. */
  public static Substitution simplifying(UnaryOperator<Expr> rule) {
    return new Substitution(rule, Algebra::apply, (name, body) -> body);
  }

  @Override
  public Expr apply(Expr expr) {
    Expr result = done.get(expr);
    if (result == null) {
      Expr replaced = rule.apply(expr);
      result = replaced.equals(expr) ? rewriteParts(expr) : replaced;
      done.put(expr, result);
    }
    return result;
  }

  private Expr rewriteParts(Expr expr) {
    List<Expr> parts = new ArrayList<>(expr.children().size());
    for (Expr child : expr.children()) {
      parts.add(apply(child));
    }
    return switch (expr) {
      case Apply apply -> rebuild.apply(apply.op(), parts);
      case Named named -> rename.apply(named.name(), parts.get(0));
      case Expr.Delayed delayed -> new Expr.Delayed(delayed.state(), parts.get(0));
      case Expr.Lookup lookup -> new Expr.Lookup(lookup.curve(), parts.get(0));
      case Expr.Query query -> new Expr.Query(query.name(), parts);
      default -> expr;
    };
  }
}
