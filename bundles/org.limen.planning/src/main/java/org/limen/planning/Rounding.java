package org.limen.planning;

import java.util.Optional;
import java.util.function.Predicate;
import org.limen.model.Values;

/** Turns the exact edge of a goal into a plan with few digits that still reaches it. */
public final class Rounding {
  /** Enough for any field campaign, and few enough to leave the plan some room. */
  public static final int DIGITS = 4;

  private static final int MOST_DIGITS = 12;

  private Rounding() {}

  /** The cheapest way to round that passes the test, with more digits only where no way does. */
  public static Optional<Candidate> practical(
      Problem problem, Candidate exact, Predicate<Values> test) {
    int count = problem.unknowns().size();
    for (int digits = DIGITS; digits <= MOST_DIGITS; digits += 2) {
      // A plan that lands on the edge itself may fail the test, so a second try starts a hair off
      // it.
      for (double hair : new double[] {0, Math.pow(10, -digits - 1)}) {
        Candidate best = null;
        for (int ways = 0; ways < 1 << count; ways++) {
          double[] point = new double[count];
          for (int i = 0; i < count; i++) {
            boolean up = (ways >> i & 1) == 1;
            double value = exact.point()[i];
            Unknown unknown = problem.unknowns().get(i);
            point[i] =
                unknown.round(
                    unknown.whole() ? value : value + (up ? hair : -hair) * Math.abs(value),
                    digits,
                    up);
          }
          Candidate rounded = new Candidate(point, problem.marginAt(point), problem.costAt(point));
          if (rounded.succeeds()
              && (best == null || rounded.beats(best))
              && test.test(problem.at(point))) {
            best = rounded;
          }
        }
        if (best != null) {
          return Optional.of(best);
        }
      }
    }
    return Optional.empty();
  }
}
