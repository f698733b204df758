package org.limen.planning.optimiser;

import org.limen.planning.optimiser.SmoothProblem.Trial;

/**
 * Where an optimiser ended.
 *
 * @param prices for each limit, how fast the cost falls as the limit is eased
 * @param violation by how much the worst limit is missed
 * @param gap the share of the cost that its slopes say could still be saved
 * @param scale the size of the cost, of which the gap is a share
 * @param penalty the weight of the squared violations, with which a nearby problem can start
 * @param softness the most that a variable was seen to move for a unit change of its slope
 */
public record Optimum(
    Trial trial,
    double[] prices,
    double violation,
    double gap,
    double scale,
    double penalty,
    double softness) {

  /** A limit that is missed by less than this is met, as far as a run can tell. */
  public static final double FEASIBLE = 1e-6;

  /** A gap below this leaves the cost right to about five digits. */
  public static final double STATIONARY = 1e-5;

  public double[] point() {
    return trial.point();
  }

  public double cost() {
    return trial.cost();
  }

  public boolean isFeasible() {
    return violation <= FEASIBLE;
  }

  /** Whether the conditions of Karush, Kuhn and Tucker hold. */
  public boolean isOptimal() {
    return isFeasible() && gap <= STATIONARY;
  }

  /** The cost with each limit's excess or slack at its price. */
  public double worthOf(Trial other) {
    double worth = other.cost();
    for (int k = 0; k < prices.length; k++) {
      worth += prices[k] == 0 ? 0 : prices[k] * other.limits()[k];
    }
    return worth;
  }
}
