package org.limen.dynamics.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.model.AnalysisException;
import org.limen.solver.Observer;
import org.limen.solver.Segment;

/** One period of a run that nearly repeats, from which a {@link Phase} is chosen for it. */
final class Lap implements Observer {
  private static final int SAMPLES_PER_ROUND = 256;

  private final double period;
  private final int rounds;
  private final double[][] samples;
  private final double[] least;
  private final double[] greatest;
  private final List<Firing> firings = new ArrayList<>();
  private int taken;

  /** A phase condition, and the time into the lap at which it holds. */
  record Origin(Phase phase, double time) {}

  private record Firing(int pulse, double time) {}

  Lap(Propagator propagator, Past start, double period, int rounds) {
    this.period = period;
    this.rounds = rounds;
    samples = new double[SAMPLES_PER_ROUND * rounds][start.now().length];
    least = start.now().clone();
    greatest = start.now().clone();
    // Twice round, so that no firing is lost at the ends.
    propagator.advance(start, 0, 2 * period, this);
  }

  @Override
  public boolean step(Segment segment) {
    for (; taken < samples.length && timeOf(taken) <= segment.end(); taken++) {
      double[] state = samples[taken];
      segment.read(timeOf(taken), state);
      Arrays.setAll(least, i -> Math.min(least[i], state[i]));
      Arrays.setAll(greatest, i -> Math.max(greatest[i], state[i]));
    }
    return true;
  }

  @Override
  public boolean pulse(int pulse, double t, double[] before, double[] after) {
    firings.add(new Firing(pulse, t));
    return true;
  }

  double swing(int state) {
    return greatest[state] - least[state];
  }

  /** Whether a state moves by more than the solver's error. */
  boolean swings(int state) {
    return swing(state) > Returns.STILL * size(state);
  }

  double size(int state) {
    return Math.max(greatest[state], -least[state]);
  }

  boolean changesSign(int state) {
    return least[state] < 0 && greatest[state] > 0;
  }

  /** The highest crest of a state's strongest harmonic. */
  Origin crestOf(int state) {
    int turns =
        IntStream.rangeClosed(1, 2 * rounds)
            .boxed()
            .max(Comparator.comparingDouble(each -> coefficient(state, each).abs()))
            .orElseThrow();
    double first = coefficient(state, turns).getArgument() / (2 * Math.PI) + 1;
    double share =
        IntStream.range(0, turns)
            .mapToObj(turn -> (first + turn) / turns % 1)
            .max(Comparator.comparingDouble(each -> samples[(int) (each * samples.length)][state]))
            .orElseThrow();
    return new Origin(new Phase.Harmonic(state, turns), share * period);
  }

  /** Shortly before the firing that ends the longest pause. */
  Origin beforeFiringOf(int pulse) {
    double[] times =
        firings.stream().filter(each -> each.pulse() == pulse).mapToDouble(Firing::time).toArray();
    int after =
        IntStream.range(1, Math.min(times.length, rounds + 1))
            .boxed()
            .max(Comparator.comparingDouble(i -> times[i] - times[i - 1]))
            .orElseThrow(() -> new AnalysisException("The pulse does not fire again."));
    return new Origin(
        new Phase.Firings(pulse, rounds),
        times[after] - Phase.Firings.LEAD * (times[after] - times[after - 1]));
  }

  private Complex coefficient(int state, int turns) {
    Complex sum = Complex.ZERO;
    for (int i = 0; i < samples.length; i++) {
      double angle = 2 * Math.PI * turns * i / samples.length;
      sum = sum.add(ComplexUtils.polar2Complex(samples[i][state] - least[state], angle));
    }
    return sum;
  }

  private double timeOf(int sample) {
    return period * sample / samples.length;
  }
}
