package org.limen.planning.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.ensemble.output.Horizon;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Range;
import org.limen.solver.Times;

/** The controls that searches start from, on the first mesh. */
final class Trials {
  static final int FIRST_INTERVALS = 16;

  /** With more pulses than this, the first mesh does not follow them. */
  private static final int MOST_PULSE_KNOTS = 120;

  private static final int RANDOM_LEVELS = 4;

  private Trials() {}

  /** Every control at its idle value, which need not lie in its range. */
  static List<Profile> idle(ControlProblem problem) {
    double[] ends = {problem.horizon().from(), problem.horizon().to()};
    return problem.controls().stream().map(each -> Profile.steps(ends, t -> each.idle())).toList();
  }

  /** No effort, half, full, and then steps of random heights. Those not in use stay idle. */
  static List<List<Profile>> of(ControlProblem problem, List<Control> used, int count, long seed) {
    List<Control> controls = problem.controls();
    List<double[]> meshes = controls.stream().map(each -> knots(problem, each)).toList();
    SplittableRandom random = new SplittableRandom(seed);
    List<List<Profile>> trials = new ArrayList<>();
    for (int trial = 0; trial < count; trial++) {
      List<Profile> profiles = new ArrayList<>(idle(problem));
      for (int c = 0; c < controls.size(); c++) {
        DoubleUnaryOperator shape = shape(controls.get(c), trial, problem.horizon(), random);
        if (used.contains(controls.get(c))) {
          profiles.set(c, Profile.steps(meshes.get(c), shape));
        }
      }
      trials.add(profiles);
    }
    return trials;
  }

  /** The results of the trials that have one. If none has, the first failure is thrown. */
  static <A, B> List<B> succeeding(List<A> trials, Function<A, B> work) {
    List<B> results = new ArrayList<>();
    List<AnalysisException> failures = new ArrayList<>();
    for (A trial : trials) {
      try {
        results.add(work.apply(trial));
      } catch (AnalysisException failure) {
        failures.add(failure);
      }
    }
    if (results.isEmpty()) {
      throw failures.getFirst();
    }
    return results;
  }

  private static DoubleUnaryOperator shape(
      Control control, int trial, Horizon span, SplittableRandom random) {
    Range range = control.range();
    double least = Math.clamp(control.idle(), range.low(), range.high());
    double most = range.high() - least >= least - range.low() ? range.high() : range.low();
    double[] heights = random.doubles(RANDOM_LEVELS + 1).map(range::at).toArray();
    return switch (trial) {
      case 0 -> t -> least;
      case 1 -> t -> 0.5 * (least + most);
      case 2 -> t -> most;
      default ->
          t -> heights[(int) (RANDOM_LEVELS * (t - span.from()) / (span.to() - span.from()))];
    };
  }

  private static double[] knots(ControlProblem problem, Control control) {
    Horizon span = problem.horizon();
    double slack = 4 * Times.rounding(span.to(), span.from());
    DoubleStream starts;
    if (control.isDose()) {
      double[] firings = Control.firings(problem.values(), control.pulses(), span);
      if (firings.length == 0) {
        throw new InputException(
            "No pulse that reads " + control.name() + " falls within the run.");
      }
      starts = DoubleStream.concat(DoubleStream.of(span.from()), Arrays.stream(firings).skip(1));
    } else if (problem.hold().isPresent()) {
      starts =
          IntStream.rangeClosed(0, Control.MOST_VALUES)
              .mapToDouble(k -> span.from() + k * problem.hold().getAsDouble())
              .filter(time -> time < span.to() - slack);
    } else {
      starts = freeStarts(problem);
    }
    double[] knots = DoubleStream.concat(starts, DoubleStream.of(span.to())).toArray();
    if (knots.length > Control.MOST_VALUES + 1) {
      throw new InputException(
          control.name()
              + " would take more than "
              + Control.MOST_VALUES
              + " values. Shorten the run, or space them further apart.");
    }
    return knots;
  }

  /** Even intervals, which also end on the pulses, where the best control may jump. */
  private static DoubleStream freeStarts(ControlProblem problem) {
    Horizon span = problem.horizon();
    double length = (span.to() - span.from()) / FIRST_INTERVALS;
    List<Integer> all =
        IntStream.range(0, problem.values().model().pulses().size()).boxed().toList();
    double[] due = Control.firings(problem.values(), all, span);
    double[] pulses =
        Arrays.stream(due.length > MOST_PULSE_KNOTS ? new double[0] : due)
            .filter(time -> time > span.from() && time < span.to())
            .toArray();
    DoubleStream even =
        IntStream.range(0, FIRST_INTERVALS)
            .mapToDouble(k -> span.from() + k * length)
            .filter(
                time ->
                    time == span.from()
                        || Arrays.stream(pulses).allMatch(at -> Math.abs(at - time) > length / 2));
    return DoubleStream.concat(even, Arrays.stream(pulses)).sorted();
  }
}
