package org.limen.analyses;

import java.math.RoundingMode;
import java.util.Arrays;
import org.limen.model.Numbers;
import org.limen.model.Range;

/**
 * The side of a critical value on which the aim is met. Advice is rounded towards it, so that doing
 * just what the sentence says is enough.
 */
public enum SafeSide {
  ABOVE(RoundingMode.CEILING),
  BELOW(RoundingMode.FLOOR);

  /** Searches are no more exact than this, so 0.50000000001 is 0.5 and not 0.501. */
  private static final int SURE_DIGITS = 9;

  private final RoundingMode direction;

  SafeSide(RoundingMode direction) {
    this.direction = direction;
  }

  public static SafeSide of(boolean above) {
    return above ? ABOVE : BELOW;
  }

  /**
   * The value to so many digits, or to as many more as keep it from reaching a landmark.
   *
   * @param landmarks such as the present value, the end of a range or the next critical value
   */
  public double round(double value, int digits, double... landmarks) {
    double sure = Numbers.rounded(value, SURE_DIGITS, RoundingMode.HALF_UP);
    for (int kept = digits; kept < SURE_DIGITS; kept++) {
      double rounded = Numbers.rounded(sure, kept, direction);
      Range passed = new Range(Math.min(sure, rounded), Math.max(sure, rounded));
      if (rounded == sure || Arrays.stream(landmarks).noneMatch(passed::contains)) {
        return rounded;
      }
    }
    return sure;
  }

  /** Three digits or more, for a sentence. */
  public String text(double value, double... landmarks) {
    return Numbers.exact(round(value, 3, landmarks));
  }

  /** A share as a percentage, which is 0% or 100% only if it is exactly so. */
  public String percent(double share) {
    return text(100 * share, 0, 100) + "%";
  }
}
