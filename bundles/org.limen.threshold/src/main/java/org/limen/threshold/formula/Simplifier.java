package org.limen.threshold.formula;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Substitution;
import org.limen.model.expr.Term;
import org.limen.model.expr.Terms;

/**
 * Tidies a formula as one would by hand: cancels factors, gathers like terms, takes out what is
 * common.
 */
final class Simplifier {
  private static final MathContext DIGITS = new MathContext(14);

  private final Map<Expr, Term> done = new HashMap<>();

  /** The first spelling of each sum, so that {@code a + b} cancels {@code b + a}. */
  private final Map<Set<Term>, Expr> sums = new HashMap<>();

  private final Substitution unnamed = Substitution.simplifying(node -> node);

  Expr simplify(Expr formula) {
    Term term = product(unnamed.apply(formula));
    return new Term(rounded(term.coefficient()), term.factors()).toExpr();
  }

  /** So that 0.3/0.1 reads 3. */
  private static double rounded(double number) {
    return Double.isFinite(number) ? new BigDecimal(number).round(DIGITS).doubleValue() : number;
  }

  private Term product(Expr formula) {
    Term known = done.get(formula);
    if (known == null) {
      Term written = Term.of(formula);
      known = Term.ONE.scaled(written.coefficient());
      for (Map.Entry<Expr, Integer> factor : written.factors().entrySet()) {
        Term tidy = factor(factor.getKey());
        for (int i = 0; i < Math.abs(factor.getValue()); i++) {
          known = factor.getValue() > 0 ? known.times(tidy) : known.over(tidy);
        }
      }
      done.put(formula, known);
    }
    return known;
  }

  private Term factor(Expr factor) {
    if (Terms.isSum(factor)) {
      return sum(factor);
    }
    if (factor instanceof Apply call && !Term.of(call).factors().containsKey(call)) {
      return product(call);
    }
    return factor instanceof Apply call
        ? Term.of(
            Algebra.apply(
                call.op(), call.children().stream().map(part -> product(part).toExpr()).toList()))
        : Term.of(factor);
  }

  private Term sum(Expr sum) {
    Map<Map<Expr, Integer>, Double> gathered = new LinkedHashMap<>();
    for (Expr summand : Terms.summands(sum)) {
      for (Term term :
          Terms.of(
              product(summand).toExpr(),
              (bracket, rest) -> rest.factors().isEmpty() && Terms.isSum(bracket))) {
        gathered.merge(term.factors(), term.coefficient(), Double::sum);
      }
    }
    List<Term> terms = new ArrayList<>();
    gathered.forEach((factors, coefficient) -> terms.add(new Term(coefficient, factors)));
    terms.removeIf(term -> term.coefficient() == 0);
    if (terms.size() <= 1) {
      return terms.isEmpty() ? Term.ONE.scaled(0) : terms.getFirst();
    }
    Term common = common(terms);
    terms.replaceAll(term -> term.over(common));
    Expr opposite = sums.get(new HashSet<>(terms.stream().map(term -> term.scaled(-1)).toList()));
    if (opposite != null) {
      return common.times(new Term(-1, Map.of(opposite, 1)));
    }
    Expr spelling = sums.computeIfAbsent(new HashSet<>(terms), key -> gainsFirst(terms));
    return common.times(Term.of(spelling));
  }

  private static Expr gainsFirst(List<Term> terms) {
    List<Expr> ordered = new ArrayList<>();
    terms.stream()
        .filter(term -> term.coefficient() > 0)
        .forEach(term -> ordered.add(term.toExpr()));
    terms.stream()
        .filter(term -> term.coefficient() < 0)
        .forEach(term -> ordered.add(term.toExpr()));
    return Algebra.sum(ordered);
  }

  private static Term common(List<Term> terms) {
    Map<Expr, Integer> shared = new LinkedHashMap<>(terms.getFirst().factors());
    for (Term term : terms) {
      shared.replaceAll(
          (factor, power) -> {
            int other = term.factors().getOrDefault(factor, 0);
            return power > 0 ? Math.clamp(other, 0, power) : Math.clamp(other, power, 0);
          });
    }
    shared.values().removeIf(power -> power == 0);
    return new Term(terms.stream().allMatch(term -> term.coefficient() < 0) ? -1 : 1, shared);
  }
}
