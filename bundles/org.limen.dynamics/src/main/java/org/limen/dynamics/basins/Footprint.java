package org.limen.dynamics.basins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.Window;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Extent;
import org.limen.dynamics.steady.SteadyState;
import org.limen.solver.Observer;
import org.limen.solver.Segment;
import org.limen.solver.Tolerance;

/**
 * An attractor as a map of basins tells it from others. Its arrays hold the states that feed back,
 * and must not be changed.
 *
 * @param period of an orbit, else 0
 * @param points the state at time 0 of each period; for an oscillation, many points along it
 * @param typical the state itself, or its mean over an oscillation
 * @param swing the range of each state over an oscillation, else zeros
 * @param isolated false where it stands for a whole family, or attracts only within a boundary
 */
public record Footprint(
    Attractor attractor,
    Kind kind,
    double period,
    List<double[]> points,
    double[] typical,
    double[] swing,
    boolean isolated) {
  /** A difference below this share of a state's usual size is rounding error. */
  private static final double ROUNDING = 1e-12;

  private static final double SAME_STEADY = 1e-5;
  private static final double SAME_OSCILLATION = 0.03;

  private static final int SAMPLES_PER_STEP = 4;
  private static final int MOST_POINTS = 1500;

  /** The kinds of long run. */
  public enum Kind {
    EQUILIBRIUM,
    /** It repeats with the pulses or seasons. */
    ORBIT,
    /** It keeps moving in its own time: a limit cycle, a triggered cycle, a torus or chaos. */
    OSCILLATION
  }

  /** Empty if the run was undecided. */
  static Optional<Footprint> of(Attractor attractor) {
    Window window = attractor.window();
    return switch (attractor) {
      case Attractor.Undecided undecided -> Optional.empty();
      case Attractor.Irregular irregular ->
          Optional.of(oscillating(attractor, SAMPLES_PER_STEP, true));
      case Attractor.LimitCycle(SteadyState cycle) ->
          Optional.of(
              oscillating(attractor, SAMPLES_PER_STEP * SAMPLES_PER_STEP, !cycle.isNeutral()));
      case Attractor.Steady found -> {
        SteadyState steady = found.steady();
        List<double[]> points = new ArrayList<>(steady.atEachPeriod());
        // The same point of a long orbit stands for it, whichever one was reached first.
        points.sort(Arrays::compare);
        yield Optional.of(
            new Footprint(
                attractor,
                steady.period() > 0 ? Kind.ORBIT : Kind.EQUILIBRIUM,
                steady.period(),
                points,
                points.getLast(),
                new double[steady.state().length],
                steady.isStable() && window.regime().totals().all().isEmpty()));
      }
    };
  }

  private static Footprint oscillating(Attractor attractor, int samples, boolean isolated) {
    Extent extent = attractor.extent();
    List<double[]> points = new ArrayList<>();
    Observer sampler =
        new Observer() {
          @Override
          public boolean step(Segment segment) {
            for (int sample = 0; sample < samples; sample++) {
              points.add(new double[extent.mean().length]);
              segment.read(
                  segment.start() + (segment.end() - segment.start()) * sample / samples,
                  points.getLast());
            }
            return points.size() < MOST_POINTS;
          }
        };
    attractor.window().replay(Tolerance.DEFAULT, sampler);
    double[] swing = Matrices.plus(extent.greatest(), -1, extent.least());
    return new Footprint(attractor, Kind.OSCILLATION, 0, points, extent.mean(), swing, isolated);
  }

  /** Whether a state is there at all. */
  public boolean holds(int state) {
    return attractor.holds(state);
  }

  /** Members of a family count as one if the same states are there. */
  boolean isSameAs(Footprint other, double[] sizes) {
    if (kind != other.kind || period != other.period || isolated != other.isolated) {
      return false;
    }
    IntStream states = IntStream.range(0, typical.length);
    if (!isolated) {
      return states.allMatch(i -> holds(i) == other.holds(i));
    }
    if (kind == Kind.OSCILLATION) {
      return states.allMatch(
          i ->
              Math.abs(typical[i] - other.typical[i]) + Math.abs(swing[i] - other.swing[i]) / 3
                  <= SAME_OSCILLATION * (swing[i] + 0.01 * Math.abs(typical[i])) + 1e-8 * sizes[i]);
    }
    return passes(other.typical, sizes);
  }

  /** Spares a run that has come to this very steady state the work of describing it again. */
  LongRun.Shortcut recognised(double[] sizes) {
    return past ->
        Optional.of(attractor)
            .filter(any -> kind != Kind.OSCILLATION && isolated && passes(past.now(), sizes));
  }

  private boolean passes(double[] state, double[] sizes) {
    return points.stream()
        .anyMatch(
            point ->
                IntStream.range(0, point.length)
                    .allMatch(
                        i ->
                            Math.abs(point[i] - state[i])
                                <= SAME_STEADY * Math.abs(point[i]) + ROUNDING * sizes[i]));
  }
}
