package org.limen.model.structure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.model.expr.Term;
import org.limen.model.expr.Terms;

/**
 * Multiplies formulas out, so that they compare equal whatever their names, order and brackets.
 * What cannot be multiplied out, such as a function's value or a divisor, is an atom. Formulas with
 * equal forms are equal; the converse can fail.
 */
final class NormalForms {
  /** A sum stays one atom where a product would pass this, which keeps the cost linear. */
  private static final int MOST_TERMS = 256;

  private final boolean opensConstants;
  private final Map<Expr, Polynomial> forms = new HashMap<>();
  private final Map<Expr, Boolean> varying = new HashMap<>();
  private final Map<Atom, Integer> numbers = new HashMap<>();
  private final List<Expr> atoms = new ArrayList<>();
  private final BitSet varyingAtoms = new BitSet();

  private sealed interface Atom {}

  private record Leaf(Expr leaf) implements Atom {}

  private record Call(Op op, List<Polynomial> arguments) implements Atom {}

  /**
   * @param opensConstants whether sums of parameters are multiplied out as well
   */
  NormalForms(boolean opensConstants) {
    this.opensConstants = opensConstants;
  }

  Polynomial of(Expr formula) {
    Polynomial known = forms.get(formula);
    if (known == null) {
      known =
          Polynomial.sum(
              Terms.summands(Term.meaning(formula)).stream()
                  .map(summand -> of(Term.of(summand)))
                  .toList());
      forms.put(formula, known);
    }
    return known;
  }

  Polynomial of(Term term) {
    Polynomial product = Polynomial.of(term.coefficient(), Monomial.ONE);
    for (Map.Entry<Expr, Integer> each : term.factors().entrySet()) {
      Expr factor = each.getKey();
      int power = each.getValue();
      Polynomial base = ofFactor(factor);
      boolean opens =
          power > 0
              && (opensConstants || varies(factor))
              && (product.size() * Math.pow(base.size(), power) <= MOST_TERMS
                  || isScaledSum(term, factor) && product.size() == 1);
      if (opens) {
        for (int k = 0; k < power; k++) {
          product = product.times(base);
        }
      } else {
        product = product.times(closed(base, factor, power));
      }
    }
    return product;
  }

  /** Whether the formula reads a state or the time. */
  boolean varies(Expr formula) {
    Boolean known = varying.get(formula);
    if (known == null) {
      known = Exprs.stateRead(formula) >= 0 || formula instanceof Expr.Time;
      for (Expr child : formula.children()) {
        known = known || varies(child);
      }
      varying.put(formula, known);
    }
    return known;
  }

  Monomial varyingPart(Monomial monomial) {
    return monomial.keeping(varyingAtoms::get);
  }

  Monomial constantPart(Monomial monomial) {
    return monomial.keeping(atom -> !varyingAtoms.get(atom));
  }

  Term term(double coefficient, Monomial monomial) {
    Map<Expr, Integer> factors = new LinkedHashMap<>();
    for (int k = 0; k < monomial.size(); k++) {
      factors.put(atoms.get(monomial.atom(k)), monomial.power(k));
    }
    return new Term(coefficient, factors);
  }

  Expr formula(Polynomial form) {
    return Algebra.sum(
        form.terms().entrySet().stream()
            .sorted(Map.Entry.comparingByValue((a, b) -> Boolean.compare(a < 0, b < 0)))
            .map(each -> term(each.getValue(), each.getKey()).toExpr())
            .toList());
  }

  /** As in {@code mu*N}, which must cancel against the deaths however many states N has. */
  private boolean isScaledSum(Term term, Expr sum) {
    return term.factors().get(sum) == 1
        && varies(sum)
        && term.factors().keySet().stream().filter(this::varies).count() == 1;
  }

  private Polynomial closed(Polynomial base, Expr written, int power) {
    Polynomial single = base.size() == 1 ? base : atom(new Call(Op.ADD, List.of(base)), written);
    Map.Entry<Monomial, Double> only = single.terms().entrySet().iterator().next();
    return Polynomial.of(Math.pow(only.getValue(), power), only.getKey().raised(power));
  }

  private Polynomial ofFactor(Expr factor) {
    if (Terms.isSum(factor)) {
      return of(factor);
    }
    if (!(Term.meaning(factor) instanceof Apply call)) {
      return atom(new Leaf(factor), factor);
    }
    Polynomial known = forms.get(call);
    if (known == null) {
      known = ofCall(call);
      forms.put(call, known);
    }
    return known;
  }

  private Polynomial ofCall(Apply call) {
    List<Polynomial> arguments = call.children().stream().map(this::of).toList();
    if (call.op() == Op.IF && arguments.get(1).size() + arguments.get(2).size() <= MOST_TERMS) {
      Polynomial holds =
          atom(
              new Call(Op.IF, arguments.subList(0, 1)),
              Apply.of(Op.IF, call.argument(0), Expr.ONE, Expr.ZERO));
      Polynomial less = arguments.get(2).times(Polynomial.of(-1, Monomial.ONE));
      return Polynomial.sum(
          List.of(arguments.get(2), holds.times(Polynomial.sum(List.of(arguments.get(1), less)))));
    }
    boolean commutes = call.op() == Op.MIN || call.op() == Op.MAX;
    boolean swapped = commutes && numbers.containsKey(new Call(call.op(), arguments.reversed()));
    return atom(new Call(call.op(), swapped ? arguments.reversed() : arguments), call);
  }

  private Polynomial atom(Atom atom, Expr written) {
    int number = numbers.computeIfAbsent(atom, key -> atoms.size());
    if (number == atoms.size()) {
      atoms.add(written);
      varyingAtoms.set(number, varies(written));
    }
    return Polynomial.of(1, Monomial.of(number));
  }
}
