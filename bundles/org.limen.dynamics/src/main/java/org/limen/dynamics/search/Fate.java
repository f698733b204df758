package org.limen.dynamics.search;

import java.util.Optional;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.dynamics.steady.Settling;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyModel;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;
import org.limen.model.PulseTimes;
import org.limen.model.Values;
import org.limen.solver.Tolerance;

/**
 * Where a model's own start ends up, with its history and its whole campaign.
 *
 * @param steady empty if it keeps moving, as on a limit cycle or in chaos
 * @param last the state at which the simulation was left
 */
public record Fate(Optional<SteadyState> steady, double[] last) {
  private static final Tolerance THROUGH_THE_CAMPAIGN = Tolerance.of(1e-9);

  /**
   * @param steps about how many steps of the solver to spend
   * @throws AnalysisException if the simulation fails
   */
  public static Fate of(Slice slice, long steps) {
    Past start = afterCampaign(slice);
    return from(
        slice.regime().totals().all().isEmpty() ? slice : slice.withTotalsOf(start.now()),
        start,
        steps);
  }

  /** Where a state at time 0 ends up under the endless pulses alone. */
  static Fate from(Slice slice, Past start, long steps) {
    Settling settling = new Settling(slice.regime(), start);
    Optional<SteadyState> steady =
        settling.find(steps).map(found -> described(slice.spanning(found.period()), found.past()));
    return new Fate(steady, settling.current().now());
  }

  private static SteadyState described(Slice slice, Past past) {
    // On a line of steady states Newton's method fails, and the simulation's end is the answer.
    return slice
        .solve(past)
        .filter(polished -> polished.isNear(past.now(), 1e-3))
        .orElseGet(
            () -> slice.steadyState(slice.problem().linearise(slice.problem().unknowns(past))));
  }

  /** The state at a whole number of periods, once every train has begun and the others are over. */
  public static Past afterCampaign(Slice slice) {
    Values values = slice.values();
    SteadyModel model = slice.regime().model();
    if (slice.campaigns() == Campaigns.ENDLESS) {
      return Past.constant(model.select(values.start()));
    }
    Propagator whole =
        new Propagator(
            values.model(), values.parameters(), THROUGH_THE_CAMPAIGN, slice.regime().progress());
    double end = Math.max(whole.longestLag(), PulseTimes.regularFrom(values));
    double period = slice.problem().period();
    return whole
        .begin(values.start(), period > 0 ? period * Math.ceil(end / period) : end)
        .map(model::select);
  }
}
