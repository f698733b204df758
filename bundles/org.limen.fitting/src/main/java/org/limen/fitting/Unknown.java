package org.limen.fitting;

import java.util.Optional;
import org.limen.ensemble.Distribution;
import org.limen.ensemble.Factor;
import org.limen.model.InputException;
import org.limen.model.Range;

/**
 * Something to estimate within bounds. The search sees it as a position from 0 to 1, which is
 * logarithmic where the bounds allow, since rates and seeds are seldom known to a factor of ten.
 *
 * @param factor the parameter or start value; empty for the reporting share
 * @param prior what a Bayesian fit takes to be known beforehand
 * @param isStep whether it is a step of a {@link RandomWalk}, whose prior binds in any fit
 */
public record Unknown(Optional<Factor> factor, Range bounds, Distribution prior, boolean isStep) {
  /** A search leaves out this much of each tail of a prior that has no end. */
  private static final double TAIL = 1e-6;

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
    return of(Optional.of(factor), new Distribution.Uniform(bounds));
  }

  public static Unknown reportingShare(Range bounds) {
    return of(Optional.empty(), new Distribution.Uniform(bounds));
  }

  public static Unknown of(Optional<Factor> factor, Distribution prior) {
    Range range = prior.range();
    return new Unknown(
        factor,
        new Range(
            Double.isFinite(range.low()) && Double.isFinite(range.width())
                ? range.low()
                : prior.quantile(TAIL),
            Double.isFinite(range.high()) ? range.high() : prior.quantile(1 - TAIL)),
        prior,
        false);
  }

  static Unknown step(Factor factor, double deviation) {
    Range line = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    return new Unknown(
        Optional.of(factor),
        new Range(-8 * deviation, 8 * deviation),
        new Distribution.Normal(0, deviation, line),
        true);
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
