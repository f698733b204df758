package org.limen.dynamics.steady;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.CharacteristicRoots;
import org.limen.dynamics.linear.DelayedMatrix;
import org.limen.dynamics.linear.Matrices;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.solver.CompiledModel;

/** A state at which every rate is zero. */
public final class EquilibriumProblem implements SteadyProblem {
  private final Regime regime;
  private final int[] free;

  EquilibriumProblem(Regime regime) {
    this.regime = regime;
    free = regime.totals().free();
  }

  @Override
  public double period() {
    return 0;
  }

  @Override
  public double[] unknowns(Past past) {
    return Matrices.select(past.now(), free);
  }

  @Override
  public Past past(double[] unknowns) {
    return Past.constant(regime.totals().complete(unknowns, regime.reference()));
  }

  @Override
  public int[] owners() {
    return free.clone();
  }

  @Override
  public double[] residual(double[] unknowns) {
    regime.progress().checkCancelled();
    double[] rates = regime.model().rates(0, past(unknowns).now(), regime.rhythm().parameters());
    if (!Double.isFinite(Matrices.largest(rates))) {
      throw new AnalysisException("The equations are not defined at this state.");
    }
    return Matrices.select(rates, free);
  }

  @Override
  public Linearisation linearise(double[] unknowns) {
    return new Linearisation(unknowns, residual(unknowns), delayedJacobian(unknowns).atGrowth(0));
  }

  @Override
  public Spectrum spectrum(Linearisation solution, int[] disturbed) {
    return new Spectrum(CharacteristicRoots.rightmost(jacobian(solution.point(), disturbed)), 0);
  }

  @Override
  public double[] curvature(double[] unknowns, double[] change) {
    int states = regime.reference().length;
    double[] along = regime.totals().complete(change, new double[states]);
    double[] blocks = Arrays.copyOf(past(unknowns).now(), 3 * states);
    System.arraycopy(along, 0, blocks, states, states);
    System.arraycopy(along, 0, blocks, 2 * states, states);
    Model second = regime.model().secondTangent();
    double[] rates = new double[4 * states];
    CompiledModel.of(second)
        .rates()
        .evaluate(0, Slopes.steadyInput(second, blocks), regime.rhythm().parameters(), rates);
    return Matrices.select(Arrays.copyOfRange(rates, 3 * states, 4 * states), free);
  }

  /** The Jacobian in the unknowns, apart for each lag. */
  public DelayedMatrix delayedJacobian(double[] unknowns) {
    return jacobian(unknowns, IntStream.range(0, free.length).toArray());
  }

  private DelayedMatrix jacobian(double[] unknowns, int[] chosen) {
    DelayedMatrix reduced = new DelayedMatrix(chosen.length);
    DelayedMatrix full =
        regime.model().slopes().at(0, past(unknowns).now(), regime.rhythm().parameters());
    full.byLag()
        .forEach(
            (lag, matrix) -> {
              for (int i = 0; i < chosen.length; i++) {
                double[] row = matrix[free[chosen[i]]];
                for (int j = 0; j < chosen.length; j++) {
                  int state = free[chosen[j]];
                  double slope = row[state];
                  for (Totals.Total total : regime.totals().all()) {
                    slope -=
                        total.weights()[state] == 0
                            ? 0
                            : total.weights()[state] * row[total.fixed()];
                  }
                  reduced.add(lag, i, j, slope);
                }
              }
            });
    return reduced;
  }
}
