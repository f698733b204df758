package org.limen.dynamics.search;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Settling;
import org.limen.dynamics.steady.SteadyState;

/**
 * Simulates towards the attractors that Newton's method on one period cannot see: limit cycles, and
 * orbits of several periods.
 */
final class OtherAttractors {
  /**
   * With so many starts, an attractor that a tenth of them reach is missed once in 150 searches.
   */
  private static final int RESONANT_STARTS = 48;

  private static final int USUAL_STARTS = 4;
  private static final long STEPS_OF_A_START = 60_000;

  /** Starts that settle on nothing are costly, and soon tell nothing new. */
  private static final int MOST_UNDECIDED = 3;

  private static final int MOST_CENTRES = 4;

  /** A swing that keeps less than this share of itself in a period or a turn cannot resonate. */
  private static final double RINGS = 0.2;

  private final LongRun run;
  private final Starts starts;
  private final Catalogue found;
  private int undecided;

  OtherAttractors(LongRun run, Starts starts, Catalogue found) {
    this.run = run;
    this.starts = starts;
    this.found = found;
  }

  /**
   * They surround the steady states that swing, or that have lost their stability by swinging.
   *
   * @param affordable the share of the planned starts that the model gets
   */
  void search(double affordable) {
    List<SteadyState> centres =
        found.states().stream()
            .filter(steady -> steady.slice().cycles() == 1)
            .filter(
                steady ->
                    steady.spectrum().values().stream()
                        .anyMatch(value -> rings(value, steady.period())))
            .limit(MOST_CENTRES)
            .toList();
    for (SteadyState centre : centres) {
      if (!centre.isStable()) {
        follow(starts.beside(centre.state()));
      }
      int count = centre.period() > 0 ? RESONANT_STARTS / centres.size() : USUAL_STARTS;
      for (int turn = 0;
          turn < Math.max(1, count * affordable) && undecided < MOST_UNDECIDED;
          turn++) {
        follow(starts.around(centre.state()));
      }
    }
  }

  /** Whether a disturbance swings, lastingly, and within the longest orbit that is looked for. */
  private static boolean rings(Complex value, double period) {
    return period > 0
        ? value.abs() > RINGS && Math.abs(value.getArgument()) * Settling.MOST_CYCLES > 2 * Math.PI
        : value.getImaginary() > 0
            && 2 * Math.PI * value.getReal() / value.getImaginary() > Math.log(RINGS);
  }

  private void follow(Past start) {
    Optional<SteadyState> end = run.settle(start, STEPS_OF_A_START, found).steadyState();
    end.ifPresent(steady -> found.add(steady, false));
    undecided += end.isEmpty() ? 1 : 0;
  }
}
