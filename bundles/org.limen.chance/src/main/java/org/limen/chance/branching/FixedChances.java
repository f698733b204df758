package org.limen.chance.branching;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Jacobian;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Newton;
import org.limen.dynamics.steady.NonlinearSystem;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;

/**
 * The chances that a period, or an instant of a constant background, leaves as they are. Zero is
 * always such; but the equations are concave, so Newton's method from 1 falls to the greatest.
 */
final class FixedChances implements NonlinearSystem {
  /** With more kinds, a Jacobian costs more sweeps than its products do. */
  private static final int MOST_WRITTEN_OUT = 30;

  /** The step of a central difference, which leaves an error of about 1e-10. */
  private static final double NUDGE = 1e-5;

  /** Near the threshold each iteration only halves the chances, down to about 1e-15. */
  private static final int MOST_ITERATIONS = 80;

  /** A chance below this is as good as none. */
  static final double NEGLIGIBLE = 1e-12;

  private static final double SOLVED = 1e-9;

  private final UnaryOperator<double[]> change;

  /**
   * @param change what a period, or a unit of time, adds to the chances
   */
  FixedChances(UnaryOperator<double[]> change) {
    this.change = change;
  }

  Optional<double[]> below(double[] guess) {
    Newton.Norm norm =
        (step, from, to) ->
            Matrices.largest(step) / Math.max(Matrices.largest(to), NEGLIGIBLE / SOLVED);
    return new Newton(this, norm)
        .solve(guess, new Newton.Rule(Double.POSITIVE_INFINITY, 0, SOLVED, MOST_ITERATIONS))
        .map(Linearisation::point);
  }

  @Override
  public double[] residual(double[] chances) {
    return change.apply(chances);
  }

  @Override
  public Linearisation linearise(double[] chances) {
    int size = chances.length;
    UnaryOperator<double[]> action = direction -> along(chances, direction);
    Supplier<double[][]> rows =
        () ->
            Matrices.transpose(
                IntStream.range(0, size)
                    .mapToObj(
                        kind ->
                            action.apply(Matrices.spread(new double[] {1}, new int[] {kind}, size)))
                    .toArray(double[][]::new));
    double[] scale = DoubleStream.generate(() -> 1).limit(size).toArray();
    return new Linearisation(
        chances,
        residual(chances),
        size <= MOST_WRITTEN_OUT ? Jacobian.of(rows.get()) : Jacobian.of(scale, action, rows));
  }

  private double[] along(double[] chances, double[] direction) {
    double length = Matrices.largest(direction);
    if (length == 0) {
      return direction;
    }
    double step = NUDGE / length;
    double[] ahead = residual(Matrices.plus(chances, step, direction));
    double[] behind = residual(Matrices.plus(chances, -step, direction));
    double[] slope = new double[ahead.length];
    Arrays.setAll(slope, i -> (ahead[i] - behind[i]) / (2 * step));
    return slope;
  }
}
