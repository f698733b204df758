package org.limen.dynamics.steady;

import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.LinearSolver;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;
import org.limen.model.AnalysisException;

/** Newton's method for steady states, damped by the natural monotonicity test (Deuflhard 2004). */
public final class Newton {
  private static final int MOST_ITERATIONS = 60;
  private static final int MOST_HALVINGS = 8;
  private static final double CONVERGED = 1e-10;
  private static final double CLOSE = 1e-4;
  private static final double POLISH_CONTRACTION = 0.01;

  /**
   * A step this small that no longer shrinks is the integrator's error, magnified by a slow mode.
   */
  private static final double NOISE = 1e-7;

  /** Below this share of its typical size, a state is measured absolutely. */
  private static final double FLOOR = 1e-6;

  private static final double NEARLY_LINEAR = 0.2;
  private static final double ARRIVED = 1e-3;
  private static final int MOST_STRIDES = 120;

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
    return iterate(guess, 1, MOST_HALVINGS, CONVERGED);
  }

  /** The solution only if every step is a full one, and converges fast. Gives up quickly. */
  Optional<Linearisation> solveNearby(double[] guess) {
    return iterate(guess, NEARLY_LINEAR, 0, CONVERGED);
  }

  /** The same, but only close enough for {@link #polish} to finish. */
  Optional<Linearisation> approachNearby(double[] guess) {
    return iterate(guess, NEARLY_LINEAR, 0, CLOSE);
  }

  /**
   * Finishes what a rougher form of the problem began, with its Jacobian as long as that serves.
   */
  Optional<Linearisation> polish(Linearisation rough) {
    Optional<LinearSolver> solver =
        rough.point().length == 0 ? Optional.empty() : LinearSolver.of(rough.jacobian());
    double[] point = rough.point();
    double allowed = 10 * CLOSE;
    while (solver.isPresent()) {
      Optional<double[]> residual = residual(point);
      if (residual.isEmpty()) {
        return Optional.empty();
      }
      double[] step = solver.get().solve(residual.get());
      double[] target = Matrices.plus(point, -1, step);
      double length = size(step, point, target);
      // Unless a slow mode magnifies it, the Jacobian's error leaves a ten-thousandth of the step.
      if (length < CONVERGED
          || length < NOISE && length < 10 * size(residual.get(), point, target)) {
        return Optional.of(
            finished(new Linearisation(point, residual.get(), rough.jacobian()), step, target));
      }
      if (!(length < allowed)) {
        break;
      }
      point = target;
      allowed = POLISH_CONTRACTION * length;
    }
    return solveNearby(point);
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

  private Optional<Linearisation> iterate(
      double[] guess, double contraction, int halvings, double goal) {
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
      if (length < goal) {
        return Optional.of(finished(here, step, target));
      }
      current = Optional.empty();
      for (int halving = 0; halving <= halvings && current.isEmpty(); halving++) {
        double share = Math.scalb(1.0, -halving);
        double allowed = length * Math.min(contraction, 1 - share / 4);
        double[] trial = Matrices.plus(here.point(), -share, step);
        if (halvings == 0 && length > NOISE && changesSign(guess, trial)) {
          return Optional.empty();
        }
        current =
            residual(trial)
                .filter(next -> size(solver.get().solve(next), here.point(), target) <= allowed)
                .flatMap(accepted -> linearise(trial));
        if (current.isEmpty() && length < NOISE) {
          return Optional.of(finished(here, step, target));
        }
      }
    }
    return Optional.empty();
  }

  /** Populations far below zero are nowhere near, and their runs can take very long to fail. */
  private boolean changesSign(double[] guess, double[] trial) {
    return problem.period() > 0
        && IntStream.range(0, guess.length)
            .anyMatch(
                i -> guess[i] > 0 && trial[i] < -NEARLY_LINEAR * guess[i] - FLOOR * typical[i]);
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

  /**
   * Whether the problem is nearly linear all along the way that a start would take to a stable
   * solution. That way can swing far from the straight line, as when infected vectors first infect
   * the hosts, and a start that is linear on the line alone may end on another attractor.
   *
   * @param present the unknowns in which the solution is stable; the others stay as they are
   */
  boolean isLinearOnTheWay(Linearisation solution, double[] start, int[] present) {
    double[] away = Matrices.plus(start, -1, solution.point());
    if (size(away, start, solution.point()) < ARRIVED) {
      return true;
    }
    Optional<LinearSolver> solver = LinearSolver.of(solution.jacobian());
    LinearCourse course = new LinearCourse(solution, problem.period() > 0, present, start);
    away = Matrices.times(0.5, away);
    for (int stride = 0; stride < MOST_STRIDES && solver.isPresent(); stride++) {
      double[] point = Matrices.plus(solution.point(), 1, away);
      double distance = size(away, point, solution.point());
      if (distance < ARRIVED && stride > 0) {
        return true;
      }
      double[] predicted = away;
      if (residual(point)
          .map(found -> Matrices.plus(solver.get().solve(found), -1, predicted))
          .filter(error -> size(error, point, solution.point()) < NEARLY_LINEAR * distance)
          .isEmpty()) {
        return false;
      }
      away = course.next(start.length);
    }
    return false;
  }

  private Optional<double[]> residual(double[] point) {
    try {
      return Optional.of(problem.residual(point));
    } catch (AnalysisException undefinedThere) {
      return Optional.empty();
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
