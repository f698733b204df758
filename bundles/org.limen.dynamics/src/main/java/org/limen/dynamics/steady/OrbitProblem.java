package org.limen.dynamics.steady;

import java.util.Arrays;
import org.limen.dynamics.linear.Jacobian;
import org.limen.dynamics.linear.Matrices;
import org.limen.model.AnalysisException;
import org.limen.solver.Observer;
import org.limen.solver.Tolerance;

/** A fixed point of the map over a whole number of periods of the pulses and seasons. */
final class OrbitProblem implements SteadyProblem {
  private final Regime regime;
  private final PeriodMap map;
  private final double period;

  OrbitProblem(Regime regime, int cycles, int refinement, Tolerance accuracy) {
    if (regime.rhythm().kind() != Rhythm.Kind.PERIODIC) {
      throw new AnalysisException(
          "The model's pulses and seasons have no common period, so it has no periodic orbit.");
    }
    this.regime = regime;
    map = new PeriodMap(regime, refinement, accuracy);
    period = cycles * regime.rhythm().period();
  }

  @Override
  public double period() {
    return period;
  }

  @Override
  public double[] unknowns(Past past) {
    return map.vector(past);
  }

  @Override
  public Past past(double[] unknowns) {
    return map.past(unknowns);
  }

  @Override
  public int[] owners() {
    return map.owners();
  }

  @Override
  public double[] residual(double[] unknowns) {
    return Matrices.plus(map.vector(map.image(unknowns, period, Observer.NONE)), -1, unknowns);
  }

  @Override
  public Linearisation linearise(double[] unknowns) {
    return map.isSmooth()
        ? map.linearise(unknowns, period)
        : PeriodMap.byDifferences(this, unknowns, regime);
  }

  @Override
  public Spectrum spectrum(Linearisation solution, int[] disturbed) {
    return map.meaningful(new Spectrum(monodromy(solution, disturbed).eigenvalues(), period), 0);
  }

  @Override
  public boolean isStable(Linearisation solution, int[] disturbed) {
    return monodromy(solution, disturbed).contracts();
  }

  private static Jacobian monodromy(Linearisation solution, int[] disturbed) {
    double[] ones = new double[disturbed.length];
    Arrays.fill(ones, 1);
    return solution.slopes().select(disturbed).plusDiagonal(ones);
  }

  @Override
  public double[] curvature(double[] unknowns, double[] change) {
    return map.curvature(unknowns, change, period);
  }
}
