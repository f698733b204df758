package org.limen.solver.derivative;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.model.expr.Substitution;

/**
 * The gradient of a weighted sum of formulas, as formulas. All of it together is a few times their
 * size, however many variables there are.
 */
final class ReverseMode {
  private static final Expr MARK = new Expr.Param(-1, "argument");

  private final Set<Expr> varying = new HashSet<>();
  private final Map<Expr, List<Expr>> inflows = new HashMap<>();

  /** Parts of a branch that may not be taken, where they need not be finite. */
  private final Set<Expr> conditional = new HashSet<>();

  private ReverseMode() {}

  /** The derivative by each leaf that is a variable and is used. */
  static Map<Expr, Expr> gradient(
      List<Expr> formulas, List<Expr> weights, Predicate<Expr> isVariable) {
    return new ReverseMode().sweep(formulas, weights, isVariable);
  }

  private Map<Expr, Expr> sweep(List<Expr> formulas, List<Expr> weights, Predicate<Expr> variable) {
    List<Expr> parts = Exprs.parts(formulas);
    for (Expr part : parts) {
      if (variable.test(part) || part.children().stream().anyMatch(varying::contains)) {
        varying.add(part);
      }
    }
    for (int k = 0; k < formulas.size(); k++) {
      send(formulas.get(k), weights.get(k));
    }
    Map<Expr, Expr> gradient = new HashMap<>();
    for (Expr part : parts.reversed()) {
      List<Expr> terms = inflows.remove(part);
      if (terms != null && variable.test(part)) {
        gradient.put(part, Algebra.sum(terms));
      } else if (terms != null) {
        passOn(part, Algebra.sum(terms));
      }
    }
    return gradient;
  }

  private void passOn(Expr part, Expr weight) {
    boolean guarded = conditional.contains(part);
    if (guarded) {
      conditional.addAll(part.children());
    }
    if (!(part instanceof Apply operation)) {
      Expr inner = part.children().getFirst();
      Expr marked = Substitution.exact(each -> each.equals(inner) ? MARK : each).apply(part);
      Expr slope = Derivative.by(MARK).apply(marked);
      send(
          inner,
          Algebra.multiply(
              weight, Substitution.exact(each -> each.equals(MARK) ? inner : each).apply(slope)));
    } else if (operation.op() == Op.IF) {
      conditional.addAll(operation.children());
      send(operation.argument(1), Algebra.choose(operation.argument(0), weight, Expr.ZERO));
      send(operation.argument(2), Algebra.choose(operation.argument(0), Expr.ZERO, weight));
    } else {
      for (int k = 0; k < operation.children().size(); k++) {
        if (varying.contains(operation.argument(k))) {
          Expr slope = slope(operation, k);
          Expr term = Algebra.multiply(weight, slope);
          boolean safe = !guarded || slope instanceof Expr.Constant;
          send(operation.argument(k), safe ? term : Algebra.choose(weight, term, Expr.ZERO));
        }
      }
    }
  }

  private void send(Expr part, Expr weight) {
    if (varying.contains(part) && !Algebra.isZero(weight)) {
      inflows.computeIfAbsent(part, key -> new ArrayList<>()).add(weight);
    }
  }

  /** The partial derivative of one operation by one argument, by the rules of forward mode. */
  private static Expr slope(Apply operation, int position) {
    Map<Expr, Expr> originals = new HashMap<>();
    List<Expr> standIns = new ArrayList<>();
    for (Expr argument : operation.children()) {
      int k = standIns.size();
      Expr standIn =
          k == position
              ? MARK
              : argument.children().isEmpty() ? argument : new Expr.Param(-2 - k, "");
      standIns.add(standIn);
      originals.put(standIn, argument);
    }
    Expr slope = Derivative.by(MARK).apply(Apply.of(operation.op(), standIns));
    return Substitution.exact(part -> originals.getOrDefault(part, part)).apply(slope);
  }
}
