package org.limen.analyses.basins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.analyses.Fixtures.said;
import static org.limen.analyses.Fixtures.shipped;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.text.FormulaParser;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Data;
import org.limen.scenario.Request;
import org.limen.scenario.Result;
import org.limen.scenario.Row;

class BasinsTest {
  private static Result basins(Values values, int grid, String... varied) {
    return Request.of(values)
        .with("vary", varied)
        .with("grid", String.valueOf(grid))
        .run(new Basins());
  }

  private static Result basins(String model, int grid, String... varied) {
    return basins(Values.of(ModelParser.parse(model, "test")), grid, varied);
  }

  private static List<Row> cells(Result result) {
    return result.rows(result.primaryTable().orElseThrow());
  }

  private static List<String> ids(Result result) {
    return ((Data.Items) result.values().at("attractors"))
        .items().stream().map(each -> ((Data.Text) each.at("id")).value()).toList();
  }

  /** The edges come from bisection with SciPy's DOP853. */
  @ParameterizedTest
  @CsvSource({"0, 9.4820092", "10, 6.5446238", "20, 4.5679833"})
  void edgeOfTheWolbachiaBasin(double males, double edge) {
    Model model = shipped("wolbachia", "wolbachia-release").model();
    Values values =
        Values.of(
            model,
            FormulaParser.of(model)
                .parseAssignments("b1=0.75,d=0.035,D=0,q=1,tau=0.9,releases=0", "test"),
            Map.of());
    assertEquals(
        edge,
        basins(values.withStart(new double[] {20, 20, 0, males}), 9, "FI=0:20")
            .number("edges", "0", "value"),
        3e-7);
  }

  @Test
  void edgeOfABackwardBifurcation() {
    Result result = basins("I' = 0.8*I*(1 + 3*I)*(1 - I) - I\ninfected I", 11, "I=0:1");
    assertEquals(1.0 / 6, result.number("edges", "0", "value"), 1e-7);
    assertEquals(List.of("disease-free", "endemic"), ids(result));
  }

  @ParameterizedTest
  @CsvSource({"21", "100"})
  void anEdgeAtZeroIsOneExactEdgeOnOrOffTheGrid(int grid) {
    Result result = basins("x' = x - x^3", grid, "x=-2:2");
    assertEquals(1, ((Data.Items) result.values().at("edges")).items().size());
    assertEquals(0, result.number("edges", "0", "value"));
    assertEquals(Data.of("equilibrium-1"), result.values().at("edges").at("0", "below"));
    assertEquals(Data.of("equilibrium-2"), result.values().at("edges").at("0", "above"));
  }

  @Test
  void aLabelNamesTheStateThatTellsTwoAttractorsApart() {
    Result result =
        basins(
            "I' = I*(2 - I - x)\nx' = x*(x - 0.3)*(1 - x)\nI(0) = 1\nx(0) = 0.9\ninfected I",
            4,
            "x=0.1:1");
    assertTrue(said(result).contains("endemic-1 (I 1, x 1)"), said(result));
  }

  @Test
  void aSlowMapInfersOnlyStartsDeepInsideABasin() {
    // The total is conserved, so no start is ever trapped. All of it goes to the greater side.
    String model = "x' = x*y*(x - y)\ny' = x*y*(y - x)\nx(0) = 1\ny(0) = 2";
    Result result = basins(model, 50, "x=1:2", "y=1.01:2.01");
    assertTrue(result.number("inferred") > 1000);
    assertEquals(0, result.number("undecided"));
    for (Row row : cells(result)) {
      boolean xWins = row.cell(0).number() > row.cell(1).number();
      assertEquals(Data.of(xWins ? "equilibrium-2" : "equilibrium-1"), row.cell(2));
    }
  }

  /**
   * The straight line to the nearer well is nearly linear, but the run swings over to the other.
   */
  @Test
  void aStartThatSwingsPastOneWellEndsInTheOther() {
    Result result =
        basins("x' = y\ny' = x - x^3 - 0.25*y\nx(0) = -1.03\ny(0) = -1.35", 2, "x=-1:1");
    assertEquals(Data.of("equilibrium-2"), result.values().at("start"));
  }

  @Test
  void aSwingThatFadesSlowlyIsNoOscillation() {
    Result result = basins("x' = y\ny' = 2 - x - x^3 - 0.0005*y\nx(0) = 2", 2, "x=2:3");
    assertEquals(List.of("equilibrium"), ids(result));
    assertEquals(1, result.number("attractors", "0", "state", "x"), 1e-9);
    assertEquals(0, result.number("undecided"));
  }

  @Test
  void saysWhenNothingSettles() {
    assertTrue(said(basins("x' = x^2", 2, "x=1:2")).contains("None of these starts settles"));
  }

  @Test
  void everyCellIsOnItsSideOfAKnownEdge() {
    // The line y = 2x is invariant, and divides the two wells.
    Result result = basins("u = y - 2*x\nx' = -x\ny' = u - u^3 - 2*x", 40, "x=-1:1", "y=-2.1:2.3");
    assertEquals(1600, cells(result).size());
    for (Row row : cells(result)) {
      boolean above = row.cell(1).number() > 2 * row.cell(0).number();
      assertEquals(Data.of(above ? "equilibrium-2" : "equilibrium-1"), row.cell(2));
    }
  }

  @ParameterizedTest
  @CsvSource({"roguing-continuous, X=1:100, Y=0:1", "roguing-pulsed, V=0:300, X=0.5:20"})
  void trappedCellsAgreeWithCellsFollowedToTheEnd(String name, String across, String up) {
    Values values = shipped("plants", name);
    Result map = basins(values, 20, across, up);
    assertEquals(List.of("disease-free", "endemic"), ids(map));
    assertEquals(0, map.number("undecided"));
    List<Row> cells = cells(map);
    for (int cell = 3; cell < cells.size(); cell += 37) {
      Row row = cells.get(cell);
      Values start =
          values.withStart(values.model().stateIndex(across.substring(0, 1)), row.cell(0).number());
      start = start.withStart(values.model().stateIndex(up.substring(0, 1)), row.cell(1).number());
      assertEquals(row.cell(2), basins(start, 2, "U=999:1000").values().at("start"));
    }
  }

  @Test
  void oneThreadGivesTheSameMap() {
    Request request =
        Request.of(shipped("wolbachia", "wolbachia-release"))
            .with("vary", "FU=0:20", "FI=0:5")
            .with("grid", "30");
    assertEquals(
        cells(request.run(new Basins())).stream().map(row -> row.cell(2)).toList(),
        cells(request.with("threads", "1").run(new Basins())).stream()
            .map(row -> row.cell(2))
            .toList());
  }

  @Test
  void aLimitCycleBesideAnEquilibrium() {
    Result result =
        basins(
            "r = x^2 + y^2\ng = -(r - 1)*(r - 4)/10\nx' = g*x - y\ny' = g*y + x",
            16,
            "x=0:2.2",
            "y=0:2.2");
    assertEquals(List.of("equilibrium", "oscillation"), ids(result));
    assertEquals(1, result.number("edges", "0", "value"), 1e-6);
    for (Row row : cells(result)) {
      assertEquals(
          Data.of(
              Math.hypot(row.cell(0).number(), row.cell(1).number()) < 1
                  ? "equilibrium"
                  : "oscillation"),
          row.cell(2));
    }
  }

  @Test
  void aTriggeredCycleAndADelay() {
    Result triggered = basins("x' = x*(x - 1)*(10 - x)/10\nwhen x > 5: x = 2", 8, "x=0.1:4");
    assertEquals(List.of("equilibrium", "oscillation"), ids(triggered));
    assertEquals(1, triggered.number("edges", "0", "value"), 1e-6);
    assertEquals(
        0.5,
        basins("x' = -x + 2.5*x(t - 1)^2/(1 + x(t - 1)^2)", 12, "x=0:3")
            .number("edges", "0", "value"),
        1e-6);
  }

  @Test
  void aRunThatBlowsUpIsUndecided() {
    Result result = basins("x' = x^2 - x", 4, "x=0.2:1.7");
    assertEquals(2, result.number("undecided"));
    assertTrue(
        result.warnings().getFirst().contains("grows without bound"), result.warnings()::toString);
  }

  @Test
  void aClosedEpidemicEndsInOneFamily() {
    Result result =
        basins(
            "N = S + I + R\nS' = -0.5*S*I/N\nI' = 0.5*S*I/N - 0.25*I\nR' = 0.25*I\ninfected I",
            4,
            "S=100:1000",
            "I=0:50");
    assertEquals(0, result.number("undecided"));
    assertTrue(
        ids(result).stream().allMatch(id -> id.startsWith("disease-free")), ids(result)::toString);
  }
}
