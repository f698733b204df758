package org.limen.dynamics.basins;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What a start leads to. Its arrays hold the states that feed back, and must not be changed.
 *
 * @param period of an orbit, else 0
 * @param points the state at time 0 of each period; for an oscillation, many points along it
 * @param typical the state itself, or its mean over an oscillation
 * @param swing the range of each state over an oscillation, else zeros
 * @param isolated false where it stands for a whole family, or attracts only within a boundary
 */
public record Attractor(
    Kind kind,
    double period,
    List<double[]> points,
    double[] typical,
    double[] swing,
    boolean isolated) {
  /** Below this share of the largest state, a state has vanished. */
  private static final double VANISHED = 1e-12;

  private static final double SAME_STEADY = 1e-5;
  private static final double SAME_OSCILLATION = 0.03;

  /** The kinds of long run. */
  public enum Kind {
    EQUILIBRIUM,
    /** It repeats with the pulses or seasons. */
    ORBIT,
    /** It keeps moving in its own time: a limit cycle, a triggered cycle, a torus or chaos. */
    OSCILLATION
  }

  /** Whether a state is there at all. */
  public boolean holds(int state) {
    double largest =
        IntStream.range(0, typical.length)
            .mapToDouble(i -> Math.abs(typical[i]) + swing[i])
            .max()
            .orElse(0);
    return Math.abs(typical[state]) + swing[state]
        > (isolated && kind != Kind.OSCILLATION ? 0 : VANISHED * largest);
  }

  /** Members of a family count as one if the same states are there. */
  boolean isSameAs(Attractor other, double[] sizes) {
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
    return points.stream()
        .anyMatch(
            point ->
                IntStream.range(0, point.length)
                    .allMatch(
                        i ->
                            Math.abs(point[i] - other.typical[i])
                                <= SAME_STEADY * Math.abs(point[i]) + VANISHED * sizes[i]));
  }
}
