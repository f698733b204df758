package org.limen.analyses.chance;

import java.util.Locale;
import org.limen.ensemble.statistics.Estimate;
import org.limen.model.Numbers;

/** Chances in words. */
final class Chances {
  private Chances() {}

  /** With enough digits to tell it from certainty. */
  static String percent(double chance) {
    return chance > 1 - 1e-6 && chance < 1
        ? "over 99.9999%"
        : Numbers.apartFrom(100 * chance, 100) + "%";
  }

  static String interval(Estimate share) {
    return "95% interval " + percent(share.low()) + " to " + percent(share.high());
  }

  static String count(double number) {
    return String.format(Locale.ROOT, "%,.0f", number);
  }
}
