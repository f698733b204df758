package org.limen.scenario.print;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.limen.chart.text.Notation;
import org.limen.model.Numbers;
import org.limen.scenario.Finding;
import org.limen.scenario.Result;
import org.limen.scenario.file.Job;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.file.Step;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.ScenarioResult;
import org.limen.scenario.run.StepResult;

class BriefingTest {
  private static final Step STEP = Step.of("run", Map.of());

  @Test
  void theAnswerComesFirstAndEachDetailUnderItsAnalysisAndVariant() {
    Outcome nets = outcome("Nets", 25, "It dies out.");
    nets.result().finding(Finding.advice("Keep it up."));
    Outcome none = outcome("None", 100, "It spreads.");
    none.result().warning("Careful.");
    assertEquals(
        List.of(
            "HEADLINE : It dies out.",
            "WARNING Warning, model: Unused.",
            "WARNING Warning, run (None): Careful.",
            "ADVICE What to do: Keep it up.",
            "CASES Cases: 25 in all. Against “None”, 75% of the cases are averted (75).",
            "ANSWER None: It spreads. Cases: 100.",
            "ANSWER Better: It ends. Cases: 20. Against “Nets”, 20% of the cases are averted (5).",
            "HEADING : run",
            "DETAIL None: 100 in all.",
            "DETAIL Better: 20 in all.",
            "CAVEAT : It is only a model."),
        lines(nets, none, outcome("Better", 20, "It ends.")));
  }

  @Test
  void aDifferenceWithinRoundingAvertsNothing() {
    assertFalse(
        lines(outcome("Nets", 25, "Yes."), outcome("None", 25.00001, "Yes."))
            .toString()
            .contains("averted"));
  }

  private static List<String> lines(Outcome... outcomes) {
    var results =
        new ScenarioResult(List.of(new StepResult(STEP, Optional.empty(), List.of(outcomes))));
    return new Briefing(
            results, "Nets", Notation.GENERAL, List.of("Unused."), (text, analysis) -> text)
        .lines().stream()
            .map(line -> line.role() + " " + line.lead() + ": " + line.text())
            .toList();
  }

  private static Outcome outcome(String variant, double cases, String headline) {
    Result result = new Result();
    result.finding(Finding.caveat("It is only a model."));
    result.finding(Finding.detail(Numbers.brief(cases) + " in all.").about(Briefing.CASES));
    result.value(Briefing.CASES, cases);
    result.finding(Finding.headline(Finding.Tone.NEUTRAL, headline));
    return new Outcome(
        new Job(variant, "run", Map.of(), Overrides.NONE, Optional.empty(), Map.of()),
        result,
        Optional.empty());
  }
}
