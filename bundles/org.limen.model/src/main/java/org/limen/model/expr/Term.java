package org.limen.model.expr;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A formula as a number times whole powers of factors, so that products compare equal however they
 * were ordered. Sums and function calls are factors.
 *
 * @param factors each factor with its power, in written order
 */
public record Term(double coefficient, Map<Expr, Integer> factors) {
  public static final Term ONE = new Term(1, Map.of());

  private static final int HIGHEST_POWER = 8;
  private static final int MOST_PARTS = 400;

  public Term {
    factors = Collections.unmodifiableMap(new LinkedHashMap<>(factors));
  }

  /** Takes a product apart, looking inside the named formulas that are products themselves. */
  public static Term of(Expr product) {
    Collector collector = new Collector();
    collector.collect(product, 1);
    return collector.term();
  }

  /** What a name stands for, through any chain of names. */
  public static Expr meaning(Expr expr) {
    return expr instanceof Named named ? meaning(named.body()) : expr;
  }

  public Term times(Term other) {
    return combined(other, 1);
  }

  public Term over(Term other) {
    return combined(other, -1);
  }

  public Term scaled(double factor) {
    return new Term(coefficient * factor, factors);
  }

  /** The same factors with a positive coefficient. */
  public Term magnitude() {
    return new Term(Math.abs(coefficient), factors);
  }

  /** Only the factors that pass the test, with the same coefficient. */
  public Term keeping(Predicate<Expr> test) {
    Map<Expr, Integer> kept = new LinkedHashMap<>(factors);
    kept.keySet().removeIf(test.negate());
    return new Term(coefficient, kept);
  }

  public Term rewrite(UnaryOperator<Expr> rule) {
    Collector collector = new Collector();
    factors.forEach((factor, power) -> collector.collect(rule.apply(factor), power));
    return collector.term().scaled(coefficient);
  }

  /** What this term is a multiple of the other by, if it holds every factor of the other. */
  public Optional<Term> multipleOf(Term other) {
    for (Map.Entry<Expr, Integer> factor : other.factors.entrySet()) {
      int own = factors.getOrDefault(factor.getKey(), 0);
      if (own * factor.getValue() < factor.getValue() * factor.getValue()) {
        return Optional.empty();
      }
    }
    return Optional.of(magnitude().over(other.magnitude()));
  }

  public boolean readsState() {
    return factors.keySet().stream().anyMatch(Exprs::readsState);
  }

  /** The term as a formula: one product, over another if there are negative powers. */
  public Expr toExpr() {
    Expr above = Algebra.constant(Math.abs(coefficient));
    Expr below = Expr.ONE;
    for (Map.Entry<Expr, Integer> factor : factors.entrySet()) {
      Expr raised = Algebra.power(factor.getKey(), Algebra.constant(Math.abs(factor.getValue())));
      if (factor.getValue() > 0) {
        above = Algebra.multiply(above, raised);
      } else {
        below = Algebra.multiply(below, raised);
      }
    }
    Expr size = Algebra.divide(above, below);
    return coefficient < 0 ? Algebra.negate(size) : size;
  }

  private Term combined(Term other, int sign) {
    Map<Expr, Integer> all = new LinkedHashMap<>(factors);
    other.factors.forEach((factor, power) -> all.merge(factor, sign * power, Integer::sum));
    all.values().removeIf(power -> power == 0);
    return new Term(
        sign > 0 ? coefficient * other.coefficient : coefficient / other.coefficient, all);
  }

  private static final class Collector {
    private final Map<Expr, Integer> factors = new LinkedHashMap<>();
    private double coefficient = 1;
    private int parts;

    Term term() {
      factors.values().removeIf(power -> power == 0);
      return new Term(coefficient, factors);
    }

    void collect(Expr expr, int power) {
      Expr meaning = meaning(expr);
      if (meaning instanceof Expr.Constant(double value)) {
        coefficient *= Math.pow(value, power);
      } else if (!(meaning instanceof Apply apply)) {
        factors.merge(meaning, power, Integer::sum);
      } else if (++parts > MOST_PARTS || !opened(apply, power)) {
        factors.merge(expr, power, Integer::sum);
      }
    }

    private boolean opened(Apply apply, int power) {
      Op op = apply.op();
      if (op == Op.MULTIPLY || op == Op.DIVIDE) {
        collect(apply.argument(0), power);
        collect(apply.argument(1), op == Op.MULTIPLY ? power : -power);
      } else if (op == Op.NEGATE) {
        coefficient *= power % 2 == 0 ? 1 : -1;
        collect(apply.argument(0), power);
      } else if (op == Op.POWER
          && apply.argument(1) instanceof Expr.Constant(double exponent)
          && exponent == Math.rint(exponent)
          && Math.abs(exponent * power) <= HIGHEST_POWER) {
        collect(apply.argument(0), power * (int) exponent);
      } else {
        return false;
      }
      return true;
    }
  }
}
