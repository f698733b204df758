package org.limen.planning;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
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
    return practical(problem, exact, new double[exact.point().length], test);
  }

  /**
   * The same, but many unknowns are rounded in one way alone: up where {@code safer} is above 0.
   */
  public static Optional<Candidate> practical(
      Problem problem, Candidate exact, double[] safer, Predicate<Values> test) {
    int count = problem.unknowns().size();
    List<IntPredicate> ways =
        count > CheapestPlan.MOST_WITHOUT_SLOPES
            ? List.of(i -> safer[i] > 0)
            : IntStream.range(0, 1 << count)
                .<IntPredicate>mapToObj(bits -> i -> (bits >> i & 1) == 1)
                .toList();
    for (int digits = DIGITS; digits <= MOST_DIGITS; digits += 2) {
      // A plan on the edge itself may fail the test, so a second try starts a hair off it.
      for (double hair : new double[] {0, Math.pow(10, -digits - 1)}) {
        Candidate best = null;
        for (IntPredicate up : ways) {
          Candidate rounded = problem.judge(rounded(problem, exact.point(), digits, hair, up));
          if (rounded.succeeds()
              && (best == null || rounded.beats(best))
              && test.test(problem.at(rounded.point()))) {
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

  private static double[] rounded(
      Problem problem, double[] exact, int digits, double hair, IntPredicate up) {
    double[] point = new double[exact.length];
    for (int i = 0; i < exact.length; i++) {
      Unknown unknown = problem.unknowns().get(i);
      double nudge = unknown.whole() ? 0 : (up.test(i) ? hair : -hair) * Math.abs(exact[i]);
      point[i] = unknown.round(exact[i] + nudge, digits, up.test(i));
    }
    return point;
  }
}
