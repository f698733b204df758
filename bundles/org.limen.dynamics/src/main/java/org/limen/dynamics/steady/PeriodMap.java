package org.limen.dynamics.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Jacobian;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;
import org.limen.model.AnalysisException;
import org.limen.solver.Observer;
import org.limen.solver.Tolerance;

/**
 * The change of a state and its past over a stretch of time, with its derivatives from the
 * variational equation. Its vectors hold the free states, then the past on a {@link HistoryMesh}.
 */
public final class PeriodMap {
  /** Krylov methods keep some hundred vectors of this length. */
  private static final int MOST_UNKNOWNS = 200_000;

  /** With more unknowns than this, a few products cost less than the whole matrix. */
  private static final int MOST_WRITTEN_OUT = 60;

  /** Runs carry as many directions at once as keep them near this number of states. */
  private static final int STATES_PER_RUN = 100;

  private static final int MOST_DIRECTIONS = 8;
  private static final double DIFFERENCE_STEP = 1e-5;

  /** A state below this share of its typical size is stepped as if it were that large. */
  private static final double SMALLEST_STEPPED = 1e-3;

  /** With delays the multipliers crowd towards zero, and those below this belong to the mesh. */
  private static final double SMALLEST_MULTIPLIER = 0.05;

  private final Regime regime;
  private final Tolerance accuracy;
  private final int[] free;
  private final int states;
  private final HistoryMesh mesh;
  private final int[] owners;

  /** Makes an observer for each run of the variational equation. */
  @FunctionalInterface
  public interface Watch {
    /**
     * @param sizes of the disturbances in the blocks after the states, which go through the entries
     *     of the vector in turn
     */
    Observer of(double[] sizes);
  }

  public PeriodMap(Regime regime, int refinement, Tolerance accuracy) {
    this.regime = regime;
    this.accuracy = accuracy;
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

  /** For each entry of a vector, the state that it is a value of. */
  public int[] owners() {
    return owners.clone();
  }

  public double[] vector(Past past) {
    return block(past, 0);
  }

  public Past past(double[] vector) {
    return mesh.read(regime.totals().complete(vector, regime.reference()), vector);
  }

  /** Where the vector has come to after a time. */
  public Past image(double[] vector, double time, Observer observer) {
    return regime.propagator(accuracy).advance(past(vector), 0, time, observer);
  }

  /** Whether the variational equation holds, which does not see a jump that the state sets off. */
  public boolean isSmooth() {
    return !regime.model().switchesOnState() && owners.length > 0;
  }

  /** The change over a time, and its Jacobian. The map must be smooth. */
  public Linearisation linearise(double[] vector, double time, Watch watch) {
    Regime.requireDense(owners.length);
    Past start = past(vector);
    double[] scale = regime.typical(start.now());
    double[] sizes = Matrices.select(scale, owners);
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
      int beyond = Math.min(first + directions, owners.length);
      List<Past> blocks = new ArrayList<>(List.of(start));
      IntStream.range(first, first + directions)
          .forEach(column -> blocks.add(disturbance(column, sizes)));
      Observer observer = watch.of(Arrays.copyOfRange(sizes, first, beyond));
      end = propagator.advance(HistoryMesh.joined(blocks), 0, time, observer);
      for (int column = first; column < beyond; column++) {
        columns[column] =
            Matrices.times(1 / sizes[column], block(end, (column - first + 1) * states));
        columns[column][column] -= 1;
      }
    }
    return new Linearisation(
        vector, Matrices.plus(block(end, 0), -1, vector), Matrices.transpose(columns));
  }

  /** The same with nobody watching, so that a large Jacobian need not be written out. */
  public Linearisation linearise(double[] vector, double time) {
    Supplier<Linearisation> dense = () -> linearise(vector, time, sizes -> Observer.NONE);
    if (owners.length <= MOST_WRITTEN_OUT) {
      return dense.get();
    }
    Past start = past(vector);
    double[] typical = regime.typical(start.now());
    // Between districts of very different scale, the products' error would pass for growth.
    double least = SMALLEST_STEPPED * Matrices.largest(typical);
    double[] scale = Arrays.stream(typical).map(size -> Math.max(size, least)).toArray();
    double[] sizes = Matrices.select(scale, owners);
    Propagator propagator =
        new Propagator(
            regime.model().tangent(1),
            regime.rhythm().parameters(),
            tolerance(scale, 1),
            regime.progress());
    UnaryOperator<double[]> action =
        change -> {
          double size =
              IntStream.range(0, sizes.length)
                  .mapToDouble(i -> Math.abs(change[i]) / sizes[i])
                  .max()
                  .orElseThrow();
          if (!(size > 0 && Double.isFinite(size))) {
            return change;
          }
          Past both =
              HistoryMesh.joined(List.of(start, changeOf(Matrices.times(1 / size, change))));
          return Matrices.plus(
              Matrices.times(size, block(propagator.advance(both, 0, time), states)), -1, change);
        };
    double[] residual = Matrices.plus(vector(image(vector, time, Observer.NONE)), -1, vector);
    return new Linearisation(
        vector, residual, Jacobian.of(sizes, action, () -> dense.get().jacobian()));
  }

  /** For a map that is not smooth. One-sided, since a state at zero cannot be lowered. */
  public static Linearisation byDifferences(
      SteadyProblem problem, double[] unknowns, Regime regime) {
    Regime.requireDense(unknowns.length);
    double[] residual = problem.residual(unknowns);
    double[] sizes = problem.sizes(regime.typical(problem.past(unknowns).now()));
    double[][] columns = new double[unknowns.length][];
    for (int column = 0; column < columns.length; column++) {
      double step =
          DIFFERENCE_STEP * Math.max(Math.abs(unknowns[column]), SMALLEST_STEPPED * sizes[column]);
      double[] moved = unknowns.clone();
      moved[column] += step;
      double[] near = Matrices.plus(problem.residual(moved), -1, residual);
      moved[column] += step;
      double[] far = Matrices.plus(problem.residual(moved), -1, residual);
      columns[column] = Matrices.times(2 / step, Matrices.plus(near, -0.25, far));
    }
    return new Linearisation(unknowns, residual, Matrices.transpose(columns));
  }

  /**
   * The multipliers that are the model's, and not the mesh's.
   *
   * @param removed how many have been left out already
   */
  public Spectrum meaningful(Spectrum all, int removed) {
    long large = all.values().stream().filter(value -> value.abs() > SMALLEST_MULTIPLIER).count();
    long count = Math.max(Math.max(1, free.length - removed), large);
    return new Spectrum(all.values().stream().limit(count).toList(), all.period());
  }

  /** The second derivative of the image along a change of the vector. */
  public double[] curvature(double[] vector, double[] change, double time) {
    Past start = past(vector);
    Past along = changeOf(change);
    Past blocks =
        HistoryMesh.joined(List.of(start, along, along, changeOf(new double[owners.length])));
    Propagator propagator =
        new Propagator(
            regime.model().secondTangent(),
            regime.rhythm().parameters(),
            tolerance(regime.typical(start.now()), 3),
            regime.progress());
    return block(propagator.advance(blocks, 0, time), 3 * states);
  }

  /** The change of a state and its past that a change of the vector stands for. */
  private Past changeOf(double[] change) {
    return mesh.read(regime.totals().complete(change, new double[states]), change);
  }

  private double[] block(Past past, int offset) {
    double[] present =
        Matrices.select(Arrays.copyOfRange(past.now(), offset, offset + states), free);
    return mesh.write(present, past, offset);
  }

  /** A change of one entry by its typical size; none for a column past the last. */
  private Past disturbance(int column, double[] sizes) {
    double[] change = new double[owners.length];
    if (column < owners.length) {
      change[column] = sizes[column];
    }
    return changeOf(change);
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
}
