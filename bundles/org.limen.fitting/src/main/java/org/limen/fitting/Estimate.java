package org.limen.fitting;

import java.util.List;
import java.util.stream.Stream;

/**
 * A fitted value with its 95% profile-likelihood interval.
 *
 * @param profile the points of the profile that were computed, by rising value
 */
public record Estimate(double value, End low, End high, List<Sample> profile) {
  /** What sets an end of the interval. */
  public enum Limit {
    /** The counts rule out what lies beyond. */
    DATA,
    /** The counts allow all that the bounds do. */
    BOUNDS,
    /** The search failed; the interval reaches at least this far. */
    UNRESOLVED
  }

  /**
   * One end.
   *
   * @param leansOn the other unknowns that sit on a bound there: with wider bounds it may move
   */
  public record End(double value, Limit limit, List<String> leansOn) {}

  /** The least deviance from the best fit (twice the lost log-likelihood) at one value. */
  public record Sample(double value, double deviance) {}

  /** Whether the counts set both ends. */
  public boolean isIdentified() {
    return low.limit() == Limit.DATA && high.limit() == Limit.DATA;
  }

  /** The other unknowns without whose bounds the interval might be wider. */
  public List<String> restsOn() {
    return Stream.concat(low.leansOn().stream(), high.leansOn().stream()).distinct().toList();
  }

  public boolean contains(double x) {
    return low.value() <= x && x <= high.value();
  }
}
