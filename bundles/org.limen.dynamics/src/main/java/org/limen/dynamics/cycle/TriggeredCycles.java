package org.limen.dynamics.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyState;
import org.limen.dynamics.steady.Submodel;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.PulseTimes;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.solver.CompiledModel;
import org.limen.solver.Observer;
import org.limen.solver.Run;
import org.limen.solver.Segment;
import org.limen.solver.Simulator;
import org.limen.solver.Tolerance;

/**
 * Finds the cycles of {@code when} pulses. Where nothing else depends on time, they are solved for,
 * unstable ones too. Otherwise a cycle is one that the simulation repeats.
 */
public final class TriggeredCycles {
  private static final int MOST_FIRINGS_IN_A_CYCLE = 16;
  private static final int MOST_FIRINGS = 4000;
  private static final int MOST_STEPS_BETWEEN_FIRINGS = 20_000;
  private static final double FAR_FUTURE = 1e6;
  private static final double REPEATS = 1e-8;
  private static final double SAME = 1e-5;
  private static final long STEPS = 100_000;
  private static final Tolerance ACCURACY = Tolerance.of(1e-12);

  private final Values values;
  private final Model model;
  private final Progress progress;
  private final Simulator simulator;
  private final int[] kept;
  private final double regularFrom;

  private final List<TriggeredCycle> cycles = new ArrayList<>();

  /** The time of a firing, and every state just after it. */
  private record Firing(double time, double[] state) {}

  private TriggeredCycles(Values values, Progress progress) {
    this.values = values;
    this.progress = progress.silent();
    model = values.model();
    simulator = CompiledModel.of(model).simulator();
    kept = Submodel.withFeedback(model).stream().toArray();
    regularFrom = PulseTimes.regularFrom(values);
  }

  /**
   * Those that the model's own start leads to or passes near. Empty if its triggers fall silent.
   */
  public static List<TriggeredCycle> find(Values values, Progress progress) {
    TriggeredCycles search = new TriggeredCycles(values, progress);
    for (int pulse = 0; pulse < search.model.pulses().size() && search.cycles.isEmpty(); pulse++) {
      if (search.model.pulses().get(pulse).schedule() instanceof Schedule.When) {
        search.searchFrom(pulse);
      }
    }
    return search.cycles;
  }

  private void searchFrom(int pulse) {
    List<Firing> firings = firings(pulse, Run.of(values, 0, horizon()), MOST_FIRINGS);
    int count = repeatsAfter(firings);
    Optional<Slice> slice =
        autonomous()
            .filter(found -> firings.size() > 1)
            .map(found -> found.withTotalsOf(after(firings.getLast(), found).now()));
    // A cycle that attracts very slowly has not repeated yet, though the run is on its way there.
    Optional<SteadyState> reached =
        slice
            .filter(found -> count > 0 || firings.size() == MOST_FIRINGS)
            .flatMap(found -> CycleSearch.from(found, after(firings.getLast(), found), STEPS))
            .filter(SteadyState::isResolved);
    reached.flatMap(found -> described(found, pulse, true)).ifPresent(cycles::add);
    if (cycles.isEmpty() && count > 0) {
      Firing last = firings.getLast();
      double period = last.time() - firings.get(firings.size() - 1 - count).time();
      cycles.add(cycle(pulse, last.state(), period, count, Optional.empty(), true));
    }
    if (slice.isEmpty() || !model.delayedReads().isEmpty()) {
      return;
    }

    for (int index :
        IntStream.of(firings.size() - 2, 0, 1, firings.size() / 2)
            .filter(i -> i + 1 < firings.size())
            .distinct()
            .toArray()) {
      double pause = firings.get(index + 1).time() - firings.get(index).time();
      new CycleSearch(slice.get())
          .ofOneFiring(after(firings.get(index), slice.get()), pulse, pause)
          .flatMap(found -> described(found, pulse, false))
          .filter(
              found ->
                  cycles.stream()
                      .noneMatch(
                          other ->
                              other.firings() == 1
                                  && distance(other.state(), found.state()) < SAME))
          .ifPresent(cycles::add);
    }
  }

  /** Empty if the time itself enters, through seasons, endless trains or a trigger. */
  private Optional<Slice> autonomous() {
    try {
      return Optional.of(Slice.triggered(values, Campaigns.ENDED, progress))
          .filter(slice -> !slice.isPeriodic() && slice.regime().model().timedTrigger().isEmpty());
    } catch (AnalysisException dependsOnTime) {
      return Optional.empty();
    }
  }

  private static Past after(Firing firing, Slice slice) {
    return Past.constant(slice.regime().model().select(firing.state()));
  }

  /** By the state just after its first firing. */
  private Optional<TriggeredCycle> described(SteadyState cycle, int pulse, boolean reached) {
    List<double[]> after = new ArrayList<>();
    Observer collector =
        new Observer() {
          @Override
          public boolean pulse(int fired, double t, double[] before, double[] state) {
            if (fired == pulse) {
              after.add(cycle.slice().withCounters(state));
            }
            return true;
          }
        };
    cycle.slice().regime().propagator(ACCURACY).advance(cycle.past(), 0, cycle.period(), collector);
    return after.stream()
        .findFirst()
        .map(
            state ->
                cycle(pulse, state, cycle.period(), after.size(), Optional.of(cycle), reached));
  }

  /** Far off, but within what a scheduled train may fire in one run. */
  private double horizon() {
    double shortest =
        model.pulses().stream()
            .mapToDouble(
                pulse ->
                    pulse.schedule() instanceof Schedule.Every every
                        ? values.evaluate(every.period())
                        : FAR_FUTURE)
            .reduce(FAR_FUTURE, Math::min);
    return regularFrom + FAR_FUTURE * Math.min(shortest, 100);
  }

  /** The fewest firings after which the last two rounds were the same, or 0. */
  private int repeatsAfter(List<Firing> firings) {
    int last = firings.size() - 1;
    for (int count = 1; count <= MOST_FIRINGS_IN_A_CYCLE && 3 * count <= last; count++) {
      if (isRepeat(firings, last, count, REPEATS)
          && isRepeat(firings, last - count, count, REPEATS)) {
        int whole = count;
        // An approach that alternates repeats after two firings before it does after one.
        return IntStream.rangeClosed(1, count)
            .filter(part -> whole % part == 0 && isRepeat(firings, last, part, SAME))
            .findFirst()
            .orElse(count);
      }
    }
    return 0;
  }

  private boolean isRepeat(List<Firing> firings, int index, int count, double tolerance) {
    Firing now = firings.get(index);
    Firing before = firings.get(index - count);
    double gap = now.time() - before.time();
    double earlierGap = before.time() - firings.get(index - 2 * count).time();
    return Math.abs(gap - earlierGap) < tolerance * gap
        && distance(Matrices.select(now.state(), kept), Matrices.select(before.state(), kept))
            < tolerance;
  }

  /**
   * Up to so many firings after the campaign; fewer if they repeat, or if the pulse falls silent.
   */
  private List<Firing> firings(int pulse, Run run, int most) {
    List<Firing> firings = new ArrayList<>();
    Observer counter =
        new Observer() {
          private int quietSteps;

          @Override
          public boolean step(Segment segment) {
            return segment.end() < regularFrom || ++quietSteps < MOST_STEPS_BETWEEN_FIRINGS;
          }

          @Override
          public boolean pulse(int fired, double t, double[] before, double[] after) {
            if (fired != pulse || t < regularFrom) {
              return true;
            }
            quietSteps = 0;
            firings.add(new Firing(t, Arrays.copyOf(after, model.states().size())));
            return firings.size() < most && (most < MOST_FIRINGS || repeatsAfter(firings) == 0);
          }
        };
    simulator.run(run.withTolerance(ACCURACY).withProgress(progress), counter);
    return firings;
  }

  private TriggeredCycle cycle(
      int pulse,
      double[] state,
      double period,
      int count,
      Optional<SteadyState> solved,
      boolean reached) {
    List<String> names = Arrays.stream(kept).mapToObj(model.stateNames()::get).toList();
    return new TriggeredCycle(
        model.pulses().get(pulse),
        names,
        Matrices.select(state, kept),
        period,
        count,
        solved,
        reached);
  }

  /** Relative, but a state that has all but vanished does not count. */
  private static double distance(double[] a, double[] b) {
    double floor = 1e-6 * Matrices.largest(a) + Double.MIN_NORMAL;
    return IntStream.range(0, a.length)
        .mapToDouble(i -> Math.abs(a[i] - b[i]) / (Math.abs(a[i]) + floor))
        .max()
        .orElse(0);
  }
}
