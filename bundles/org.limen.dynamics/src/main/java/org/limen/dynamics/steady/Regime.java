package org.limen.dynamics.steady;

import java.util.Arrays;
import org.limen.dynamics.linear.Matrices;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.solver.Tolerance;

/**
 * A model at fixed parameters and conserved totals: all that a steady-state problem needs.
 *
 * @param reference a state with the wanted totals, which also says how large the states tend to be
 */
public record Regime(
    SteadyModel model, Rhythm rhythm, Totals totals, double[] reference, Progress progress) {
  /** Dense linear algebra on more unknowns than this takes many minutes. */
  private static final int MOST_DENSE = 2500;

  /** The least size of a state that began empty, as a share: a far district may hold 1e-100. */
  private static final double BARELY_REACHED = 1e-3;

  /** Fails if a matrix of this size is too large to write out. */
  static void requireDense(int unknowns) {
    if (unknowns > MOST_DENSE) {
      throw new AnalysisException(
          "This needs a full matrix of "
              + unknowns
              + " unknowns, and the limit is "
              + MOST_DENSE
              + ". They come from the states, and from delays that span many pulses.");
    }
  }

  /**
   * The equilibrium problem if nothing depends on time, or else the orbit over one common period.
   */
  public SteadyProblem problem() {
    return rhythm.kind() == Rhythm.Kind.CONSTANT
        ? new EquilibriumProblem(this)
        : orbitProblem(1, 0);
  }

  /**
   * The orbit over several common periods.
   *
   * @param refinement of the {@link HistoryMesh}, where there are delays
   */
  public SteadyProblem orbitProblem(int cycles, int refinement) {
    return orbitProblem(cycles, refinement, Propagator.TIGHT);
  }

  /** The same with another tolerance, for a search that only needs to come close. */
  public SteadyProblem orbitProblem(int cycles, int refinement, Tolerance accuracy) {
    return new OrbitProblem(this, cycles, refinement, accuracy);
  }

  /** The same, where runs that nobody watches fail once the allowance is spent. */
  public Regime within(Allowance allowance) {
    return new Regime(model, rhythm, totals, reference, allowance);
  }

  /** With the conserved totals, and the usual sizes, of another state. */
  public Regime around(double[] state) {
    return new Regime(model, rhythm, totals, state, progress);
  }

  public Propagator propagator(Tolerance tolerance) {
    return new Propagator(model.form(), rhythm.parameters(), tolerance, progress);
  }

  /**
   * So many steps of this model, as steps of a small one. Large ones get more time, not no steps.
   */
  public long work(long steps) {
    return steps * Math.clamp(reference.length / 10, 1, 30);
  }

  /** A size above zero for each state, from the reference and another state. */
  public double[] typical(double[] state) {
    double largest = Math.max(Matrices.largest(reference), Matrices.largest(state));
    double fallback = largest > 0 ? Math.min(largest, 1) : 1;
    double[] sizes = new double[state.length];
    Arrays.setAll(sizes, i -> Math.max(Math.abs(reference[i]), Math.abs(state[i])));
    Arrays.setAll(
        sizes,
        i ->
            sizes[i] == 0
                ? fallback
                : reference[i] == 0 ? Math.max(sizes[i], BARELY_REACHED * fallback) : sizes[i]);
    return sizes;
  }

  /** About the shortest time in which a state changes much, near this one. */
  public double fastestTimeScale(Past near) {
    double[] diagonal = new double[reference.length];
    model
        .slopes()
        .forEach(
            0,
            near.now(),
            rhythm.parameters(),
            (lag, row, column, value) -> diagonal[row] += row == column ? value : 0);
    double fastest = Matrices.largest(diagonal);
    return fastest > 0 && Double.isFinite(fastest) ? 1 / fastest : 1;
  }
}
