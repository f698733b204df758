package org.limen.analyses.surveillance;

import org.limen.analyses.threshold.Wording;
import org.limen.fitting.Predictions;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.surveillance.rt.GrowthToR;
import org.limen.threshold.Threshold;
import org.limen.threshold.growth.RareInfection;
import org.limen.threshold.growth.RareInfection.Scaled;

/**
 * A growth rate as the reproduction number of a model whose hosts' new infections are scaled to
 * give it.
 */
final class ModelConversion implements GrowthToR {
  private static final double AT_THE_LIMIT = 1e-12;

  private final Threshold threshold;
  private final double steepestDecline;
  private final Progress progress;
  private final double daysPerUnit;
  private final RareInfection infection;
  private final Scaled scaled;

  ModelConversion(Values values, Progress progress) {
    this.progress = progress;
    daysPerUnit = Predictions.daysPerUnit(values.model());
    threshold = Threshold.of(values, progress.silent());
    infection = threshold.rareInfection();
    scaled = infection.whyNoHostToHost().isEmpty() ? Scaled.HOSTS : Scaled.ALL;
    // A model without an R0 is refused here, and not given an Rt of 0 below.
    infection.divisor(scaled);
    steepestDecline = infection.steepestDecline(scaled);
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
    return infection.divisorAtGrowth(scaled, rate);
  }

  @Override
  public String toString() {
    if (scaled == Scaled.ALL || infection.hostPower() == 1) {
      return "the model's generations of new infections";
    }
    return infection.hostPower() == 2
        ? "the model's cycle from host to vector to host"
        : "the model's whole cycle, back to the new infections in "
            + Wording.abridged(infection.hostNames());
  }
}
