package org.limen.threshold.steady;

import java.util.Optional;
import org.limen.model.AnalysisException;
import org.limen.threshold.linear.LinearSolver;
import org.limen.threshold.linear.Matrices;
import org.limen.threshold.steady.SteadyProblem.Linearisation;

/** Newton's method for steady states, damped by the natural monotonicity test (Deuflhard 2004). */
public final class Newton {
  private static final int MOST_ITERATIONS = 60;
  private static final int MOST_HALVINGS = 8;
  private static final double CONVERGED = 1e-10;

  /**
   * A step this small that no longer shrinks is the integrator's error, magnified by a slow mode.
   */
  private static final double NOISE = 1e-7;

  /** Below this share of its typical size, a state is measured absolutely. */
  private static final double FLOOR = 1e-6;

  private final SteadyProblem problem;
  private final double[] typical;

  /**
   * @param typical a usual size of each state of the model, above zero
   */
  public Newton(SteadyProblem problem, double[] typical) {
    this.problem = problem;
    this.typical = Matrices.select(typical, problem.owners());
  }

  /** The solution that a guess leads to, if it converges. */
  public Optional<Linearisation> solve(double[] guess) {
    return iterate(guess, 1, MOST_HALVINGS);
  }

  /** The solution only if the problem is nearly linear from the guess to it. Gives up quickly. */
  public Optional<Linearisation> solveNearby(double[] guess) {
    return iterate(guess, 0.2, 0).filter(solution -> isLinearBetween(solution, guess));
  }

  /** The largest change, each entry measured against the two points that it lies between. */
  public double size(double[] change, double[] from, double[] to) {
    double most = 0;
    for (int i = 0; i < change.length; i++) {
      double scale = Math.max(Math.abs(from[i]), Math.abs(to[i])) + FLOOR * typical[i];
      most = Math.max(most, Math.abs(change[i]) / scale);
    }
    return most;
  }

  private Optional<Linearisation> iterate(double[] guess, double contraction, int halvings) {
    Optional<Linearisation> current = linearise(guess);
    for (int iteration = 0; iteration < MOST_ITERATIONS && current.isPresent(); iteration++) {
      Linearisation here = current.get();
      if (Matrices.largest(here.residual()) == 0) {
        return current;
      }
      Optional<LinearSolver> solver = LinearSolver.of(here.jacobian());
      if (solver.isEmpty()) {
        return Optional.empty();
      }
      double[] step = solver.get().solve(here.residual());
      double[] target = Matrices.plus(here.point(), -1, step);
      double length = size(step, here.point(), target);
      if (length < CONVERGED) {
        return Optional.of(finished(here, step, target));
      }
      current = Optional.empty();
      for (int halving = 0; halving <= halvings && current.isEmpty(); halving++) {
        double share = Math.scalb(1.0, -halving);
        double allowed = length * Math.min(contraction, 1 - share / 4);
        current =
            linearise(Matrices.plus(here.point(), -share, step))
                .filter(
                    next ->
                        size(solver.get().solve(next.residual()), here.point(), target) <= allowed);
        if (current.isEmpty() && length < NOISE) {
          return Optional.of(finished(here, step, target));
        }
      }
    }
    return Optional.empty();
  }

  /** Takes the last step, and makes an exact zero of what is only rounding error. */
  private Linearisation finished(Linearisation last, double[] step, double[] target) {
    for (int i = 0; i < target.length; i++) {
      double size = Math.abs(target[i]);
      if (size < CONVERGED * FLOOR * typical[i] && (size <= Math.abs(step[i]) || target[i] < 0)) {
        target[i] = 0;
      }
    }
    return new Linearisation(target, last.residual(), last.jacobian());
  }

  /** Guards against a long step that happens to land near another attractor. */
  private boolean isLinearBetween(Linearisation solution, double[] guess) {
    double[] half = Matrices.times(0.5, Matrices.plus(guess, -1, solution.point()));
    double distance = size(half, guess, solution.point());
    if (distance < 1e-3) {
      return true;
    }
    try {
      double[] residual = problem.residual(Matrices.plus(solution.point(), 1, half));
      return LinearSolver.of(solution.jacobian())
          .filter(
              solver ->
                  size(Matrices.plus(solver.solve(residual), -1, half), guess, solution.point())
                      < 0.2 * distance)
          .isPresent();
    } catch (AnalysisException undefinedThere) {
      return false;
    }
  }

  private Optional<Linearisation> linearise(double[] point) {
    try {
      return Optional.of(problem.linearise(point));
    } catch (AnalysisException undefinedThere) {
      return Optional.empty();
    }
  }
}
