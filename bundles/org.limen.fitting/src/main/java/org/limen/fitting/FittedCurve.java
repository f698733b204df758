package org.limen.fitting;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * What a model expects of the observations, and how they scatter about that.
 *
 * @param expected one for each observation, reported or not
 * @param scatter of each block, as {@link ErrorModel} defines it
 */
public record FittedCurve(FitProblem problem, double[] expected, double[] scatter) {

  /** The deviance residual of each observation; NaN where there is none. */
  public double[] residuals() {
    double[] residuals = new double[expected.length];
    Arrays.fill(residuals, Double.NaN);
    List<FitProblem.Block> blocks = problem.blocks();
    for (int block = 0; block < blocks.size(); block++) {
      ErrorModel errors = blocks.get(block).errors();
      for (int i : blocks.get(block).observations()) {
        residuals[i] =
            errors.residual(
                problem.counts()[i],
                errors == ErrorModel.LEAST_SQUARES
                    ? expected[i]
                    : Math.max(expected[i], Likelihood.LEAST_MEAN),
                scatter[block]);
      }
    }
    return residuals;
  }

  /** For each observation of a series, the value that is not exceeded with this probability. */
  public double[] quantiles(int series, double probability) {
    int block = problem.blockOf(series);
    ErrorModel errors = problem.blocks().get(block).errors();
    return Arrays.stream(problem.part(expected, series))
        .map(
            mean ->
                mean > 0 ? Math.max(0, errors.quantile(probability, mean, scatter[block])) : mean)
        .toArray();
  }

  /** Random observations of a series. */
  public double[] simulated(int series, RandomGenerator random) {
    int block = problem.blockOf(series);
    ErrorModel errors = problem.blocks().get(block).errors();
    return Arrays.stream(problem.part(expected, series))
        .map(mean -> errors.draw(mean, scatter[block], random))
        .toArray();
  }
}
