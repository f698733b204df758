package org.limen.dynamics.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.limen.dynamics.linear.Eigenvalues;
import org.limen.dynamics.linear.LinearSolver;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Submodel;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.PulseTimes;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.model.expr.Exprs;
import org.limen.solver.CompiledModel;
import org.limen.solver.Observer;
import org.limen.solver.Run;
import org.limen.solver.Segment;
import org.limen.solver.Simulator;

/**
 * Finds the cycles of {@code when} pulses as fixed points of the map from one firing to a later
 * one. Where nothing else depends on time or on the past, Newton's method solves for them, unstable
 * ones too. Otherwise a cycle is one that the simulation repeats.
 */
public final class TriggeredCycles {
  private static final int MOST_FIRINGS_IN_A_CYCLE = 16;
  private static final int MOST_FIRINGS = 4000;
  private static final int MOST_STEPS_BETWEEN_FIRINGS = 20_000;
  private static final double FAR_FUTURE = 1e6;
  private static final double REPEATS = 1e-8;
  private static final double DIFFERENCE_STEP = 1e-5;

  private final Values values;
  private final Model model;
  private final Progress progress;
  private final Simulator simulator;
  private final int[] kept;
  private final double regularFrom;
  private final boolean solvable;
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
    solvable =
        model.delayedReads().isEmpty()
            && model.dynamics().stream().noneMatch(Exprs::readsTime)
            && model.pulses().stream()
                .noneMatch(
                    pulse ->
                        pulse.schedule() instanceof Schedule.Every every
                            && PulseTimes.isEndless(every, values));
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
    if (count > 0) {
      Firing last = firings.getLast();
      double period = last.time() - firings.get(firings.size() - 1 - count).time();
      Optional<TriggeredCycle> solved =
          solvable ? solve(pulse, last.state(), count, true) : Optional.empty();
      cycles.add(
          solved.orElseGet(
              () -> cycle(pulse, last.state(), period, count, Optional.empty(), true)));
    }
    if (solvable && !firings.isEmpty()) {
      for (int index :
          new int[] {firings.size() - 1, 0, Math.min(1, firings.size() - 1), firings.size() / 2}) {
        // A cycle that attracts very slowly has not repeated yet, though the run is on its way
        // there.
        boolean approached =
            count == 0 && firings.size() == MOST_FIRINGS && index == firings.size() - 1;
        solve(pulse, firings.get(index).state(), 1, approached)
            .filter(
                found ->
                    cycles.stream()
                        .noneMatch(
                            known ->
                                known.firings() == 1
                                    && distance(known.state(), found.state()) < 1e-6))
            .ifPresent(cycles::add);
      }
    }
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
            .filter(part -> whole % part == 0 && isRepeat(firings, last, part, 1e-5))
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

  private Optional<TriggeredCycle> solve(int pulse, double[] guess, int count, boolean reached) {
    double[] state = guess.clone();
    try {
      for (int iteration = 0; iteration < 25; iteration++) {
        Firing image = returnOf(pulse, state, count);
        double[][] jacobian = jacobian(pulse, state, image, count);
        double[] here = Matrices.select(state, kept);
        double[] there = Matrices.select(image.state(), kept);
        if (distance(here, there) < 1e-10) {
          // The flow along the cycle is lost on the way back to the trigger, which leaves one zero.
          List<Complex> multipliers =
              Eigenvalues.of(jacobian).stream()
                  .sorted(Comparator.comparingDouble(Complex::abs).reversed())
                  .limit(kept.length - 1)
                  .toList();
          boolean attracts = multipliers.stream().allMatch(each -> each.abs() < 1);
          return Optional.of(
              cycle(
                  pulse,
                  image.state(),
                  image.time() - regularFrom,
                  count,
                  Optional.of(multipliers),
                  reached && attracts));
        }
        Optional<LinearSolver> solver = LinearSolver.of(Matrices.shifted(jacobian, -1));
        if (solver.isEmpty()) {
          break;
        }
        double[] step = solver.get().solve(Matrices.plus(there, -1, here));
        IntStream.range(0, kept.length)
            .forEach(
                i ->
                    state[kept[i]] =
                        here[i] >= 0 ? Math.max(0, here[i] - step[i]) : here[i] - step[i]);
      }
    } catch (AnalysisException lost) {
      progress.checkCancelled();
    }
    return Optional.empty();
  }

  /** By differences of second order, which take in the change of the firing time. */
  private double[][] jacobian(int pulse, double[] state, Firing image, int count) {
    double[][] columns = new double[kept.length][];
    double floor = 1e-3 * Matrices.largest(Matrices.select(state, kept));
    for (int i = 0; i < kept.length; i++) {
      double step =
          DIFFERENCE_STEP
              * (Math.abs(state[kept[i]]) > 1e-9 * floor
                  ? Math.abs(state[kept[i]])
                  : floor > 0 ? floor : 1);
      double[] moved = state.clone();
      moved[kept[i]] += step;
      double[] near = Matrices.plus(returnOf(pulse, moved, count).state(), -1, image.state());
      moved[kept[i]] += step;
      double[] far = Matrices.plus(returnOf(pulse, moved, count).state(), -1, image.state());
      columns[i] = Matrices.select(Matrices.times(2 / step, Matrices.plus(near, -0.25, far)), kept);
    }
    return Matrices.transpose(columns);
  }

  private Firing returnOf(int pulse, double[] state, int count) {
    List<Firing> next =
        firings(
            pulse,
            Run.of(values.parameters(), state, regularFrom, horizon()).withPulsesAtStart(false),
            count);
    if (next.size() < count) {
      throw new AnalysisException("The pulse does not fire again.");
    }
    return next.getLast();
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
    simulator.run(run.withTolerance(1e-12).withProgress(progress), counter);
    return firings;
  }

  private TriggeredCycle cycle(
      int pulse,
      double[] state,
      double period,
      int count,
      Optional<List<Complex>> multipliers,
      boolean reached) {
    List<String> names = Arrays.stream(kept).mapToObj(model.stateNames()::get).toList();
    return new TriggeredCycle(
        model.pulses().get(pulse),
        names,
        Matrices.select(state, kept),
        period,
        count,
        multipliers,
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
