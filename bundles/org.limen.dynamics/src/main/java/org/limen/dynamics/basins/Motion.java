package org.limen.dynamics.basins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.dynamics.steady.BumpWindow;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.model.Schedule;
import org.limen.solver.Observer;
import org.limen.solver.Segment;
import org.limen.solver.Tolerance;

/** Recognises a lasting oscillation: its means and ranges are the same in two windows running. */
final class Motion implements Observer {
  private static final Tolerance TOLERANCE = Tolerance.of(1e-8);
  private static final int MOST_WINDOWS = 40;
  private static final int MOST_STEPS = 200_000;

  /** Fewer steps may be one slow swing, or a pause between two triggered pulses. */
  private static final int FEWEST_STEPS = 500;

  private static final int STEPS_BEFORE_FADING = 10_000;
  private static final int MOST_POINTS = 1000;
  private static final int SAMPLES_PER_STEP = 4;
  private static final double AGREEMENT = 3e-3;

  private final LongRun run;
  private final int[] kept;
  private final List<double[]> points = new ArrayList<>();
  private Past last;
  private double from;
  private double length;
  private double[] sums;
  private double[] least;
  private double[] greatest;
  private double weights;
  private boolean fired;

  Motion(LongRun run, Past start) {
    this.run = run;
    kept = run.steady.kept();
    last = start;
  }

  Past last() {
    return last;
  }

  /** Whether no triggered pulse fired in the last window. */
  boolean isSilent() {
    return !fired;
  }

  /**
   * @param mayDieDown whether to hand a swing that is fading over to Newton's method
   */
  Optional<Attractor> follow(boolean mayDieDown) {
    Propagator propagator = run.propagator(TOLERANCE);
    double[] sizes = run.steady.select(last.now());
    Attractor earlier = null;
    from = run.regularFrom;
    length =
        Arrays.stream(run.rhythm.periods())
            .map(period -> run.period() > 0 ? run.period() : period)
            .max()
            .orElse(1);
    for (int window = 0; window < MOST_WINDOWS && propagator.steps() < MOST_STEPS; window++) {
      long before = propagator.steps();
      Attractor now = observe(propagator);
      Arrays.setAll(sizes, i -> Math.max(Math.abs(sizes[i]), Math.abs(now.typical()[i])));
      if (propagator.steps() - before >= FEWEST_STEPS
          && earlier != null
          && agree(earlier, now, sizes)) {
        boolean moves =
            IntStream.range(0, kept.length).anyMatch(i -> now.swing()[i] > 1e-6 * sizes[i]);
        return moves ? Optional.of(now) : Optional.empty();
      }
      if (mayDieDown
          && earlier != null
          && propagator.steps() > STEPS_BEFORE_FADING
          && fades(earlier, now)) {
        Optional<Attractor> settled = run.settle(last.map(run.steady::select));
        if (settled.isPresent()) {
          return settled;
        }
      }
      earlier = now;
      from += length;
      length *= 2;
    }
    return Optional.empty();
  }

  private Attractor observe(Propagator propagator) {
    sums = new double[kept.length];
    least = new double[kept.length];
    greatest = new double[kept.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    weights = 0;
    fired = false;
    points.clear();
    last = propagator.advance(last, from, from + length, this);
    double[] means = Arrays.stream(sums).map(sum -> sum / weights).toArray();
    double[] swing =
        IntStream.range(0, kept.length).mapToDouble(i -> greatest[i] - least[i]).toArray();
    return new Attractor(Attractor.Kind.OSCILLATION, 0, List.copyOf(points), means, swing, true);
  }

  private static boolean fades(Attractor earlier, Attractor now) {
    return IntStream.range(0, now.swing().length)
        .allMatch(i -> now.swing()[i] <= earlier.swing()[i] / 2);
  }

  private static boolean agree(Attractor a, Attractor b, double[] sizes) {
    return IntStream.range(0, sizes.length)
        .allMatch(
            i ->
                Math.abs(a.typical()[i] - b.typical()[i])
                        + Math.abs(a.swing()[i] - b.swing()[i]) / 3
                    <= AGREEMENT * b.swing()[i] + 1e-9 * sizes[i]);
  }

  @Override
  public boolean step(Segment segment) {
    double span = segment.end() - segment.start();
    for (int sample = 0; sample < SAMPLES_PER_STEP; sample++) {
      double t = segment.start() + span * (sample + 0.5) / SAMPLES_PER_STEP;
      double share = (t - from) / length;
      double weight = span * BumpWindow.weight(share);
      double[] state = Arrays.stream(kept).mapToDouble(i -> segment.value(i, t)).toArray();
      weights += weight;
      for (int i = 0; i < kept.length; i++) {
        sums[i] += weight * state[i];
        least[i] = Math.min(least[i], Math.min(state[i], segment.value(kept[i], segment.start())));
        greatest[i] =
            Math.max(greatest[i], Math.max(state[i], segment.value(kept[i], segment.end())));
      }
      if (points.size() < MOST_POINTS) {
        points.add(state);
      }
    }
    return true;
  }

  @Override
  public boolean pulse(int pulse, double t, double[] before, double[] after) {
    fired |= run.model.pulses().get(pulse).schedule() instanceof Schedule.When;
    return true;
  }
}
