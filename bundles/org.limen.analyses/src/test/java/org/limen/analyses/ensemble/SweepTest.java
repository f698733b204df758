package org.limen.analyses.ensemble;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.limen.chart.Layer;
import org.limen.chart.Shape;
import org.limen.model.AnalysisException;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Request;
import org.limen.scenario.Result;
import org.limen.scenario.Row;
import org.limen.scenario.Table;

/** Sweeps and uncertainty on a model whose R0 is b/g and whose solution is an exponential. */
class SweepTest {
  private static final Request LINEAR =
      Request.of(
              Values.of(
                  ModelParser.parse(
                      "param b = 1, g = 1\nI' = b*I - g*I\nI(0) = 1\ninfected I", "test")))
          .with("to", "2");

  @Test
  void rowsHoldTheInputsAndThenTheFinalStates() {
    Result result = LINEAR.with("vary", "b=uniform(0,2),I=1:3").with("grid", "3").run(new Sweep());
    Table table = result.primaryTable().orElseThrow();
    assertEquals(List.of("b", "I(0)", "I"), table.columns());
    assertEquals(9, result.rowCount(table));
    for (Row row : result.rows(table)) {
      assertEquals(
          row.number(1) * Math.exp(2 * (row.number(0) - 1)), row.number(2), 1e-6 * row.number(2));
    }
  }

  @Test
  void aMapHasEachRunInItsCellAndTheLineWhereR0IsOne() {
    Result result =
        LINEAR
            .with("vary", "b=0.5:2", "g=1:3")
            .with("grid", "9")
            .with("output", "b + 10*g")
            .run(new Sweep());
    List<Layer> layers = result.figures().getFirst().layers();
    Shape.Grid map = (Shape.Grid) layers.get(0).shape();
    assertEquals(map.x().get(2) + 10 * map.y().get(5), map.z().get(5 * 9 + 2));
    Shape.Line contour = (Shape.Line) layers.get(1).shape();
    assertTrue(contour.x().size() > 4);
    for (int i = 0; i < contour.x().size(); i++) {
      assertEquals(contour.x().get(i), contour.y().get(i), 0.02);
    }
    assertEquals(3, result.primaryTable().orElseThrow().columns().size());
  }

  @Test
  void aSweepFailsOnlyIfEveryRunDoes() {
    Request request = LINEAR.with("vary", "b=0:1").with("grid", "4");
    assertEquals(4, request.with("output", "first(I > 9)").run(new Sweep()).number("failed"));
    assertThrows(
        AnalysisException.class, () -> request.with("output", "sqrt(-1 - b)").run(new Sweep()));
  }

  @Test
  void uncertaintyGivesTheChanceTheStatisticsAndTheBands() {
    Result result = LINEAR.with("vary", "b=0.5:2.5").with("n", "400").run(new Uncertainty());
    assertEquals(0.25, result.number("chance_r0_below_1"));
    assertEquals(1.5, result.number("statistics", "r0()", "mean"), 1e-3);
    assertEquals(2 / Math.sqrt(12), result.number("statistics", "r0()", "sd"), 2e-3);
    Row end = result.rows(result.tables().getLast()).getLast();
    assertEquals(2 * (1.5 - 1), Math.log(end.number(3)), 0.02);
    assertEquals(2 * (2.45 - 1), Math.log(end.number(5)), 0.02);
  }
}
