package org.limen.analyses.planning;

import org.limen.analyses.threshold.Wording;
import org.limen.ensemble.Variation;
import org.limen.ensemble.statistics.Estimate;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.planning.Candidate;
import org.limen.planning.Problem;
import org.limen.planning.Uncertainty;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;

/**
 * How plans fare when parameters are not known exactly.
 *
 * @param wanted the chance that the safer plan must have
 */
record ChanceReport(Sink sink, PlanWords words, Uncertainty ranges, double wanted) {
  void emitChance(Values plan, boolean reached, Progress progress) {
    Uncertainty.Chance chance = ranges.chance(plan, progress);
    sink.value("chance", fields(chance.success()));
    sink.value("failed_runs", chance.failedRuns());
    String names =
        Wording.joined(ranges.parameters().stream().map(Variation::name).toList(), "and");
    String subject = reached || words.unknowns().isEmpty() ? "this plan" : "the nearest plan";
    Finding.Tone tone = chance.success().value() >= wanted ? Finding.Tone.GOOD : Finding.Tone.MIXED;
    sink.finding(
        Finding.detail(
                "With "
                    + names
                    + " uncertain, "
                    + subject
                    + " succeeds in "
                    + describe(chance.success())
                    + ".")
            .in(tone));
    chance
        .problem()
        .ifPresent(
            reason ->
                sink.warning(
                    chance.failedRuns()
                        + " of "
                        + ranges.samples()
                        + " runs gave no result, and count as failures. "
                        + reason));
  }

  /**
   * A plan that was fitted to one sample flatters itself there, so its chance comes from another.
   */
  void emitRobust(Candidate robust, Problem problem, boolean priced, Progress progress) {
    Estimate chance = ranges.fresh().chance(problem.at(robust.point()), progress).success();
    String goal = percent(wanted) + "%";
    if (!robust.succeeds()) {
      sink.missing("robust", "No plan that was tried succeeds with " + goal + ".");
      sink.finding(
          Finding.advice(
              "No "
                  + words.ranges()
                  + " succeeds with "
                  + goal
                  + ". The nearest, "
                  + words.values(robust.point())
                  + ", succeeds in "
                  + describe(chance)
                  + "."));
      return;
    }
    Data.Fields fields =
        Data.fields().with("values", words.fields(robust.point())).with("chance", fields(chance));
    sink.value("robust", priced ? fields.with("cost", robust.cost()) : fields);
    sink.finding(
        Finding.advice(
            "To succeed with "
                + goal
                + ", take "
                + words.values(robust.point())
                + (priced ? ", at a cost of " + Numbers.significant(robust.cost(), 4) : "")
                + ". On a fresh sample, that succeeds in "
                + describe(chance)
                + "."));
    sink.offer(words.offer("Make the " + goal + " plan a scenario", robust.point()));
  }

  private String describe(Estimate chance) {
    return percent(chance.value())
        + "% of "
        + ranges.samples()
        + " runs (95% interval "
        + percent(chance.low())
        + " to "
        + percent(chance.high())
        + "%)";
  }

  private static String percent(double share) {
    return Numbers.apartFrom(100 * share, 100);
  }

  private static Data fields(Estimate chance) {
    return Data.fields()
        .with("value", chance.value())
        .with("low", chance.low())
        .with("high", chance.high());
  }
}
