package org.limen.analyses.surveillance;

import org.limen.model.Numbers;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Finding.Tone;
import org.limen.scenario.Sink;
import org.limen.surveillance.forecast.Backtest;

/** How well forecasts did, in words and under the keys of the result. */
final class ForecastSkill {
  /** With fewer forecasts than this, a score is mostly chance. */
  private static final int FEWEST_TO_JUDGE = 100;

  /** Intervals for 90% that held less than this were plainly too narrow. */
  private static final double POOR_COVERAGE = 0.8;

  private ForecastSkill() {}

  /** States the skill that a forecast has shown before. */
  static void tell(Backtest.Skill skill, boolean ofMany, Sink sink) {
    values(skill, sink);
    if (skill.trials() > 0) {
      sink.finding(
          Finding.detail(
                  "Tried on the recent past of "
                      + (ofMany ? "these places" : "this series")
                      + ", "
                      + sentence(skill))
              .about("past-skill"));
    }
    warn(skill, sink);
  }

  /** States the result of a back-test. */
  static void headline(Backtest.Skill skill, Sink sink) {
    values(skill, sink);
    boolean good = skill.wis() < skill.baselineWis() && skill.coverage() >= POOR_COVERAGE;
    sink.finding(
        Finding.headline(good ? Tone.NEUTRAL : Tone.MIXED, "In the back-test, " + sentence(skill))
            .about("backtest"));
    warn(skill, sink);
  }

  static Data.Fields fields(Data.Fields fields, Backtest.Skill skill) {
    return fields
        .with("wis", skill.wis())
        .with("baseline_wis", skill.baselineWis())
        .with("coverage_90", skill.coverage())
        .with("forecasts_scored", skill.trials());
  }

  private static void values(Backtest.Skill skill, Sink sink) {
    fields(Data.fields(), skill).fields().forEach(sink::value);
  }

  private static String sentence(Backtest.Skill skill) {
    return skill.trials()
        + " forecasts had a mean error (weighted interval score) of "
        + Numbers.brief(skill.wis())
        + " cases, against "
        + Numbers.brief(skill.baselineWis())
        + " for a forecast of no change. The 90% intervals held "
        + Math.round(100 * skill.coverage())
        + "% of the counts.";
  }

  private static void warn(Backtest.Skill skill, Sink sink) {
    if (skill.trials() < FEWEST_TO_JUDGE) {
      sink.warning("skill-unknown", "There are too few past forecasts to judge the method here.");
    }
    if (skill.wis() > skill.baselineWis()) {
      sink.warning("no-skill", "Here the method has done no better than a forecast of no change.");
    }
    if (skill.coverage() < POOR_COVERAGE) {
      sink.warning(
          "narrow-intervals",
          "Here the intervals have been too narrow: those for 90% held "
              + Math.round(100 * skill.coverage())
              + "%.");
    }
  }
}
