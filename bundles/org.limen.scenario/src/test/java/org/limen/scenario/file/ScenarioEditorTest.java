package org.limen.scenario.file;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.limen.model.InputException;

class ScenarioEditorTest {
  private static final String TEXT =
      """
      # Ward 7
      format = 1
      model = "sir"   # the simple one

      [values]
      # measured in May
      beta  = 0.50   # a day
      gamma = "1/7"

      [[analysis]]   # first
      run = "simulate"
      to = 100
      """;

  @Test
  void changesOnlyTheValue() {
    assertEquals(
        TEXT.replace("0.50", "0.75"), ScenarioEditor.of(TEXT).value("beta", "0.75").text());
  }

  @Test
  void keepsWindowsLineEnds() {
    String windows = TEXT.replace("\n", "\r\n");
    assertEquals(
        windows.replace("\"1/7\"\r\n", "\"1/7\"\r\nmu = 1e-4\r\n"),
        ScenarioEditor.of(windows).value("mu", "1e-4").text());
  }

  @Test
  void buildsANewScenarioInTheUsualOrder() {
    String text =
        ScenarioEditor.create()
            .addAnalysis("simulate", Map.of("output", List.of("I", "S + I")))
            .addVariant("None", new Overrides(Map.of("p", "0"), Map.of()))
            .start("S", "990")
            .value("β", "1/3")
            .model("sir")
            .enableVariant(0, false)
            .text();
    assertEquals(
        """
        format = 1
        model = "sir"

        [values]
        "β" = "1/3"

        [start]
        S = 990

        [[variant]]
        name = "None"
        values = { p = 0 }
        enabled = false

        [[analysis]]
        run = "simulate"
        output = ["I", "S + I"]
        """,
        text);
  }

  @Test
  void addingAndRemovingLeavesTheTextAsItWas() {
    String more = ScenarioEditor.of(TEXT).enableAnalysis(0, false).value("mu", "2").text();
    assertEquals(TEXT, ScenarioEditor.of(more).enableAnalysis(0, true).value("mu", "").text());
  }

  @Test
  void refusesToEditBrokenText() {
    assertThrows(InputException.class, () -> ScenarioEditor.of("beta = = 2"));
  }

  @Test
  void randomEditsReadBackAndKeepComments() {
    List<String> names = List.of("a", "β", "x.y", "two words", "q\"uote");
    List<String> texts = List.of("1", "-2.5", "a*2", ".5", "007", "\"#\\", "", "x\ny");
    Random random = new Random(1);
    String text = TEXT;
    Map<String, String> start = new LinkedHashMap<>();
    Map<String, String> variant = new LinkedHashMap<>();
    text = ScenarioEditor.of(text).addVariant("V", Overrides.NONE).text();
    for (int i = 0; i < 200; i++) {
      String name = names.get(random.nextInt(names.size()));
      String value = texts.get(random.nextInt(texts.size()));
      boolean own = random.nextBoolean();
      ScenarioEditor editor = ScenarioEditor.of(text);
      text = (own ? editor.start(name, value) : editor.variantValue(0, name, value)).text();
      (own ? start : variant).compute(name, (key, old) -> value.isEmpty() ? null : value);
      ScenarioText read = ScenarioText.read(text);
      assertEquals(List.of(), read.problems(), text);
      assertEquals(start, read.scenario().overrides().start());
      assertEquals(variant, read.scenario().variants().getFirst().overrides().values());
    }
    for (String comment : List.of("# Ward 7", "# measured in May", "# a day", "# first")) {
      assertTrue(text.contains(comment), comment);
    }
  }
}
