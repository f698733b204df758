package org.limen.fitting;

import org.limen.ensemble.Distribution;
import org.limen.model.Range;

/**
 * A prior, and the whole line onto which the sampler spreads its range: by the logit between two
 * ends, and by the logarithm beyond one.
 */
record Scale(Distribution prior) {

  double value(double z) {
    Range range = prior.range();
    if (Double.isFinite(range.width())) {
      return z < 0
          ? range.low() + range.width() / (1 + Math.exp(-z))
          : range.high() - range.width() / (1 + Math.exp(z));
    }
    return Double.isFinite(range.low())
        ? range.low() + Math.exp(z)
        : Double.isFinite(range.high()) ? range.high() - Math.exp(-z) : z;
  }

  double of(double value) {
    Range range = prior.range();
    if (!Double.isFinite(range.low()) && !Double.isFinite(range.high())) {
      return value;
    }
    return (Double.isFinite(range.low()) ? Math.log(value - range.low()) : 0)
        - (Double.isFinite(range.high()) ? Math.log(range.high() - value) : 0);
  }

  /** The logarithm of the prior's density on the line, up to a constant. */
  double logDensity(double z) {
    Range range = prior.range();
    double stretch =
        Double.isFinite(range.width())
            ? -Math.abs(z) - 2 * Math.log1p(Math.exp(-Math.abs(z)))
            : Double.isFinite(range.low()) ? z : Double.isFinite(range.high()) ? -z : 0;
    double density = prior.logDensity(value(z)) + stretch;
    return Double.isFinite(density) ? density : Double.NEGATIVE_INFINITY;
  }

  /** About the prior's standard deviation on the line. */
  double spread() {
    return (of(prior.quantile(0.975)) - of(prior.quantile(0.025))) / 4;
  }
}
