package org.limen.analyses.threshold;

import java.util.List;
import java.util.Optional;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.NotPeriodicException;
import org.limen.dynamics.steady.Rhythm;
import org.limen.model.AnalysisException;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.model.expr.Evaluator;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.threshold.Drift;
import org.limen.threshold.DriftException;
import org.limen.threshold.Threshold;

/** Says why a model has no threshold, and what still holds. */
final class NoThreshold {
  private NoThreshold() {}

  static void explain(Values values, AnalysisException cause, Sink sink, Progress progress) {
    for (String key :
        List.of("r0", "r0_host_to_host", "multiplier", "period", "growth_rate", "disease_free")) {
      sink.missing(key, cause.getMessage());
    }
    sink.finding(
        Finding.headline(Finding.Tone.MIXED, "R0 is not defined here.").about(Finding.OUTCOME));
    if (cause instanceof NotPeriodicException) {
      Wording words = new Wording(values.model());
      r0(values, Campaigns.ENDED, progress)
          .ifPresent(
              r0 -> {
                sink.value("r0_without_pulses", r0);
                sink.finding(
                    Finding.detail(
                        "Without those pulses, as before they start or after they end, "
                            + fate(r0, words)));
              });
      if (hasFiniteTrain(values)) {
        r0(values, Campaigns.ENDLESS, progress)
            .ifPresent(
                r0 -> {
                  sink.value("r0_if_endless", r0);
                  sink.finding(
                      Finding.detail("If the pulses went on for ever, " + fate(r0, words)));
                });
      }
    }
    if (cause instanceof DriftException) {
      Drift.r0(values, progress)
          .ifPresent(
              r0 -> {
                sink.value("r0_in_changing_population", r0);
                sink.finding(
                    Finding.detail(
                        "As the population goes on changing, "
                            + fate(r0, new Wording(values.model()))
                            + " That is in numbers, not as a share of the population."));
              });
    }
    sink.finding(
        Finding.advice(
            "A time series still shows what happens from this start, and a plan finds the effort that reaches a goal."));
  }

  private static String fate(double r0, Wording words) {
    return "R0 is "
        + Numbers.apartFrom(r0, 1)
        + ": "
        + words.whenRare()
        + (r0 > 1 ? " grows." : " does not grow.");
  }

  private static boolean hasFiniteTrain(Values values) {
    Evaluator parameters = Evaluator.of(values.parameters());
    return values.model().pulses().stream()
        .anyMatch(
            pulse ->
                pulse.schedule() instanceof Schedule.Every
                    && Rhythm.obstacle(pulse, parameters).isPresent());
  }

  private static Optional<Double> r0(Values values, Campaigns campaigns, Progress progress) {
    try {
      return Optional.of(Threshold.of(values, campaigns, progress).r0());
    } catch (AnalysisException alsoUndefined) {
      return Optional.empty();
    }
  }
}
