package org.limen.threshold;

import java.util.Arrays;
import org.limen.dynamics.linear.CharacteristicRoots;
import org.limen.dynamics.linear.DelayedMatrix;
import org.limen.dynamics.linear.Eigenvalues;
import org.limen.dynamics.linear.LinearSolver;
import org.limen.dynamics.linear.Matrices;
import org.limen.model.AnalysisException;

/** Growth at an equilibrium, with no pulses or seasons: R0 is the next-generation number. */
record ConstantGrowth(DelayedMatrix newInfections, DelayedMatrix transitions) implements Growth {
  @Override
  public double rate(double factor) {
    return CharacteristicRoots.growthRate(transitions.plus(factor, newInfections));
  }

  @Override
  public double divisorFor(double target) {
    Growth.requireDecay(CharacteristicRoots.growthRate(transitions), target);
    return Math.max(0, Eigenvalues.abscissa(nextGeneration(target)));
  }

  /** F less V, with delayed states counted as present ones. */
  double[][] jacobian() {
    return transitions.plus(1, newInfections).atGrowth(0);
  }

  /** F times the inverse of V, with each case discounted by the growth until it infects. */
  double[][] nextGeneration(double growth) {
    double[][] negated = Matrices.shifted(transitions.atGrowth(growth), -growth);
    LinearSolver solver =
        LinearSolver.of(Matrices.transpose(negated))
            .orElseThrow(
                () -> new AnalysisException("R0 is not defined: the matrix V is singular."));
    return Arrays.stream(newInfections.atGrowth(growth))
        .map(row -> Matrices.times(-1, solver.solve(row)))
        .toArray(double[][]::new);
  }
}
