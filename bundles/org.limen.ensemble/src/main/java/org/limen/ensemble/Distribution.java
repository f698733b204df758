package org.limen.ensemble;

import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Erf;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.Range;

/** How an uncertain input is spread. A bad argument is an {@link InputException}. */
public sealed interface Distribution {

  /**
   * Reads {@code 0:1}, {@code 0 to 1}, {@code gamma(2, 0.5)} and the like.
   *
   * @param number reads one number, which may be a formula
   */
  static Distribution parse(String text, ToDoubleFunction<String> number) {
    return DistributionText.parse(text, number);
  }

  /** The least and the greatest value, which are infinite where it has no end. */
  Range range();

  /** The value below which this share of the distribution lies. */
  double quantile(double share);

  /** The logarithm of the density at a value within the range, up to a constant. */
  default double logDensity(double x) {
    return switch (this) {
      case Uniform flat -> 0;
      case LogUniform flat -> -Math.log(x);
      case Triangular(Range range, double mode) ->
          Math.log(
              x < mode
                  ? (x - range.low()) / (mode - range.low())
                  : (range.high() - x) / (range.high() - mode));
      case Normal normal -> -Math.pow((x - normal.mean()) / normal.deviation(), 2) / 2;
      case LogNormal(double mean, double deviation) ->
          -Math.log(x) - Math.pow((Math.log(x) - mean) / deviation, 2) / 2;
      case Gamma(double shape, double scale) -> (shape - 1) * Math.log(x) - x / scale;
      case Beta(double a, double b) -> (a - 1) * Math.log(x) + (b - 1) * Math.log1p(-x);
    };
  }

  /** Whether it has one value only. */
  default boolean isConstant() {
    return range().width() == 0;
  }

  /** Every value in the range is as likely as any other. */
  record Uniform(Range range) implements Distribution {
    public Uniform {
      requireFinite(range);
    }

    @Override
    public double quantile(double share) {
      return range.at(share);
    }
  }

  /** Every order of magnitude in the range is as likely as any other. */
  record LogUniform(Range range) implements Distribution {
    public LogUniform {
      requireFinite(range);
      if (range.low() <= 0) {
        throw new InputException("A log-uniform range must lie above 0.");
      }
    }

    @Override
    public double quantile(double share) {
      if (share == 0 || share == 1) {
        return range.at(share);
      }
      double exponent = new Range(Math.log10(range.low()), Math.log10(range.high())).at(share);
      return Math.clamp(StrictMath.pow(10, exponent), range.low(), range.high());
    }
  }

  /** A density that rises in a line to its mode and falls in a line. */
  record Triangular(Range range, double mode) implements Distribution {
    public Triangular {
      if (!range.contains(mode)) {
        throw new InputException("Write triangular(low, mode, high), from least to greatest.");
      }
      requireFinite(range);
    }

    @Override
    public double quantile(double share) {
      double rise = mode - range.low();
      return share * range.width() < rise
          ? range.low() + Math.sqrt(share * range.width() * rise)
          : range.high() - Math.sqrt((1 - share) * range.width() * (range.high() - mode));
    }
  }

  /** A normal distribution, truncated to a range. */
  record Normal(double mean, double deviation, Range range) implements Distribution {
    /** Beyond this many deviations, the inverse error function loses too many digits. */
    private static final double FARTHEST = 6;

    public Normal {
      requireOrdered(range);
      if (deviation < 0) {
        throw new InputException("A standard deviation cannot be negative.");
      }
      if (Math.abs(Math.clamp(mean, range.low(), range.high()) - mean) > FARTHEST * deviation) {
        throw new InputException(
            "The range is too far from the mean. Write normal(mean, sd, low, high).");
      }
    }

    @Override
    public boolean isConstant() {
      return deviation == 0 || range.width() == 0;
    }

    @Override
    public double quantile(double share) {
      if (isConstant()) {
        return Math.clamp(mean, range.low(), range.high());
      }
      double scale = deviation * Math.sqrt(2);
      Range errors =
          new Range(Erf.erf((range.low() - mean) / scale), Erf.erf((range.high() - mean) / scale));
      return Math.clamp(mean + scale * Erf.erfInv(errors.at(share)), range.low(), range.high());
    }
  }

  /** A value whose natural logarithm is normal, with this mean and standard deviation. */
  record LogNormal(double meanLog, double deviationLog) implements Distribution {
    public LogNormal {
      if (!(deviationLog >= 0) || !Double.isFinite(Math.exp(meanLog) + deviationLog)) {
        throw new InputException(
            "Write lognormal(meanlog, sdlog), with the mean and the standard deviation of the logarithm.");
      }
    }

    @Override
    public Range range() {
      return deviationLog == 0
          ? new Range(quantile(0.5), quantile(0.5))
          : new Range(0, Double.POSITIVE_INFINITY);
    }

    @Override
    public double quantile(double share) {
      double spread = deviationLog == 0 ? 0 : deviationLog * Erf.erfInv(2 * share - 1);
      return StrictMath.exp(meanLog + Math.sqrt(2) * spread);
    }
  }

  /** A gamma distribution, whose mean is its shape times its scale. */
  record Gamma(double shape, double scale) implements Distribution {
    public Gamma {
      requirePositive("gamma(shape, scale)", shape, scale);
    }

    @Override
    public Range range() {
      return new Range(0, Double.POSITIVE_INFINITY);
    }

    @Override
    public double quantile(double share) {
      // No absolute accuracy, since the low quantiles of a small shape are tiny.
      return scale
          * new GammaDistribution(null, shape, 1, Double.MIN_NORMAL)
              .inverseCumulativeProbability(share);
    }
  }

  /** A beta distribution of a share, whose mean is {@code a / (a + b)}. */
  record Beta(double a, double b) implements Distribution {
    public Beta {
      requirePositive("beta(a, b)", a, b);
    }

    @Override
    public Range range() {
      return new Range(0, 1);
    }

    @Override
    public double quantile(double share) {
      return new BetaDistribution(null, a, b, Double.MIN_NORMAL)
          .inverseCumulativeProbability(share);
    }
  }

  private static void requirePositive(String form, double first, double second) {
    if (!(first > 0 && second > 0 && Double.isFinite(first + second))) {
      throw new InputException("Write " + form + " with two finite numbers above 0.");
    }
  }

  private static void requireFinite(Range range) {
    requireOrdered(range);
    if (!Double.isFinite(range.width())) {
      throw new InputException("The range must be finite.");
    }
  }

  private static void requireOrdered(Range range) {
    if (range.low() > range.high()) {
      throw new InputException(
          "The range runs backwards, from "
              + Numbers.exact(range.low())
              + " to "
              + Numbers.exact(range.high())
              + ". Put the lower end first.");
    }
  }
}
