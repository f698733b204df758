package org.limen.dynamics.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Eigenvalues;
import org.limen.dynamics.linear.Matrices;
import org.limen.model.AnalysisException;
import org.limen.solver.Tolerance;

/**
 * A fixed point of the period map. Its Jacobian, the monodromy matrix, comes from the variational
 * equation.
 */
final class OrbitProblem implements SteadyProblem {
  private static final int MOST_UNKNOWNS = 2500;

  /** Runs carry as many directions at once as keep them near this number of states. */
  private static final int STATES_PER_RUN = 100;

  private static final int MOST_DIRECTIONS = 8;
  private static final double DIFFERENCE_STEP = 1e-5;

  private final Regime regime;
  private final Tolerance accuracy;
  private final double period;
  private final int[] free;
  private final int states;
  private final HistoryMesh mesh;
  private final int[] owners;

  OrbitProblem(Regime regime, int cycles, int refinement, Tolerance accuracy) {
    if (regime.rhythm().kind() != Rhythm.Kind.PERIODIC) {
      throw new AnalysisException(
          "The model's pulses and seasons have no common period, so it has no periodic orbit.");
    }
    this.regime = regime;
    this.accuracy = accuracy;
    period = cycles * regime.rhythm().period();
    free = regime.totals().free();
    states = regime.reference().length;
    mesh = new HistoryMesh(regime.model().form(), regime.rhythm(), 0, refinement);
    if (free.length + mesh.size() > MOST_UNKNOWNS) {
      throw new AnalysisException(
          "The delays span too many pulses to solve for an orbit: it would take "
              + (free.length + mesh.size())
              + " unknowns, and the limit is "
              + MOST_UNKNOWNS
              + ".");
    }
    owners = new int[free.length + mesh.size()];
    Arrays.setAll(owners, i -> i < free.length ? free[i] : mesh.owner(i - free.length));
  }

  @Override
  public double period() {
    return period;
  }

  @Override
  public double[] unknowns(Past past) {
    return block(past, 0);
  }

  @Override
  public Past past(double[] unknowns) {
    return mesh.read(regime.totals().complete(unknowns, regime.reference()), unknowns);
  }

  @Override
  public int[] owners() {
    return owners.clone();
  }

  @Override
  public double[] residual(double[] unknowns) {
    Past end = regime.propagator(accuracy).advance(past(unknowns), 0, period);
    return Matrices.plus(unknowns(end), -1, unknowns);
  }

  @Override
  public Linearisation linearise(double[] unknowns) {
    if (regime.model().switchesOnState() || owners.length == 0) {
      return byDifferences(unknowns);
    }
    Past start = past(unknowns);
    double[] scale = regime.typical(start.now());
    int wanted = mesh.size() > 0 ? MOST_DIRECTIONS : Math.min(states, MOST_DIRECTIONS);
    int directions = Math.clamp(STATES_PER_RUN / states, 1, wanted);
    Propagator propagator =
        new Propagator(
            regime.model().tangent(directions),
            regime.rhythm().parameters(),
            tolerance(scale, directions),
            regime.progress());
    double[][] columns = new double[owners.length][];
    Past end = start;
    for (int first = 0; first < owners.length; first += directions) {
      List<Past> blocks = new ArrayList<>(List.of(start));
      IntStream.range(first, first + directions)
          .forEach(column -> blocks.add(disturbance(column, scale)));
      end = propagator.advance(HistoryMesh.joined(blocks), 0, period);
      for (int column = first; column < Math.min(first + directions, owners.length); column++) {
        columns[column] =
            Matrices.times(1 / scale[owners[column]], block(end, (column - first + 1) * states));
        columns[column][column] -= 1;
      }
    }
    return new Linearisation(
        unknowns, Matrices.plus(block(end, 0), -1, unknowns), Matrices.transpose(columns));
  }

  @Override
  public Spectrum spectrum(Linearisation solution, int[] disturbed) {
    double[][] monodromy = Matrices.shifted(Matrices.select(solution.jacobian(), disturbed), 1);
    Spectrum all = new Spectrum(Eigenvalues.of(monodromy), period);
    // With delays the multipliers crowd towards zero, and the small ones belong to the mesh.
    long meaningful =
        Math.max(free.length, all.values().stream().filter(value -> value.abs() > 0.05).count());
    return new Spectrum(all.values().stream().limit(meaningful).toList(), period);
  }

  @Override
  public double[] curvature(double[] unknowns, double[] change) {
    Past start = past(unknowns);
    Past along = changeOf(change);
    Past blocks =
        HistoryMesh.joined(List.of(start, along, along, changeOf(new double[owners.length])));
    Propagator propagator =
        new Propagator(
            regime.model().secondTangent(),
            regime.rhythm().parameters(),
            tolerance(regime.typical(start.now()), 3),
            regime.progress());
    return block(propagator.advance(blocks, 0, period), 3 * states);
  }

  private double[] block(Past past, int offset) {
    double[] present =
        Matrices.select(Arrays.copyOfRange(past.now(), offset, offset + states), free);
    return mesh.write(present, past, offset);
  }

  /** A change of one unknown by its typical size; none for a column past the last. */
  private Past disturbance(int column, double[] scale) {
    double[] change = new double[owners.length];
    if (column < owners.length) {
      change[column] = scale[owners[column]];
    }
    return changeOf(change);
  }

  private Past changeOf(double[] change) {
    return mesh.read(regime.totals().complete(change, new double[states]), change);
  }

  /**
   * The disturbances pass through zero and fade, so they are measured against the states' sizes.
   */
  private Tolerance tolerance(double[] scale, int directions) {
    double[] absolute = new double[scale.length * (directions + 1)];
    Arrays.setAll(
        absolute, i -> i < scale.length ? 0 : 10 * accuracy.relative() * scale[i % scale.length]);
    return new Tolerance(accuracy.relative(), absolute);
  }

  /** One-sided and of second order, since a state at zero cannot be lowered. */
  private Linearisation byDifferences(double[] unknowns) {
    double[] residual = residual(unknowns);
    double[] scale = regime.typical(past(unknowns).now());
    double[][] columns = new double[owners.length][];
    for (int column = 0; column < owners.length; column++) {
      double step =
          DIFFERENCE_STEP * Math.max(Math.abs(unknowns[column]), 1e-3 * scale[owners[column]]);
      double[] moved = unknowns.clone();
      moved[column] += step;
      double[] near = Matrices.plus(residual(moved), -1, residual);
      moved[column] += step;
      double[] far = Matrices.plus(residual(moved), -1, residual);
      columns[column] = Matrices.times(2 / step, Matrices.plus(near, -0.25, far));
    }
    return new Linearisation(unknowns, residual, Matrices.transpose(columns));
  }
}
