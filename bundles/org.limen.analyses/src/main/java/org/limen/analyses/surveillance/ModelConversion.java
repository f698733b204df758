package org.limen.analyses.surveillance;

import org.limen.fitting.Incidence;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.surveillance.rt.GrowthToR;
import org.limen.threshold.Threshold;

/**
 * A growth rate as the reproduction number of a model whose new infections are scaled to give it.
 */
final class ModelConversion implements GrowthToR {
  private static final double AT_THE_LIMIT = 1e-12;

  private final Threshold threshold;
  private final double steepestDecline;
  private final Progress progress;
  private final double daysPerUnit;
  private final boolean throughVectors;

  ModelConversion(Values values, Progress progress) {
    this.progress = progress;
    daysPerUnit = Incidence.daysPerUnit(values.model());
    threshold = Threshold.of(values, progress.silent());
    // A model without an R0 is refused here, and not given an Rt of 0 below.
    threshold.r0();
    steepestDecline = threshold.steepestDecline();
    throughVectors = threshold.alternates();
  }

  Values values() {
    return threshold.values();
  }

  ModelConversion with(Values other) {
    return new ModelConversion(other, progress);
  }

  @Override
  public double reproductionNumber(double ratePerDay) {
    double rate = ratePerDay * daysPerUnit;
    if (rate < 0 && rate <= steepestDecline + AT_THE_LIMIT) {
      return 0;
    }
    double perGeneration = threshold.r0AtGrowth(rate);
    return throughVectors ? perGeneration * perGeneration : perGeneration;
  }

  @Override
  public String toString() {
    return throughVectors
        ? "the model's cycle from host to vector to host"
        : "the model's generations of new infections";
  }
}
