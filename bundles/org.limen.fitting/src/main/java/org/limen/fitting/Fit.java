package org.limen.fitting;

import java.util.List;
import java.util.Optional;
import org.limen.model.Values;

/**
 * A finished fit.
 *
 * @param numbers the fitted value of each unknown
 * @param estimates one for each unknown but the steps of a random walk, in order
 * @param derived the function that was asked for, if it exists at the fitted values
 * @param cutOff the deviance at the ends of the intervals
 * @param correlation between the unknowns, from the curvature at the best fit
 */
public record Fit(
    FittedCurve curve,
    double[] numbers,
    List<Estimate> estimates,
    Optional<Estimate> derived,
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

  public FitProblem problem() {
    return curve.problem();
  }

  /** The model with the fitted values. */
  public Values values() {
    return problem().valuesWith(numbers);
  }

  /** Akaike's criterion, by which fits to the same counts with the same kind of errors compare. */
  public double aic() {
    long scatters =
        problem().blocks().stream().filter(block -> block.errors() != ErrorModel.POISSON).count();
    return 2 * (numbers.length + scatters - logLikelihood);
  }
}
