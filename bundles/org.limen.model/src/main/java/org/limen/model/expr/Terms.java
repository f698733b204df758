package org.limen.model.expr;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;

/** Splits a rate into the gains and losses that a modeller would see in it. */
public final class Terms {
  /** Past this many terms, further brackets stay closed. The sum is exact either way. */
  private static final int MOST_TERMS = 5000;

  private final BiPredicate<Expr, Term> opens;
  private final List<Term> found = new ArrayList<>();
  private int opened;

  private Terms(BiPredicate<Expr, Term> opens) {
    this.opens = opens;
  }

  /**
   * Terms that add up to the formula.
   *
   * @param opens whether to multiply out a factor that is a sum or an {@code if}, given the rest of
   *     its term
   */
  public static List<Term> of(Expr formula, BiPredicate<Expr, Term> opens) {
    Terms terms = new Terms(opens);
    summands(formula).forEach(summand -> terms.expand(Term.of(summand)));
    return terms.found;
  }

  /** The parts of the outermost sum as written, each with its sign. */
  public static List<Expr> summands(Expr formula) {
    List<Expr> parts = new ArrayList<>();
    addSummands(formula, false, parts);
    return parts;
  }

  public static boolean isSum(Expr factor) {
    return Term.meaning(factor) instanceof Apply apply
        && (apply.op() == Op.ADD || apply.op() == Op.SUBTRACT);
  }

  /** The summands of a sum, or the two branches of an {@code if}, each times 1 or 0. */
  public static List<Term> partsOf(Expr factor) {
    Expr meaning = Term.meaning(factor);
    if (meaning instanceof Apply choice && choice.op() == Op.IF) {
      Expr condition = choice.argument(0);
      return List.of(
          Term.of(Algebra.choose(condition, Expr.ONE, Expr.ZERO))
              .times(Term.of(choice.argument(1))),
          Term.of(Algebra.choose(condition, Expr.ZERO, Expr.ONE))
              .times(Term.of(choice.argument(2))));
    }
    return summands(meaning).stream().map(Term::of).toList();
  }

  public static boolean hasMixedSigns(Expr sum) {
    return partsOf(sum).stream().map(part -> part.coefficient() < 0).distinct().count() > 1;
  }

  /**
   * Whether a difference is a gain less a loss, as in {@code (b - g)*I}. The others only scale one
   * flow, as in {@code (1 - u)*beta*S*I}, {@code beta*(N - I)*I} or {@code (b - a*cos(t))*I}.
   */
  public static boolean isNetRate(Expr difference, Term rest) {
    List<Term> parts = partsOf(difference);
    return rest.factors().size() <= 1
        && !parts.contains(Term.ONE)
        && parts.stream().noneMatch(Terms::isWave);
  }

  private static boolean isWave(Term part) {
    return part.factors().keySet().stream()
        .anyMatch(
            factor ->
                Term.meaning(factor) instanceof Apply call
                    && (call.op() == Op.SIN || call.op() == Op.COS));
  }

  private static void addSummands(Expr expr, boolean negated, List<Expr> parts) {
    if (expr instanceof Apply apply && isSum(apply)) {
      addSummands(apply.argument(0), negated, parts);
      addSummands(apply.argument(1), negated ^ apply.op() == Op.SUBTRACT, parts);
    } else if (expr instanceof Apply apply && apply.op() == Op.NEGATE) {
      addSummands(apply.argument(0), !negated, parts);
    } else {
      parts.add(negated ? Algebra.negate(expr) : expr);
    }
  }

  private void expand(Term term) {
    if (term.coefficient() == 0) {
      return;
    }
    Optional<Expr> bracket = opened > MOST_TERMS ? Optional.empty() : bracketToOpen(term);
    if (bracket.isEmpty()) {
      found.add(term);
      return;
    }
    List<Term> parts = partsOf(bracket.get());
    opened += parts.size();
    parts.forEach(part -> expand(replaced(term, bracket.get(), part)));
  }

  private Optional<Expr> bracketToOpen(Term term) {
    return term.factors().keySet().stream()
        .filter(factor -> term.factors().get(factor) == 1 && (isSum(factor) || isChoice(factor)))
        .filter(factor -> opens.test(factor, term.keeping(other -> !other.equals(factor))))
        .findFirst();
  }

  private static boolean isChoice(Expr factor) {
    return Term.meaning(factor) instanceof Apply choice
        && choice.op() == Op.IF
        && !(choice.argument(1) instanceof Expr.Constant
            && choice.argument(2) instanceof Expr.Constant);
  }

  /** Puts the part where the bracket stood, so that the term still reads as it was written. */
  private static Term replaced(Term term, Expr bracket, Term part) {
    Term result = Term.ONE.scaled(term.coefficient());
    for (Map.Entry<Expr, Integer> factor : term.factors().entrySet()) {
      result =
          result.times(factor.getKey().equals(bracket) ? part : new Term(1, Map.ofEntries(factor)));
    }
    return result;
  }
}
