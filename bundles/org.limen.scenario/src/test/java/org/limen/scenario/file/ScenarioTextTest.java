package org.limen.scenario.file;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ScenarioTextTest {
  private static final String TEXT =
      """
      format = 1
      model = "sir"
      label = "Plan"

      [values]
      beta = 0.5
      gamma = "1/7"

      [[variant]]
      name = "Slow"
      values = { beta = 0.2 }
      start.I = 3

      [[variant]]
      name = "Off"
      enabled = false

      [[analysis]]
      run = "simulate"
      output = ["I", "S"]
      to = 100

      [[analysis]]
      run = "simulate"
      variants = false
      """;

  private static Problem onlyProblem(String text) {
    List<Problem> problems = ScenarioText.read(text).problems();
    assertEquals(1, problems.size(), problems.toString());
    return problems.getFirst();
  }

  private static void assertProblem(String text, int line, String words) {
    Problem problem = onlyProblem(text);
    assertEquals(line, problem.line(), problem.toString());
    assertTrue(problem.message().contains(words), problem.message());
  }

  @Test
  void aStepRunsForEachVariantThatIsOn() {
    Scenario scenario = ScenarioText.read(TEXT).scenario();
    List<Job> jobs = scenario.jobs(scenario.steps().getFirst());
    assertEquals(List.of("Plan", "Slow"), jobs.stream().map(Job::variant).toList());
    assertEquals(
        new Overrides(Map.of("beta", "0.2", "gamma", "1/7"), Map.of("I", "3")),
        jobs.get(1).overrides());
    assertEquals(Map.of("output", List.of("I", "S"), "to", List.of("100")), jobs.get(1).settings());
    assertEquals(1, scenario.jobs(scenario.steps().get(1)).size());
  }

  @Test
  void theWayAFileIsSavedChangesNothing() {
    ScenarioText saved = ScenarioText.read("\uFEFF" + TEXT.replace("\n", "  \r\n"));
    assertEquals(List.of(), saved.problems());
    assertEquals(ScenarioText.read(TEXT).scenario(), saved.scenario());
    assertEquals(saved.scenario(), ScenarioText.read(TEXT.replace('\n', '\r')).scenario());
  }

  @Test
  void aNewerFormatIsTheOnlyComplaint() {
    assertProblem("format = 99\nnovelty = 1\n", 1, "Install a newer Limen");
  }

  @Test
  void slipsOfSyntaxGetARemedy() {
    assertProblem(TEXT.replace("\"1/7\"", "1/7"), 7, "gamma = \"1/7\"");
    assertProblem(TEXT.replace("0.5", "0,5"), 6, "beta = 0.5");
    assertProblem(TEXT.replace("0.5", ".5"), 6, "beta = 0.5");
    assertProblem(TEXT.replace("beta = 0.5", "β = 0.5"), 6, "\"β\" = 0.5");
    assertProblem(TEXT.replace("\"sir\"", "“sir”"), 2, "straight quotes");
    assertProblem(TEXT.replace("\"sir\"", "\"models\\sir.model\""), 2, "write /");
  }

  @Test
  void slipsOfLayoutGetARemedy() {
    assertProblem(TEXT.replace("label", "lable"), 3, "label");
    assertProblem(TEXT.replace("start.I = 3", "beta = 3"), 12, "values = { beta");
    assertProblem(TEXT.replace("\"Off\"", "\"Slow\""), 15, "is taken");
    assertProblem(TEXT.replace("enabled = false", "enabled = \"no\""), 16, "true or false");
    assertProblem("model = \"m\"\n[analysis]\nrun = \"x\"\n", 2, "[[analysis]]");
    assertProblem("model = \"m\"\n\n[[analysis]]\nto = 1\n", 3, "run = ");
    assertProblem("", 1, "names no model");
  }

  @Test
  void refusesWhatIsTooLongOrTooDeep() {
    assertProblem("#".repeat(Syntax.LONGEST + 1), 1, "at most");
    assertFalse(ScenarioText.read("a = " + "[".repeat(50_000)).problems().isEmpty());
  }

  @Test
  void damagedTextGivesProblemsWithPositionsAndNeverThrows() {
    String alphabet = "[]{}=\"'.,#\\\n\r \t0e-+:_\u0000β";
    Random random = new Random(7);
    int faulty = 0;
    for (int i = 0; i < 1500; i++) {
      StringBuilder text = new StringBuilder(TEXT);
      for (int k = random.nextInt(4); k >= 0; k--) {
        int at = random.nextInt(text.length());
        text.replace(
            at, at + random.nextInt(6), "" + alphabet.charAt(random.nextInt(alphabet.length())));
      }
      List<Problem> problems = ScenarioText.read(text.toString()).problems();
      assertTrue(problems.stream().allMatch(p -> p.line() > 0 && !p.message().isBlank()));
      faulty += problems.isEmpty() ? 0 : 1;
    }
    assertTrue(faulty > 1000);
  }
}
