package org.limen.fitting;

import java.util.Optional;
import org.limen.ensemble.Factor;
import org.limen.model.InputException;
import org.limen.model.Range;

/**
 * Something to estimate within bounds. The search sees it as a position from 0 to 1, which is
 * logarithmic where the bounds allow, since rates and seeds are seldom known to a factor of ten.
 *
 * @param factor the parameter or start value; empty for the reporting share
 */
public record Unknown(Optional<Factor> factor, Range bounds) {
  /** How far below its upper bound a start value or share that may be 0 is still resolved. */
  private static final double DEPTH = 1e-6;

  public Unknown {
    if (!(bounds.low() < bounds.high() && Double.isFinite(bounds.width()))) {
      throw new InputException(
          "The bounds of "
              + factor.map(Factor::label).orElse("the reporting share")
              + " must be finite and must differ.");
    }
  }

  public static Unknown of(Factor factor, Range bounds) {
    return new Unknown(Optional.of(factor), bounds);
  }

  public static Unknown reportingShare(Range bounds) {
    return new Unknown(Optional.empty(), bounds);
  }

  /** Such as {@code beta}, {@code I(0)} or {@code reporting share}. */
  public String label() {
    return factor.map(Factor::label).orElse("reporting share");
  }

  double valueAt(double position) {
    if (position <= 0 || position >= 1) {
      return position <= 0 ? bounds.low() : bounds.high();
    }
    double knee = knee();
    return knee > 0
        ? bounds.low() + knee * Math.expm1(position * Math.log1p(bounds.width() / knee))
        : bounds.at(position);
  }

  /** The derivative of {@link #valueAt}. */
  double slopeAt(double position) {
    double knee = knee();
    return knee > 0
        ? (valueAt(position) - bounds.low() + knee) * Math.log1p(bounds.width() / knee)
        : bounds.width();
  }

  double positionOf(double value) {
    double above = Math.clamp(value - bounds.low(), 0, bounds.width());
    double knee = knee();
    return knee > 0
        ? Math.log1p(above / knee) / Math.log1p(bounds.width() / knee)
        : above / bounds.width();
  }

  /**
   * The distance from the lower bound past which the scale is logarithmic; not positive if linear.
   */
  private double knee() {
    if (bounds.low() != 0) {
      return bounds.low();
    }
    return bounds.high() * (factor.map(Factor::isStart).orElse(true) ? DEPTH : Math.sqrt(DEPTH));
  }
}
