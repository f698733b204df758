package org.limen.ensemble.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.limen.ensemble.Factor;
import org.limen.ensemble.Variation;
import org.limen.model.InputException;

/**
 * Every combination of evenly spaced values, ends included; the last factor changes fastest. A
 * distribution is spaced by its quantiles, so a log-uniform one gives a logarithmic axis.
 */
public final class Grid implements Design {
  private static final double MOST_RUNS = 1e10;

  /** Rounding to these digits turns 0.30000000000000004 into the 0.3 that was meant. */
  private static final MathContext TIDY = new MathContext(15);

  private final List<Variation> variations;
  private final double[][] axes;

  /** Takes the number of values along each axis, at least 2. */
  public Grid(List<Variation> variations, int count) {
    this.variations = List.copyOf(variations);
    axes = variations.stream().map(each -> axis(each, count)).toArray(double[][]::new);
    if (Arrays.stream(axes).mapToDouble(axis -> Math.log(axis.length)).sum()
        > Math.log(MOST_RUNS)) {
      throw new InputException(
          "This grid has more than ten billion runs. Lower --grid, or sample with -n.");
    }
  }

  private static double[] axis(Variation variation, int count) {
    if (variation.distribution().isConstant()) {
      return new double[] {variation.distribution().quantile(0.5)};
    }
    if (!Double.isFinite(variation.range().width())) {
      throw new InputException(
          "A grid needs both ends of "
              + variation.name()
              + ", as in normal(mean, sd, low, high). Or sample with -n.");
    }
    double[] values = new double[count];
    double noise = Math.ulp(Math.max(-variation.range().low(), variation.range().high()));
    for (int i = 1; i < count - 1; i++) {
      double value = variation.distribution().quantile(i / (count - 1.0));
      boolean meantZero = variation.range().low() < 0 && Math.abs(value) <= 2 * noise;
      values[i] = meantZero ? 0 : BigDecimal.valueOf(value).round(TIDY).doubleValue();
    }
    values[0] = variation.range().low();
    values[count - 1] = variation.range().high();
    return values;
  }

  public List<Variation> variations() {
    return variations;
  }

  /** The values of one factor. */
  public double[] axis(int factor) {
    return axes[factor].clone();
  }

  @Override
  public List<Factor> factors() {
    return variations.stream().map(Variation::factor).toList();
  }

  @Override
  public long size() {
    return Arrays.stream(axes).mapToLong(axis -> axis.length).reduce(1, Math::multiplyExact);
  }

  @Override
  public Points from(long position) {
    long[] run = {position};
    return point -> {
      long rest = run[0]++;
      for (int j = axes.length - 1; j >= 0; j--) {
        point[j] = axes[j][(int) (rest % axes[j].length)];
        rest /= axes[j].length;
      }
    };
  }

  @Override
  public String fingerprint() {
    return "grid " + Arrays.deepToString(axes);
  }
}
