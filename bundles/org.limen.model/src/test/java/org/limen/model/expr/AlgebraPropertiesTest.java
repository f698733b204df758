package org.limen.model.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Seeded random formulas keep their value through each rewriting, and have the slopes they should.
 */
class AlgebraPropertiesTest {
  private static final Expr X = new Expr.StateVar(0, "x");
  private static final Expr A = new Expr.Param(0, "a");
  private static final int TRIALS = 1500;

  private final SplittableRandom random = new SplittableRandom(3);

  private Expr formula(int depth) {
    if (depth == 0) {
      return List.of(X, X, A, Expr.TIME, Expr.ONE, Algebra.constant(2), Algebra.constant(-0.7))
          .get(random.nextInt(7));
    }
    Op[] arithmetic = {Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.DIVIDE};
    Op op =
        random.nextBoolean()
            ? arithmetic[random.nextInt(4)]
            : Op.values()[random.nextInt(Op.values().length)];
    Expr applied =
        Apply.of(
            op,
            IntStream.range(0, op.arity()).mapToObj(i -> formula(random.nextInt(depth))).toList());
    return random.nextInt(5) == 0 ? Named.of("f" + random.nextInt(), applied) : applied;
  }

  private static double at(Expr formula, double x) {
    return Evaluator.at(0.61, new double[] {x}, new double[] {0.83}).value(formula);
  }

  private static boolean isTame(Expr formula, double x) {
    return Exprs.parts(List.of(formula)).stream().allMatch(part -> Math.abs(at(part, x)) < 1e3);
  }

  @Test
  void derivativesMatchDifferences() {
    int compared = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Expr formula = formula(4);
      double x = random.nextDouble(0.1, 0.9);
      double[] slopes =
          Arrays.stream(new double[] {1e-5, 2e-5})
              .map(h -> (at(formula, x + h) - at(formula, x - h)) / (2 * h))
              .toArray();
      double exact = at(Derivative.by(X).apply(formula), x);
      if (isTame(formula, x) && Double.isFinite(exact) && Math.abs(slopes[0] - slopes[1]) < 1e-6) {
        assertEquals(slopes[0], exact, 1e-5, formula::toString);
        compared++;
      }
    }
    assertTrue(compared > TRIALS * 0.7, "compared " + compared);
  }

  @Test
  void simplifyingAndSplittingKeepTheValue() {
    for (int trial = 0; trial < TRIALS; trial++) {
      Expr formula = formula(4);
      if (isTame(formula, 0.37)) {
        double value = at(formula, 0.37);
        assertEquals(
            value,
            at(Substitution.simplifying(node -> node).apply(formula), 0.37),
            1e-9,
            formula::toString);
        List<Expr> terms =
            Terms.of(formula, (bracket, rest) -> true).stream().map(Term::toExpr).toList();
        assertEquals(value, at(Algebra.sum(terms), 0.37), 1e-7, formula::toString);
      }
    }
  }

  @Test
  void kinksTakeTheSlopeOnTheirRight() {
    assertEquals(1, at(Derivative.by(X).apply(Apply.of(Op.MAX, Expr.ZERO, X)), 0));
    assertEquals(1, at(Derivative.by(X).apply(Apply.of(Op.ABS, X)), 0));
    assertEquals(1, at(Derivative.by(X).apply(Apply.of(Op.ABS, Apply.of(Op.NEGATE, X))), 0));
    assertEquals(0, at(Derivative.by(A).apply(Apply.of(Op.POWER, X, A)), 0));
  }

  @Test
  void sharedPartsCostNothingMore() {
    Expr doubled = X;
    for (int i = 0; i < 200; i++) {
      doubled = Apply.of(Op.ADD, doubled, doubled);
    }
    assertEquals(Math.pow(2, 200), at(Derivative.by(X).apply(doubled), 1));
    assertSame(Apply.of(Op.EXP, doubled), Apply.of(Op.EXP, doubled));
    assertEquals(21, ExprPrinter.brief(doubled, 20).length());
  }
}
