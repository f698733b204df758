package org.limen.threshold.critical;

import java.util.Optional;
import java.util.function.Supplier;
import org.limen.dynamics.steady.Campaigns;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.threshold.Threshold;

/** The growth rate as values vary. It is zero just where R0 is 1, and several times cheaper. */
final class GrowthSurface {
  private final Campaigns campaigns;
  private final Progress progress;
  private RuntimeException firstFailure;

  GrowthSurface(Campaigns campaigns, Progress progress) {
    this.campaigns = campaigns;
    this.progress = progress;
  }

  /** NaN where it is not defined. */
  double at(Values base, int[] parameters, double... numbers) {
    return at(() -> base.withNumbers(parameters, numbers, new int[0], new double[0]));
  }

  /** NaN too where the values cannot be made. */
  double at(Supplier<Values> values) {
    progress.checkCancelled();
    try {
      return Threshold.of(values.get(), campaigns, progress).growthRateForSearch();
    } catch (AnalysisException | InputException undefined) {
      firstFailure =
          firstFailure == null
                  || firstFailure instanceof InputException
                      && undefined instanceof AnalysisException
              ? undefined
              : firstFailure;
      return Double.NaN;
    }
  }

  /** Why it was not defined somewhere. */
  Optional<RuntimeException> failure() {
    return Optional.ofNullable(firstFailure);
  }
}
