package org.limen.dynamics.steady;

import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;
import org.limen.model.AnalysisException;

/**
 * A steady-state problem as growth per head, for starts far from any solution. Dividing each
 * equation by its own state deflates the solutions at which that state is zero, which would
 * otherwise draw most starts (compare Farrell, Birkisson and Funke 2015). Steps are clipped and not
 * damped: a start that wanders often finds a solution, where one that must descend gets stuck.
 */
public final class PerCapita implements NonlinearSystem, Newton.Norm {
  private static final double LARGEST_FACTOR = 10;

  /** So many times its usual size, a state is on its way to infinity. */
  private static final double LOST = 1e12;

  /** So far below both its start and its usual size, a state is on its way to zero. */
  private static final double VANISHED = 1e-8;

  private final SteadyProblem problem;
  private final double[] first;
  private final int[] moving;
  private final int unknowns;
  private final boolean[] signed;
  private final double[] sizes;
  private final boolean geometric;

  /**
   * @param start its unknowns that are zero stay so
   * @param sizes a usual size of each state, above zero
   * @param geometric whether to step in the logarithms, which suits other models than plain steps
   */
  private PerCapita(
      SteadyProblem problem, Orthant orthant, double[] start, double[] sizes, boolean geometric) {
    this.problem = problem;
    this.geometric = geometric;
    unknowns = start.length;
    moving = IntStream.range(0, unknowns).filter(i -> start[i] != 0).toArray();
    this.sizes = Matrices.select(problem.sizes(sizes), moving);
    first = Matrices.select(start, moving);
    int[] owners = problem.owners();
    signed = new boolean[moving.length];
    for (int k = 0; k < moving.length; k++) {
      signed[k] = orthant.isSigned(owners[moving[k]]);
    }
  }

  /** A point close to a solution, within so many steps. */
  public static Optional<double[]> approach(
      SteadyProblem problem,
      Orthant orthant,
      double[] start,
      double[] sizes,
      boolean geometric,
      int steps) {
    PerCapita system = new PerCapita(problem, orthant, start, sizes, geometric);
    Newton.Rule wandering = new Newton.Rule(Double.POSITIVE_INFINITY, 0, Newton.CLOSE, steps);
    return new Newton(system, system)
        .solve(Matrices.select(start, system.moving), wandering)
        .map(close -> Matrices.spread(close.point(), system.moving, start.length));
  }

  @Override
  public double[] residual(double[] point) {
    return linearise(point).residual();
  }

  /** Each row is multiplied by its state again, which leaves the step as it is. */
  @Override
  public Linearisation linearise(double[] point) {
    Linearisation plain = problem.linearise(Matrices.spread(point, moving, unknowns));
    double[] change = Matrices.select(plain.residual(), moving);
    double[] diagonal = new double[point.length];
    for (int k = 0; k < point.length; k++) {
      if (!signed[k]) {
        diagonal[k] = -change[k] / point[k];
        if (problem.period() > 0 && change[k] > -point[k]) {
          change[k] = (point[k] + change[k]) * Math.log1p(change[k] / point[k]);
        }
      }
    }
    return new Linearisation(point, change, plain.slopes().select(moving).plusDiagonal(diagonal));
  }

  @Override
  public double size(double[] change, double[] from, double[] to) {
    return IntStream.range(0, change.length)
        .mapToDouble(k -> Math.abs(change[k] / unit(k, from[k])))
        .max()
        .orElse(0);
  }

  @Override
  public double[] moved(double[] point, double[] step) {
    double[] moved = new double[point.length];
    for (int k = 0; k < point.length; k++) {
      double share = -step[k] / unit(k, point[k]);
      double factor = geometric ? Math.exp(share) : 1 + share;
      moved[k] =
          signed[k]
              ? point[k] + Math.clamp(share, -1, 1) * unit(k, point[k])
              : point[k] * Math.clamp(factor, 1 / LARGEST_FACTOR, LARGEST_FACTOR);
      // Each step towards another face would cost a whole Jacobian, and that face has its own
      // search.
      boolean vanishes =
          problem.period() > 0 && !signed[k] && moved[k] < VANISHED * Math.min(sizes[k], first[k]);
      if (vanishes || !(Math.abs(moved[k]) < LOST * sizes[k])) {
        throw new AnalysisException("The search ran off to zero or infinity.");
      }
    }
    return moved;
  }

  private double unit(int unknown, double value) {
    return signed[unknown] ? Math.abs(value) + sizes[unknown] : value;
  }
}
