package org.limen.dynamics.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.CharacteristicRoots;
import org.limen.dynamics.linear.DelayedMatrix;
import org.limen.dynamics.linear.Jacobian;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.linear.SparseMatrix;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.solver.CompiledModel;

/** A state at which every rate is zero. */
public final class EquilibriumProblem implements SteadyProblem {
  /** With more unknowns than this, and no delays, the Jacobian is kept sparse. */
  private static final int MOST_DENSE = 200;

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
    double[] residual = residual(unknowns);
    if (!isSparse()) {
      return new Linearisation(unknowns, residual, delayedJacobian(unknowns).atGrowth(0));
    }
    List<Consumer<SparseMatrix.Entries>> found = new ArrayList<>();
    forEachSlope(
        unknowns,
        allUnknowns(),
        (lag, row, column, value) -> found.add(entries -> entries.accept(row, column, value)));
    SparseMatrix matrix =
        SparseMatrix.of(free.length, entries -> found.forEach(each -> each.accept(entries)));
    return new Linearisation(
        unknowns, residual, Jacobian.of(sizes(regime.typical(past(unknowns).now())), matrix));
  }

  @Override
  public Spectrum spectrum(Linearisation solution, int[] disturbed) {
    return new Spectrum(
        isSparse()
            ? solution.slopes().select(disturbed).eigenvalues()
            : CharacteristicRoots.rightmost(jacobian(solution.point(), disturbed)),
        0);
  }

  @Override
  public boolean isStable(Linearisation solution, int[] disturbed) {
    return isSparse() || disturbed.length == 0
        ? spectrum(solution, disturbed).isStable()
        : CharacteristicRoots.growthRate(jacobian(solution.point(), disturbed)) < 0;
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
    return jacobian(unknowns, allUnknowns());
  }

  private int[] allUnknowns() {
    return IntStream.range(0, free.length).toArray();
  }

  private boolean isSparse() {
    return free.length > MOST_DENSE && regime.model().form().delayedReads().isEmpty();
  }

  private DelayedMatrix jacobian(double[] unknowns, int[] chosen) {
    Regime.requireDense(chosen.length);
    DelayedMatrix reduced = new DelayedMatrix(chosen.length);
    forEachSlope(unknowns, chosen, reduced::add);
    return reduced;
  }

  /** A state that a total fixes falls as each other member of that total rises. */
  private void forEachSlope(double[] unknowns, int[] chosen, Slopes.Entries entries) {
    int[] states = Matrices.select(free, chosen);
    int[] place = new int[regime.reference().length];
    Arrays.fill(place, -1);
    IntStream.range(0, states.length).forEach(k -> place[states[k]] = k);
    double[][] weights = new double[place.length][];
    regime.totals().all().forEach(total -> weights[total.fixed()] = total.weights());
    Slopes.Entries reducing =
        (lag, row, column, value) -> {
          if (place[row] >= 0 && place[column] >= 0) {
            entries.accept(lag, place[row], place[column], value);
          }
          for (int k = 0; place[row] >= 0 && weights[column] != null && k < states.length; k++) {
            if (weights[column][states[k]] != 0) {
              entries.accept(lag, place[row], k, -weights[column][states[k]] * value);
            }
          }
        };
    regime
        .model()
        .slopes()
        .forEach(0, past(unknowns).now(), regime.rhythm().parameters(), reducing);
  }
}
