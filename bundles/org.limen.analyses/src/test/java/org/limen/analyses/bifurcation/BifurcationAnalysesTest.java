package org.limen.analyses.bifurcation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.limen.chart.Layer;
import org.limen.chart.Shape;
import org.limen.chart.Style;
import org.limen.model.InputException;
import org.limen.model.TextFiles;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Request;
import org.limen.scenario.Result;
import org.limen.scenario.Row;

class BifurcationAnalysesTest {
  private static final String CUBIC =
      "param b = 0.8 in [0, 2], k = 3\nI' = b*I*(1 + k*I)*(1 - I) - I\nC' = I\nI(0) = 0.1\ninfected I\ncontrol b";

  private static Request typed(String text) {
    return Request.of(Values.of(ModelParser.parse(text, "test")));
  }

  private static Request roguing(String kind) {
    return typed(
        TextFiles.read(
            Path.of("..", "org.limen.models.plants", "models", "roguing-" + kind + ".model")));
  }

  private static Request cubic(double b) {
    return Request.of(typed(CUBIC).values().withParameter("b", b));
  }

  private static void assertSays(Result result, String... parts) {
    String said =
        result.verdict().findings().stream().map(Finding::text).collect(Collectors.joining(" "));
    for (String part : parts) {
      assertTrue(said.contains(part), said);
    }
  }

  private static Layer layer(Result result, String name) {
    return result.figures().getFirst().layers().stream()
        .filter(each -> each.style().name().equals(name))
        .toList()
        .getLast();
  }

  @Test
  void equilibriaListsStatesWithTheirStability() {
    Result result = typed(CUBIC).run(new Equilibria());
    assertEquals(1 / 6.0, result.number("equilibria", "1", "state", "I"), 1e-12);
    assertEquals(Data.of(false), result.values().at("equilibria", "1", "stable"));
    assertEquals(Data.of(true), result.values().at("equilibria", "0", "reached_from_start"));
    assertEquals(-0.4, result.number("equilibria", "2", "eigenvalues", "0", "re"), 1e-9);
  }

  @Test
  void theOrbitOfATriggeredPulseIsListed() {
    Result result = typed("x' = 2 - x\nwhen x > 1: x = 0").run(new Equilibria());
    assertEquals(Data.of(true), result.values().at("equilibria", "1", "triggered"));
    assertEquals(Math.log(2), result.number("equilibria", "1", "period"), 1e-7);
    assertSays(result, "keeps a stable orbit going");
  }

  @Test
  void negativeEquilibriaAreKeptApart() {
    Result result = typed("x' = x^2 - 1\nx(0) = -2").run(new Equilibria());
    assertEquals(1, result.number("equilibria", "0", "state", "x"), 1e-12);
    assertEquals(-1, result.number("negative_equilibria", "0", "state", "x"), 1e-12);
  }

  @Test
  void aFiniteCampaignIsOverUnlessTakenAsEndless() {
    Request request = typed("M' = -0.1*M\nevery 7 times 3: M = M + 100");
    Result ended = request.run(new Equilibria());
    assertEquals(0, ended.number("equilibria", "0", "state", "M"));
    assertSays(ended, "have ended");
    assertEquals(
        198.643386,
        request
            .with("endless", "true")
            .run(new Equilibria())
            .number("equilibria", "0", "state", "M"),
        1e-6);
  }

  @Test
  void theDiagramHasEveryKeyAndOpensAPointAsAScenario() {
    Result result = typed(CUBIC).with("vary", "b").run(new Bifurcation());
    assertEquals(Data.of("backward"), result.values().at("thresholds", "0", "direction"));
    assertEquals(0.75, result.number("folds", "0", "value"), 1e-9);
    for (String key : List.of("hopf", "flips", "torus", "branch_points")) {
      assertEquals(Data.list(List.of()), result.values().at(key));
    }
    Layer unstable = layer(result, "unstable");
    assertEquals(Style.Stroke.DASHED, unstable.style().stroke());
    org.limen.chart.Request click = unstable.click().orElseThrow().clicked(5, "", "", "");
    double infected = Double.parseDouble(click.start().get("I"));
    assertEquals(
        1 / ((1 + 3 * infected) * (1 - infected)),
        Double.parseDouble(click.values().get("b")),
        1e-9);
  }

  @Test
  void theAxesTakeFormulas() {
    Result result =
        roguing("continuous")
            .with("vary", "alpha=0.02:0.6")
            .with("x-axis", "r0")
            .with("show", "X + Y")
            .run(new Bifurcation());
    Shape.Line unstable = (Shape.Line) layer(result, "unstable").shape();
    assertEquals(1, unstable.x().get(0), 1e-9);
    assertEquals(7.5, unstable.y().get(0), 1e-6);
    assertEquals(0.2711970333, unstable.x().get(unstable.x().size() - 1), 1e-9);
  }

  @Test
  void badSettingsAreNamed() {
    Request request = typed(CUBIC).with("vary", "b");
    for (Request bad :
        List.of(
            request.with("show", "C"),
            request.with("show", "peak(I)"),
            request.with("x-axis", "I"),
            request.with("vary", "b", "b"))) {
      assertTrue(
          assertThrows(InputException.class, () -> bad.run(new Bifurcation()))
              .getMessage()
              .startsWith("--"));
    }
  }

  @Test
  void twoParametersGiveCurvesAndRegions() {
    Result result = typed(CUBIC).with("vary", "b=0.2:1.5", "k=0:6").run(new Bifurcation());
    assertEquals(Data.of("fold"), result.values().at("curves", "1", "kind"));
    assertEquals(
        List.of("dies out", "depends on the start", "persists"),
        ((Shape.Grid) layer(result, "Outcome").shape()).categories());
  }

  @Test
  void clearingTakesMoreThanPreventing() {
    Result result =
        roguing("continuous").with("vary", "alpha=0:1").with("goal", "clear").run(new Critical());
    assertEquals(0.4512198018, result.number("critical", "0"), 1e-9);
    assertSays(result, "above 0.45122", "alpha = 0.0313");
  }

  @Test
  void theVerdictOnContinuousRoguing() {
    Result result = roguing("continuous").run(new Established());
    assertSays(
        result,
        "R0 is 0.998, which keeps the infection out",
        "From this start it persists",
        "raise alpha above 0.452");
    assertEquals(Finding.OUTCOME, result.verdict().headline().orElseThrow().supersedes());
  }

  @Test
  void theVerdictOnPulsedRoguing() {
    assertSays(roguing("pulsed").run(new Established()), "No alpha from 0 to 1 clears");
  }

  @Test
  void theVerdictInEachRegion() {
    assertSays(
        cubic(0.5).run(new Established()),
        "dies out",
        "none found",
        "could persist if you raise b above 0.75");
    assertSays(
        cubic(0.8).run(new Established()),
        "once established it persists",
        "From this start it dies out",
        "lower b below 0.75");
    assertSays(
        cubic(1.5).run(new Established()),
        "The infection persists",
        "none found",
        "lower b below 0.75");
  }

  @Test
  void afterACampaignR0IsThatOfTheStateItLeaves() {
    Result result =
        typed(
                "w' = w*(w - 0.3)*(1 - w)\nI' = (2 - 1.5*w)*I*(1 - I) - I\nI(0) = 0.1\nat 5: w = 0.5\ninfected I")
            .run(new Established());
    assertEquals(0.5, result.number("r0"), 1e-9);
    assertSays(result, "After the campaign R0 is 0.5", "From this start it dies out");
  }

  @Test
  void withImportsNothingClearsButTheHighLevelDrops() {
    Request imported = typed(CUBIC.replace("I' = ", "I' = 1e-7 + "));
    assertSays(
        imported.run(new Established()),
        "2 stable states",
        "to its low one, lower b below 0.749",
        "No b from 0 to 2 clears");
    assertEquals(
        0.75,
        imported.with("vary", "b").with("goal", "clear").run(new Critical()).number("drops", "0"),
        1e-6);
  }

  @Test
  void theStrobeKeepsItsRowsWhereSomeRunsFail() {
    Result result =
        typed("param r = 3\nx' = 0\nx(0) = 0.5\nevery 1: x = r*x*(1 - x)")
            .with("vary", "r=2:4.4")
            .with("grid", "3")
            .run(new Strobe());
    List<Row> rows = result.rows(result.primaryTable().orElseThrow());
    assertArrayEquals(
        new double[] {2, 3.2, 3.2},
        rows.stream().mapToDouble(row -> row.number(0)).toArray(),
        1e-12);
    assertTrue(result.warnings().getFirst().startsWith("1 of 3 runs failed"));
  }
}
