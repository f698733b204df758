package org.limen.scenario.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.limen.scenario.Finding;
import org.limen.scenario.Offer;
import org.limen.scenario.Result;
import org.limen.scenario.Warning;
import org.limen.scenario.file.Job;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.file.Provenance;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.ScenarioEditor;
import org.limen.scenario.file.ScenarioText;
import org.limen.scenario.file.Step;
import org.limen.scenario.print.Summary;

/** A finding's conditions go wherever it goes. */
class ConditionsTest {
  private static final Finding HOLDS =
      Finding.headline(Finding.Tone.BAD, "It takes hold.").about(Finding.OUTCOME);

  private static StepResult step(String analysis, String variant, Result result) {
    Job job = new Job(variant, analysis, Map.of(), Overrides.NONE, Optional.empty(), Map.of());
    return new StepResult(
        Step.of(analysis, Map.of()),
        Optional.empty(),
        List.of(new Outcome(job, result, Optional.empty())));
  }

  @Test
  void aFindingKeepsItsAnalysisVariantAndWarnings() {
    Result calm = new Result();
    calm.finding(HOLDS);
    Result doubtful = new Result();
    doubtful.finding(HOLDS);
    doubtful.warning("typo", "E_h stands where E_v is meant.");
    ScenarioResult all =
        new ScenarioResult(
            List.of(step("a", "One", calm), step("b", "One", doubtful), step("a", "Two", calm)));

    Warning typo = new Warning("typo", "E_h stands where E_v is meant.");
    assertEquals(List.of(new Claim(HOLDS, "b", "b", "One", List.of(typo))), all.claims("One"));
    assertEquals(List.of(new Claim(HOLDS, "a", "a", "Two", List.of())), all.claims("Two"));
    assertEquals(List.of(typo), all.warnings("One"));
  }

  @Test
  void offeredValuesAreSavedWithTheirWarningsOnce() {
    Result fit = new Result();
    new Provenance(List.of("An older \"doubt\"."), true, Map.of()).warn(fit);
    fit.warning("misfit", "The fit misses the counts.");
    Overrides offered = Overrides.offered(new Offer("", Map.of("b", 0.25), Map.of()), fit);
    String text =
        ScenarioEditor.create().model("m").set(offered).addVariant("Other", offered).text();

    ScenarioText read = ScenarioText.read(text);
    assertEquals(List.of(), read.problems());
    assertTrue(text.startsWith("format = 2"), text);
    Scenario scenario = read.scenario();
    for (Job job : scenario.jobs(Step.of("a", Map.of()))) {
      assertEquals(Map.of("b", "0.25"), job.overrides().values());
      assertEquals(
          List.of("An older \"doubt\".", "The fit misses the counts."),
          job.overrides().provenance().warnings());
    }
  }

  @Test
  void aScenarioWithNoWarningsStaysInTheFirstFormat() {
    Overrides plain = new Overrides(Map.of("b", "1"), Map.of());
    assertTrue(ScenarioEditor.create().model("m").set(plain).text().startsWith("format = 1"));
  }

  @Test
  void anAnswerShownEarlyAndTheRestMakeTheWholeSummary() {
    Result result = new Result();
    result.finding(HOLDS);
    String early = Summary.findings(result, List.of());
    result.block("Matrix", "1 2");
    assertEquals(Summary.of(result), early + Summary.rest(result, List.of(HOLDS)));
    result.finding(Finding.advice("Spray."));
    assertEquals(Summary.of(result), early + Summary.rest(result, List.of(HOLDS)));
  }
}
