package org.limen.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes numbers the same way in every locale, in a form that the model language reads back. */
public final class Numbers {
  private Numbers() {}

  /** The shortest text that gives the same number back. */
  public static String exact(double value) {
    return Double.isFinite(value) ? text(BigDecimal.valueOf(value)) : notFinite(value);
  }

  /** Rounded to so many significant digits, with no trailing zeros. Whole digits are kept. */
  public static String significant(double value, int digits) {
    return exact(rounded(value, digits, RoundingMode.HALF_UP));
  }

  /** The number to so many significant digits. Whole digits are kept. */
  public static double rounded(double value, int digits, RoundingMode direction) {
    if (!Double.isFinite(value)) {
      return value;
    }
    double size = Math.abs(value);
    int wholeDigits = size >= 1 && size < 1e7 ? (int) Math.log10(size) + 1 : 0;
    double rounded =
        BigDecimal.valueOf(value)
            .round(new MathContext(Math.max(digits, wholeDigits), direction))
            .doubleValue();
    return Double.isFinite(rounded) ? rounded : value;
  }

  /** Three digits, for a sentence. */
  public static String brief(double value) {
    return significant(value, 3);
  }

  /** Three digits, or as many more as tell the value from a landmark: 0.9996 is not shown as 1. */
  public static String apartFrom(double value, double landmark) {
    int digits = 3;
    while (digits < 10
        && value != landmark
        && significant(value, digits).equals(significant(landmark, digits))) {
      digits++;
    }
    return significant(value, digits);
  }

  private static String text(BigDecimal number) {
    BigDecimal plain = number.stripTrailingZeros();
    int exponent = plain.precision() - plain.scale() - 1;
    if (exponent >= -4 && exponent < 10) {
      return plain.toPlainString();
    }
    return plain.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  private static String notFinite(double value) {
    return Double.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
  }
}
