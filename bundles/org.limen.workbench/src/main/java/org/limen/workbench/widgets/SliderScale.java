package org.limen.workbench.widgets;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Maps the positions of a slider, from 0 to 1, to round values in a range. */
public record SliderScale(double low, double high) {
  private static final double LOGARITHMIC_FROM_RATIO = 100;
  private static final int LEAST_STEPS = 100;
  private static final MathContext LOGARITHMIC_DIGITS = new MathContext(2);

  /** A range for a value that was given none: from zero to a round number well beyond it. */
  public static SliderScale around(double value) {
    if (value == 0 || !Double.isFinite(2 * value)) {
      return new SliderScale(0, 1);
    }
    double end = new BigDecimal(2 * value, new MathContext(1, RoundingMode.HALF_UP)).doubleValue();
    return new SliderScale(Math.min(0, end), Math.max(0, end));
  }

  /** Where a value lies; values outside the range are at its ends. */
  public double position(double value) {
    if (!(value > low)) {
      return 0;
    }
    double share =
        isLogarithmic() ? Math.log(value / low) / Math.log(high / low) : (value - low) / span();
    return Math.min(1, share);
  }

  /** The round value nearest to a position. */
  public double value(double position) {
    if (position <= 0 || position >= 1) {
      return position <= 0 ? low : high;
    }
    return rounded(
        isLogarithmic() ? low * Math.pow(high / low, position) : low + position * span());
  }

  /** The round value some steps above another, or below it for a negative count. */
  public double stepped(double value, int steps) {
    double from = Double.isNaN(value) ? low : Math.clamp(value, low, high);
    if (!isLogarithmic()) {
      return rounded(from + steps * Math.pow(10, -decimals()));
    }
    double below = steps < 0 ? Math.nextDown(from) * 0.999 : from;
    return rounded(from + steps * Math.pow(10, Math.floor(Math.log10(below)) - 1));
  }

  private double rounded(double value) {
    var exact = BigDecimal.valueOf(Math.clamp(value, low, high));
    var round =
        isLogarithmic()
            ? exact.round(LOGARITHMIC_DIGITS)
            : exact.setScale(decimals(), RoundingMode.HALF_UP);
    return Math.clamp(round.doubleValue(), low, high);
  }

  private int decimals() {
    return (int) -Math.floor(Math.log10(span() / LEAST_STEPS) + 1e-9);
  }

  private double span() {
    return high - low;
  }

  private boolean isLogarithmic() {
    return low > 0 && high / low >= LOGARITHMIC_FROM_RATIO;
  }
}
