package org.limen.model.expr;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Finds what formulas are made of. */
public final class Exprs {
  private Exprs() {}

  /** Every distinct part of the formulas, each after the parts that it is made of. */
  public static List<Expr> parts(Collection<? extends Expr> formulas) {
    Set<Expr> seen = new HashSet<>();
    List<Expr> ordered = new ArrayList<>();
    formulas.forEach(formula -> visit(formula, seen, ordered));
    return ordered;
  }

  /** The distinct parts of one kind, in order of first use. */
  public static <T extends Expr> List<T> find(Collection<? extends Expr> formulas, Class<T> kind) {
    return parts(formulas).stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public static boolean contains(Expr formula, Predicate<Expr> test) {
    return parts(List.of(formula)).stream().anyMatch(test);
  }

  /** The position of the state that this very node reads, now or delayed, or -1. */
  public static int stateRead(Expr node) {
    return switch (node) {
      case Expr.StateVar state -> state.index();
      case Expr.Delayed delayed -> delayed.state().index();
      default -> -1;
    };
  }

  public static boolean readsState(Expr formula) {
    return contains(formula, part -> stateRead(part) >= 0);
  }

  public static boolean readsTime(Expr formula) {
    return contains(formula, Expr.Time.class::isInstance);
  }

  private static void visit(Expr expr, Set<Expr> seen, List<Expr> ordered) {
    if (seen.add(expr)) {
      for (Expr child : expr.children()) {
        visit(child, seen, ordered);
      }
      ordered.add(expr);
    }
  }
}
