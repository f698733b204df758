package org.limen.solver;

import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.structure.PulseTrain;

/** When two times are the same time. */
public final class Times {

  private Times() {}

  /** How far apart two times may be and still be one, if sums of this size led to them. */
  public static double rounding(double t, double size) {
    return PulseTrain.rounding(t, size);
  }

  static void requireSpan(double from, double to) {
    if (!Double.isFinite(to - from)) {
      throw new InputException("The start and end times must be finite numbers.");
    }
    if (to < from - rounding(to, from)) {
      throw new InputException(
          "The end time, "
              + Numbers.exact(to)
              + ", is before the start time, "
              + Numbers.exact(from)
              + ".");
    }
  }

  /** A time as a message gives it. */
  static String text(double t) {
    return "t = " + Numbers.significant(t, 6);
  }
}
