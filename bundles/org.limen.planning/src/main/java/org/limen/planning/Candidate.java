package org.limen.planning;

import java.util.Comparator;

/**
 * A plan that was tried.
 *
 * @param point a number for each unknown
 * @param margin above zero if it reaches the goal
 */
public record Candidate(double[] point, double margin, double cost) {
  static final Comparator<Candidate> BEST_FIRST = (a, b) -> a.beats(b) ? -1 : b.beats(a) ? 1 : 0;

  public boolean succeeds() {
    return margin > 0;
  }

  /** A success beats a failure, a cheaper success a dearer one, and a near miss a wide one. */
  boolean beats(Candidate other) {
    if (succeeds() != other.succeeds()) {
      return succeeds();
    }
    return succeeds()
        ? cost < other.cost
        : margin > other.margin || Double.isNaN(other.margin) && !Double.isNaN(margin);
  }

  Candidate better(Candidate other) {
    return other.beats(this) ? other : this;
  }
}
