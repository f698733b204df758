package org.limen.bifurcation.branch;

import java.util.List;
import java.util.stream.IntStream;
import org.limen.dynamics.steady.AutonomousProblem;
import org.limen.dynamics.steady.Regime;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.Range;

/**
 * What counts as a change of one unit along a curve. A population is measured against its own size,
 * down to a floor, so that one step length serves states from 1e-5 to 1e4 in any model.
 */
public final class Metric {
  private static final double FLOOR = 1e-3;
  private static final double UNITS_ACROSS = 8;
  private static final double UNBOUNDED = 1e6;

  private final Family family;
  private final double[] largest;
  private final double[] floor;
  private final double crowd;

  /** From some steady states of the family, which say how large each state gets. */
  public Metric(Family family, List<SteadyState> examples) {
    this.family = family;
    Regime regime = family.ordinary().regime();
    largest = regime.typical(regime.reference());
    floor = new double[largest.length];
    for (int i = 0; i < largest.length; i++) {
      int state = i;
      double[] sizes =
          examples.stream()
              .mapToDouble(steady -> Math.abs(steady.state()[state]))
              .filter(size -> size > 1e-12 * largest[state])
              .sorted()
              .toArray();
      double middle = sizes.length == 0 ? largest[i] : sizes[sizes.length / 2];
      largest[i] = sizes.length == 0 ? middle : sizes[sizes.length - 1];
      floor[i] = family.orthant().isSigned(i) ? middle / 4 : FLOOR * middle;
    }
    crowd = Math.sqrt(Math.max(1, largest.length / 2.0));
  }

  /** Of the unknown that this state owns, or of a cycle's period. */
  double ofState(int state, double value) {
    if (state == AutonomousProblem.PERIOD) {
      return crowd * Math.abs(value) / 2;
    }
    // Near its largest size a state takes shorter steps, so that the drawn curve is smooth.
    double smooth = Math.max(largest[state], value * value / largest[state]) / 4;
    return crowd * Math.min(Math.abs(value) + floor[state], smooth);
  }

  double ofParameter(int axis, double value) {
    Range range = family.range(axis);
    double even = range.width() / UNITS_ACROSS;
    return range.low() < 0 && range.high() > 0
        ? even
        : Math.min(even, Math.abs(value) + FLOOR * range.width());
  }

  /** The size against which the error of a state is judged. */
  double accuracyOf(int state, double value) {
    if (state == AutonomousProblem.PERIOD) {
      return Math.abs(value);
    }
    return Math.abs(value) + (family.orthant().isSigned(state) ? 1 : 1e-6) * floor[state];
  }

  boolean isUnbounded(double[] state) {
    return IntStream.range(0, state.length)
        .anyMatch(i -> Math.abs(state[i]) > UNBOUNDED * largest[i]);
  }
}
