package org.limen.dynamics.steady;

import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.LinearSolver;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;
import org.limen.model.AnalysisException;

/**
 * Newton's method on the growth per head, for starts far from any solution. Dividing each equation
 * by its own state deflates the solutions at which that state is zero, which would otherwise draw
 * most starts (compare Farrell, Birkisson and Funke 2015). Steps are clipped and not damped: a
 * start that wanders often finds a solution, where one that must descend gets stuck.
 */
public final class PerCapitaNewton {

  private static final double LARGEST_FACTOR = 10;
  private static final double CLOSE = 1e-4;
  private static final double LOST = 1e12;

  private final SteadyProblem problem;
  private final Orthant orthant;
  private final int[] owners;
  private final double[] sizes;

  /**
   * @param sizes a usual size of each state, above zero
   */
  public PerCapitaNewton(SteadyProblem problem, Orthant orthant, double[] sizes) {
    this.problem = problem;
    this.orthant = orthant;
    owners = problem.owners();
    this.sizes = Matrices.select(sizes, owners);
  }

  /**
   * A point close to a solution. Unknowns that start at zero stay there.
   *
   * @param geometric whether to step in the logarithms, which suits other models than plain steps
   * @throws AnalysisException if it comes to where the model is not defined
   */
  public Optional<double[]> approach(double[] start, boolean geometric, int iterations) {
    double[] point = start.clone();
    int[] moving = IntStream.range(0, point.length).filter(i -> start[i] != 0).toArray();
    for (int iteration = 0; iteration < iterations; iteration++) {
      Linearisation here = problem.linearise(point);
      if (Matrices.largest(Matrices.select(here.residual(), moving)) == 0) {
        return Optional.of(point);
      }
      Optional<double[]> shares = step(here, moving);
      if (shares.isEmpty()) {
        return Optional.empty();
      }
      for (int k = 0; k < moving.length; k++) {
        int i = moving[k];
        point[i] = moved(i, point[i], shares.get()[k], geometric);
        if (!(Math.abs(point[i]) < LOST * sizes[i])) {
          return Optional.empty();
        }
      }
      if (Matrices.largest(shares.get()) < CLOSE) {
        return Optional.of(point);
      }
    }
    return Optional.empty();
  }

  /** The Newton step, as a share of each moving unknown. */
  private Optional<double[]> step(Linearisation here, int[] moving) {
    double[][] matrix = Matrices.select(here.jacobian(), moving);
    double[] target = new double[moving.length];
    for (int k = 0; k < moving.length; k++) {
      double value = here.point()[moving[k]];
      double change = here.residual()[moving[k]];
      target[k] = -change;
      if (!orthant.isSigned(owners[moving[k]])) {
        matrix[k][k] -= change / value;
        if (problem.period() > 0 && change > -value) {
          target[k] = -(value + change) * Math.log1p(change / value);
        }
      }
      for (int column = 0; column < moving.length; column++) {
        matrix[k][column] *= unit(moving[column], here.point()[moving[column]]);
      }
    }
    return LinearSolver.of(matrix).map(solver -> solver.solve(target));
  }

  private double unit(int unknown, double value) {
    return orthant.isSigned(owners[unknown]) ? Math.abs(value) + sizes[unknown] : value;
  }

  private double moved(int unknown, double value, double share, boolean geometric) {
    if (Double.isNaN(share)) {
      return share;
    }
    if (orthant.isSigned(owners[unknown])) {
      return value + Math.clamp(share, -1, 1) * unit(unknown, value);
    }
    double factor = geometric ? Math.exp(share) : 1 + share;
    return value * Math.clamp(factor, 1 / LARGEST_FACTOR, LARGEST_FACTOR);
  }
}
