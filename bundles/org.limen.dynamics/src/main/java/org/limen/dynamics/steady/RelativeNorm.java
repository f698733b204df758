package org.limen.dynamics.steady;

import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;

/** Measures each unknown of a steady state against its own size. */
final class RelativeNorm implements Newton.Norm {

  private final double[] floors;
  private final boolean simulates;

  /**
   * @param typical a usual size of each state of the model, above zero
   */
  RelativeNorm(SteadyProblem problem, double[] typical) {
    floors = Matrices.times(Newton.FLOOR, problem.sizes(typical));
    simulates = problem.period() > 0;
  }

  @Override
  public double size(double[] change, double[] from, double[] to) {
    double most = 0;
    for (int i = 0; i < change.length; i++) {
      double scale = Math.max(Math.abs(from[i]), Math.abs(to[i])) + floors[i];
      most = Math.max(most, Math.abs(change[i]) / scale);
    }
    return most;
  }

  @Override
  public double[] rounded(double[] solution, double[] step) {
    double[] rounded = solution.clone();
    for (int i = 0; i < rounded.length; i++) {
      double size = Math.abs(solution[i]);
      if (size < Newton.CONVERGED * floors[i] && (size <= Math.abs(step[i]) || solution[i] < 0)) {
        rounded[i] = 0;
      }
    }
    return rounded;
  }

  /** Populations far below zero are nowhere near, and their runs can take very long to fail. */
  @Override
  public boolean strays(double[] guess, double[] point) {
    return simulates
        && IntStream.range(0, guess.length)
            .anyMatch(i -> guess[i] > 0 && point[i] < -Newton.NEARLY_LINEAR * guess[i] - floors[i]);
  }
}
