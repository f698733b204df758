package org.limen.bifurcation.branch;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.cycle.CycleSearch;
import org.limen.dynamics.search.SteadyStates;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Range;

/** Steady states from searches across a range, so that branches joined to nothing are found too. */
final class Seeds {
  private static final int EQUILIBRIUM_SEARCHES = 15;
  private static final int ORBIT_SEARCHES = 5;
  private static final double NEAR_THE_END = 1.1e-3;

  private final List<SteadyState> states = new ArrayList<>();
  private final List<AnalysisException> failures = new ArrayList<>();
  private final Family family;
  private boolean continuum;

  /** Fails, with the reason, if the model is defined nowhere in the range. */
  Seeds(Family family, List<SteadyState> known, Progress progress) {
    this.family = family;
    known.stream()
        .filter(steady -> family.range(0).contains(family.valueAt(steady)))
        .forEach(states::add);
    double[] values = values(family);
    for (int i = 0; i < values.length; i++) {
      progress.report(i / (double) values.length);
      try {
        SteadyStates search =
            new SteadyStates(
                family.at(values[i]),
                family.orthant(),
                SteadyStates.Effort.LIGHT,
                i,
                progress.silent());
        continuum |= search.hasContinuum();
        states.addAll(search.all());
      } catch (AnalysisException undefinedThere) {
        failures.add(undefinedThere);
      }
    }
    if (failures.size() == values.length) {
      throw failures.getFirst();
    }
  }

  List<SteadyState> states() {
    return states;
  }

  boolean hasContinuum() {
    return continuum;
  }

  double[] valuesForCycles() {
    Range range = family.range(0);
    return DoubleStream.of(0.02, 0.27, 0.51, 0.76, 0.98).map(range::at).toArray();
  }

  List<SteadyState> cyclesAt(double value, boolean explained) {
    try {
      Slice slice = family.at(value);
      LongRun run = LongRun.of(slice);
      Past start = run.afterCampaign(slice.values().start());
      long steps = explained ? 3000 : 30000;
      return (slice.isPeriodic()
              ? run.settle(start, steps, LongRun.NO_SHORTCUT).steadyState().filter(Branch::isCycle)
              : CycleSearch.from(slice, start, steps))
          .stream().toList();
    } catch (AnalysisException undefinedThere) {
      return List.of();
    }
  }

  private static double[] values(Family family) {
    Range range = family.range(0);
    int count = family.ordinary().isPeriodic() ? ORBIT_SEARCHES : EQUILIBRIUM_SEARCHES;
    DoubleStream.Builder values = DoubleStream.builder();
    for (int i = 1; i <= count; i++) {
      // Off the round values, at which models tend to be special.
      values.add(range.at((i - 0.0372) / (count + 1)));
    }
    values.add(range.at(NEAR_THE_END)).add(range.at(1 - NEAR_THE_END));
    double own = family.values().parameter(family.parameter(0));
    if (range.low() >= 0 && range.high() > 50 * range.low()) {
      values.add(range.at(0.0213));
      // Over many powers of ten, all that matters may lie at the bottom, near the model's own
      // value.
      double usual = own > 0 && range.contains(own) ? own : range.at(NEAR_THE_END);
      DoubleStream.of(usual / 7, usual / 50, usual / 3000)
          .filter(
              value ->
                  range.contains(value) && usual < range.at(0.01) && value < range.at(NEAR_THE_END))
          .forEach(values);
    }
    if (range.contains(own)) {
      values.add(own);
    }
    return values.build().toArray();
  }
}
