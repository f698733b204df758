package org.limen.fitting;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.model.Values;

/**
 * A finished fit.
 *
 * @param values the model with the fitted values
 * @param estimates one for each unknown, in order
 * @param derived the function that was asked for, if it exists at the fitted values
 * @param expected the expected count of each period
 * @param scatter as {@link ErrorModel} defines it
 * @param cutOff the deviance at the ends of the intervals
 * @param correlation between the unknowns, from the curvature at the best fit
 */
public record Fit(
    FitProblem problem,
    Values values,
    List<Estimate> estimates,
    Optional<Estimate> derived,
    double[] expected,
    double scatter,
    double logLikelihood,
    double cutOff,
    double[][] correlation,
    Search search) {

  /**
   * How the search went.
   *
   * @param agreeing how many starts ended as well as the best
   */
  public record Search(int starts, int agreeing) {}

  /** Akaike's criterion, by which fits to the same counts with the same kind of errors compare. */
  public double aic() {
    return 2
        * (estimates.size() + (problem.errors() == ErrorModel.POISSON ? 0 : 1) - logLikelihood);
  }

  /** The deviance residual of each period; NaN where there is no count. */
  public double[] residuals() {
    double[] counts = problem.counts();
    return IntStream.range(0, counts.length)
        .mapToDouble(
            i ->
                Double.isNaN(counts[i])
                    ? Double.NaN
                    : problem
                        .errors()
                        .residual(counts[i], Math.max(expected[i], Likelihood.LEAST_MEAN), scatter))
        .toArray();
  }
}
