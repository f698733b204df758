package org.limen.threshold;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;

/** The percentage by which R0 changes when a parameter rises by one percent. */
public final class Elasticities {
  private static final double STEP = 2e-4;

  /**
   * The slopes on the two sides differ by about the step. Far more than that is a kink or a jump.
   */
  private static final double SIDES_AGREE = 0.05;

  private Elasticities() {}

  /**
   * @param value empty where R0 has no slope
   * @param reason why not, or empty
   */
  public record Elasticity(String parameter, OptionalDouble value, String reason) {}

  /** One for each parameter, in the model's order. Parameters defined by another follow it. */
  public static List<Elasticity> of(Threshold threshold, Progress progress) {
    if (threshold.r0() == 0) {
      throw new AnalysisException("R0 is 0, so it has no elasticities.");
    }
    List<String> names = threshold.values().model().parameterNames();
    List<Elasticity> all = new ArrayList<>();
    for (int index = 0; index < names.size(); index++) {
      progress.report(index / (double) names.size());
      try {
        all.add(
            new Elasticity(
                names.get(index), OptionalDouble.of(slope(threshold, index, progress)), ""));
      } catch (AnalysisException | InputException undefined) {
        all.add(
            new Elasticity(
                names.get(index),
                OptionalDouble.empty(),
                "Next to this value: " + undefined.getMessage()));
      }
    }
    return all;
  }

  private static double slope(Threshold threshold, int index, Progress progress) {
    Values values = threshold.values();
    double value = values.parameter(index);
    if (value == 0 || Double.isInfinite(value)) {
      return 0;
    }
    Range allowed =
        values
            .model()
            .parameters()
            .get(index)
            .range()
            .filter(range -> range.contains(value) && range.width() > 0)
            .orElse(new Range(-Double.MAX_VALUE, Double.MAX_VALUE));
    if (allowed.contains(value * Math.exp(STEP)) && allowed.contains(value * Math.exp(-STEP))) {
      double above = logChange(threshold, index, STEP, progress) / STEP;
      double below = logChange(threshold, index, -STEP, progress) / -STEP;
      if (Math.abs(above - below) > SIDES_AGREE * Math.max(1, Math.abs(above + below) / 2)) {
        throw new AnalysisException("R0 has a kink or a jump.");
      }
      return tidy((above + below) / 2);
    }
    double inward = allowed.contains(value * Math.exp(STEP)) ? STEP : -STEP;
    return tidy(
        (4 * logChange(threshold, index, inward, progress)
                - logChange(threshold, index, 2 * inward, progress))
            / (2 * inward));
  }

  private static double logChange(Threshold base, int index, double logStep, Progress progress) {
    Values moved =
        base.values().withParameter(index, base.values().parameter(index) * Math.exp(logStep));
    double r0 = Threshold.of(moved, progress).r0();
    if (r0 == 0) {
      throw new AnalysisException("R0 falls to 0.");
    }
    return Math.log(r0 / base.r0());
  }

  /** The differences are good to about 1e-7, so further digits would only show their noise. */
  private static double tidy(double slope) {
    return Math.rint(slope * 1e7) / 1e7 + 0.0;
  }
}
