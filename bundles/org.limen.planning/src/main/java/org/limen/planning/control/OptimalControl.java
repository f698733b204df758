package org.limen.planning.control;

import java.util.List;

/**
 * The best controls that a search found, and what its checks showed.
 *
 * @param profiles one for each control of the problem
 * @param cost from a separate run at tight tolerance
 * @param searchCost as the search itself had it
 * @param gap the share of the cost that the optimality conditions say could still be saved
 * @param lastSaving the share of the cost that the last refinement of the mesh saved
 * @param rivals the costs of the other local optima that starts led to, least first
 * @param starts how many starts could be run
 * @param warnings those of the separate run
 */
public record OptimalControl(
    List<Profile> profiles,
    double cost,
    double searchCost,
    List<Check> checks,
    Convergence convergence,
    double gap,
    double lastSaving,
    List<Double> rivals,
    int starts,
    List<String> warnings) {

  /** Whether the result can be trusted, or else the first reason why not. */
  public enum Convergence {
    CONVERGED,
    /** A condition is not met. */
    INFEASIBLE,
    /** The separate run gives another cost. */
    UNCONFIRMED,
    /** The slopes say that a nearby control is cheaper. */
    NOT_STATIONARY,
    /** A finer mesh still lowered the cost when the work ran out. */
    UNREFINED
  }

  /**
   * How a condition fares in the separate run.
   *
   * @param value what the side that is not a fixed level comes to
   * @param binds whether it is what keeps the cost from being lower
   * @param price how fast the cost falls as it is eased
   */
  public record Check(
      Condition condition, double value, boolean met, boolean binds, double price) {}

  public boolean isFeasible() {
    return convergence != Convergence.INFEASIBLE;
  }

  public boolean hasConverged() {
    return convergence == Convergence.CONVERGED;
  }
}
