package org.limen.bifurcation.branch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.Window;
import org.limen.dynamics.search.Starts;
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
  private static final int MOST_RUNS_FINISHED = 6;

  private static final long FEW_STEPS = 3000;
  private static final double[] FEW_SHARES = {0.07, 0.29, 0.5, 0.71, 0.93};

  /** Each infected state of a large outbreak, as a share of the largest state. */
  private static final double OVERRUN = 0.3;

  private static final double NEAR_THE_END = 1.1e-3;

  private final List<SteadyState> states = new ArrayList<>();
  private final List<AnalysisException> failures = new ArrayList<>();

  private final List<Unsettled> unsettled = new ArrayList<>();
  private boolean continuum;

  /**
   * A run from the model's own start that a light search left unfinished, as it does on a cycle.
   */
  record Unsettled(double value, Slice slice, Past last) {
    private static final long LONG = 40_000;
    private static final long BRIEF = 3000;

    /**
     * @param explained whether a stable state is known at the value, which the run may be bound for
     */
    Optional<SteadyState> finish(boolean explained) {
      return LongRun.of(slice)
          .settle(last, explained ? BRIEF : LONG, LongRun.NO_SHORTCUT)
          .steadyState();
    }
  }

  /** Fails, with the reason, if the model is defined nowhere in the range. */
  Seeds(Family family, List<SteadyState> known, Progress progress) {

    known.stream()
        .filter(steady -> family.range(0).contains(family.valueAt(steady)))
        .forEach(states::add);
    boolean costly = family.isDraft() && family.isCostly();
    double[] values =
        costly ? DoubleStream.of(FEW_SHARES).map(family.range(0)::at).toArray() : values(family);
    for (int i = 0; i < values.length; i++) {
      progress.report(i / (double) values.length);
      try {
        Slice slice = family.at(values[i]);
        if (costly) {
          Past overrun = new Starts(slice, family.orthant(), i).overrun(OVERRUN);
          LongRun.of(slice)
              .settle(overrun, FEW_STEPS, past -> fadedOut(slice, past, overrun))
              .steadyState()
              .ifPresent(states::add);
          continue;
        }
        SteadyStates search =
            new SteadyStates(
                slice, family.orthant(), SteadyStates.Effort.LIGHT, i, progress.silent());
        continuum |= search.hasContinuum();
        states.addAll(search.all());
        states.addAll(search.cycles());
        if (search.reached() instanceof Attractor.Undecided run && !run.failed()) {
          unsettled.add(new Unsettled(values[i], slice, run.window().start()));
        }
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

  /** Some of the runs that had not settled, spread over the range. */
  List<Unsettled> unsettled() {
    List<Unsettled> sorted =
        unsettled.stream().sorted(Comparator.comparingDouble(Unsettled::value)).toList();
    int count = Math.min(sorted.size(), MOST_RUNS_FINISHED);
    return IntStream.range(0, count)
        .mapToObj(i -> sorted.get((2 * i + 1) * sorted.size() / (2 * count)))
        .toList();
  }

  /** With R0 below 1 there is no way back from a trace, so the rest of such a run is of no use. */
  private static Optional<Attractor> fadedOut(Slice slice, Past past, Past start) {
    return slice.infected().stream()
            .allMatch(i -> Past.isNegligible(past.largest(i), start.now()[i]))
        ? Optional.of(
            new Attractor.Undecided(new Window(slice.regime(), past, 0, 0), "It faded out.", false))
        : Optional.empty();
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
