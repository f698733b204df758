package org.limen.threshold.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.limen.dynamics.linear.Eigenvalues;
import org.limen.dynamics.linear.Matrices;
import org.limen.model.Values;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;

/**
 * R0 in closed form. It is the trace of a next-generation matrix K of rank one, and the root of
 * half the trace of K squared for a two-step cycle. A formula is given only if it also holds at
 * other values.
 */
public final class R0Formula {
  private static final int MOST_COMPARTMENTS = 16;
  private static final int LONGEST_TEXT = 2000;
  private static final double AGREEMENT = 1e-8;

  private R0Formula() {}

  /** Empty if R0 has neither form, or is too long to read. */
  public static Optional<Expr> find(
      SymbolicMatrices matrices, Values values, double[] diseaseFree, double r0) {
    if (matrices.size() > MOST_COMPARTMENTS) {
      return Optional.empty();
    }
    DiseaseFreeFormulas atRest = new DiseaseFreeFormulas(matrices, values, diseaseFree);
    Simplifier simplifier = matrices.simplifier();
    Expr[][] generation =
        divideFromRight(
            substituted(matrices.newInfections(), atRest),
            substituted(matrices.transitions(), atRest),
            simplifier);
    List<Expr> diagonal = new ArrayList<>();
    List<Expr> pairs = new ArrayList<>();
    for (int i = 0; i < generation.length; i++) {
      diagonal.add(generation[i][i]);
      for (int j = 0; j < i; j++) {
        pairs.add(Algebra.multiply(generation[j][i], generation[i][j]));
      }
    }
    Evaluator here = Evaluator.at(0, diseaseFree, values.parameters());
    return List.of(Algebra.sum(diagonal), Algebra.apply(Op.SQRT, Algebra.sum(pairs))).stream()
        .filter(
            formula ->
                agree(here.value(formula), r0)
                    && holdsNearby(formula, generation, values, diseaseFree))
        .map(simplifier::simplify)
        .filter(formula -> ExprPrinter.brief(formula, LONGEST_TEXT).length() <= LONGEST_TEXT)
        .findFirst();
  }

  private static Expr[][] substituted(Expr[][] matrix, DiseaseFreeFormulas atRest) {
    return Arrays.stream(matrix)
        .map(row -> Arrays.stream(row).map(atRest::apply).toArray(Expr[]::new))
        .toArray(Expr[][]::new);
  }

  /**
   * F times the inverse of V, by column operations. V is an M-matrix, so its pivots are never zero.
   */
  private static Expr[][] divideFromRight(Expr[][] f, Expr[][] v, Simplifier simplifier) {
    List<Expr[]> rows = new ArrayList<>(List.of(f));
    rows.addAll(List.of(v));
    for (int pivot = 0; pivot < v.length; pivot++) {
      Expr[] pivotRow = v[pivot].clone();
      for (Expr[] row : rows) {
        Expr ratio = simplifier.simplify(Algebra.divide(row[pivot], pivotRow[pivot]));
        for (int column = 0; column < row.length; column++) {
          Expr reduced = Algebra.subtract(row[column], Algebra.multiply(ratio, pivotRow[column]));
          row[column] = column == pivot ? ratio : tidyIfSmall(reduced, simplifier);
        }
      }
    }
    return f;
  }

  private static Expr tidyIfSmall(Expr formula, Simplifier simplifier) {
    return Exprs.parts(List.of(formula)).size() > LONGEST_TEXT
        ? Algebra.constant(Double.NaN)
        : simplifier.simplify(formula);
  }

  /** Equal patches, or a parameter at zero, can give a matrix rank one by accident. */
  private static boolean holdsNearby(
      Expr formula, Expr[][] generation, Values values, double[] diseaseFree) {
    SplittableRandom random = new SplittableRandom(1);
    double[] parameters =
        Arrays.stream(values.parameters())
            .map(
                value ->
                    value == 0 ? random.nextDouble(0.01, 0.02) : value * random.nextDouble(0.8, 1))
            .toArray();
    double[] state =
        Arrays.stream(diseaseFree).map(value -> value * random.nextDouble(0.8, 1)).toArray();
    Evaluator there = Evaluator.at(0, state, parameters);
    double[][] numbers =
        Arrays.stream(generation)
            .map(row -> Arrays.stream(row).mapToDouble(there::value).toArray())
            .toArray(double[][]::new);
    return Double.isFinite(Matrices.norm(numbers))
        && agree(Math.abs(there.value(formula)), Eigenvalues.spectralRadius(numbers));
  }

  private static boolean agree(double a, double b) {
    return Math.abs(a - b) <= AGREEMENT * Math.abs(b);
  }
}
