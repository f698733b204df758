package org.limen.surveillance.rt;

import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Carries an R from the renewal equation over to a model, through the growth rate that it implies.
 * Daily weights only approximate the model's generation time; this takes out their error.
 */
public record EquivalentGrowth(SerialInterval.Tabulated daily, GrowthToR model) {
  /** Rates beyond this, in units of one over the mean interval, are extrapolated. */
  private static final double WIDEST = 8;

  public EquivalentGrowth(SerialInterval interval, GrowthToR model) {
    this(SerialInterval.Tabulated.of(1, interval.weights()), model);
  }

  /** The model's R at the rate of growth that the weights give this one. */
  public double carry(double renewalR) {
    double high = WIDEST / daily.meanDays();
    double low = -Math.min(high, 500.0 / daily.probabilities().size());
    double target =
        Math.clamp(renewalR, daily.reproductionNumber(low), daily.reproductionNumber(high));
    double rate =
        new BrentSolver(1e-12)
            .solve(200, r -> Math.log(daily.reproductionNumber(r) / target), low, high, 0);
    return model.reproductionNumber(rate) * renewalR / target;
  }
}
