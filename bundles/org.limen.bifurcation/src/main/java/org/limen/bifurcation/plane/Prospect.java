package org.limen.bifurcation.plane;

import java.util.List;
import java.util.stream.Stream;
import org.limen.dynamics.search.SteadyStates;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.threshold.Threshold;

/** What the long run holds at given values. The last three are for models with no infection. */
public enum Prospect {
  /** R0 is below 1, and no steady state holds infection. */
  DIES_OUT,
  /** R0 is below 1, but a stable state or cycle holds infection. */
  DEPENDS_ON_START,
  /** R0 is below 1, and the steady states that hold infection are all unstable. */
  DIES_OUT_OR_OSCILLATES,
  PERSISTS,
  /** R0 is above 1, and no steady state is stable. */
  OSCILLATES,
  NO_STABLE_STATE,
  ONE_STABLE_STATE,
  SEVERAL_STABLE_STATES;

  static Prospect of(Slice slice, Progress progress) {
    SteadyStates search = SteadyStates.of(slice, progress);
    List<SteadyState> states =
        search.all().stream()
            .filter(steady -> steady.slice().cycles() == 1 && steady.isNonNegative())
            .toList();
    List<SteadyState> stable = states.stream().filter(SteadyState::isStable).toList();
    if (slice.infected().isEmpty()) {
      return stable.isEmpty()
          ? NO_STABLE_STATE
          : stable.size() == 1 ? ONE_STABLE_STATE : SEVERAL_STABLE_STATES;
    }
    boolean holds = stable.stream().anyMatch(SteadyState::isInfected);
    if (invades(slice, stable, progress)) {
      return holds ? PERSISTS : OSCILLATES;
    }
    boolean lasts =
        Stream.concat(search.all().stream(), search.cycles().stream())
            .anyMatch(steady -> steady.isStable() && steady.isInfected());
    return lasts
        ? DEPENDS_ON_START
        : states.stream().anyMatch(SteadyState::isInfected) ? DIES_OUT_OR_OSCILLATES : DIES_OUT;
  }

  private static boolean invades(Slice slice, List<SteadyState> stable, Progress progress) {
    try {
      return Threshold.of(slice.values(), slice.campaigns(), progress).growthRate() > 0;
    } catch (AnalysisException noThreshold) {
      if (stable.isEmpty()) {
        throw noThreshold;
      }
      return stable.stream().allMatch(SteadyState::isInfected);
    }
  }
}
