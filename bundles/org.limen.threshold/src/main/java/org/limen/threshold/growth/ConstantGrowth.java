package org.limen.threshold.growth;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.limen.dynamics.linear.CharacteristicRoots;
import org.limen.dynamics.linear.Eigenvalues;
import org.limen.dynamics.linear.LinearSolver;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.linear.Perron;
import org.limen.dynamics.linear.SparseMatrix;
import org.limen.model.AnalysisException;

/**
 * Growth at an equilibrium, with no pulses or seasons: R0 is the next-generation number.
 *
 * @param scaled the links that the factor is on
 */
record ConstantGrowth(Coefficients links, Predicate<Link> scaled) implements Growth {
  /** Up to this size, all the eigenvalues cost less than a search for one. */
  private static final int LARGEST_DENSE = 24;

  /** Past this size, all the eigenvalues take minutes. */
  private static final int LARGEST_SIGNED = 2000;

  @Override
  public double rate(double factor) {
    if (!isSparse()) {
      return CharacteristicRoots.growthRate(
          links.dense(scaled.negate()).plus(factor, links.dense(scaled)));
    }
    DoubleUnaryOperator implied =
        growth ->
            Perron.abscissa(
                links.sparse(scaled.negate(), growth).plus(factor, links.sparse(scaled, growth)));
    return CharacteristicRoots.realRoot(implied, links.longestLag(), accuracy())
        .orElseThrow(() -> new AnalysisException("The growth rate did not converge."));
  }

  @Override
  public double divisorFor(double target) {
    Growth.requireDecay(rate(0), target);
    if (!isSparse()) {
      return Math.max(0, Eigenvalues.abscissa(nextGeneration(target)));
    }
    return Perron.radius(
        links.sparse(scaled, target),
        SparseMatrix.identity(links.size())
            .times(target)
            .plus(-1, links.sparse(scaled.negate(), target)));
  }

  /** F times the inverse of V, with each case discounted by the growth until it infects. */
  double[][] nextGeneration(double growth) {
    double[][] negated = Matrices.shifted(links.dense(scaled.negate()).atGrowth(growth), -growth);
    LinearSolver solver =
        LinearSolver.of(Matrices.transpose(negated))
            .orElseThrow(
                () -> new AnalysisException("R0 is not defined: the matrix V is singular."));
    return Arrays.stream(links.dense(scaled).atGrowth(growth))
        .map(row -> Matrices.times(-1, solver.solve(row)))
        .toArray(double[][]::new);
  }

  private boolean isSparse() {
    boolean sparse = links.size() > LARGEST_DENSE && links.isCooperative();
    if (!sparse && links.size() > LARGEST_SIGNED) {
      throw new AnalysisException(
          "Where some new infections or transfers are negative, R0 is limited to "
              + LARGEST_SIGNED
              + " compartments.");
    }
    return sparse;
  }
}
