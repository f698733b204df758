package org.limen.analyses.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.limen.chart.Figure;
import org.limen.chart.Shape;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Request;
import org.limen.scenario.Result;

class SimulateTest {
  private static final Simulate SIMULATE = new Simulate();
  private static final String SAW = "param T = 2\nx' = 1\nevery T: x = x/2";

  private static Request request(String model, String to) {
    return Request.of(Values.of(ModelParser.parse(model, "test"))).with("to", to);
  }

  private static double[] column(Result result, int column) {
    return result.rows(result.primaryTable().orElseThrow()).stream()
        .mapToDouble(row -> row.number(column))
        .toArray();
  }

  private static Shape.Line firstLine(Result result) {
    return (Shape.Line) result.figures().getFirst().layers().getFirst().shape();
  }

  @Test
  void aRowShowsTheStateAfterAPulseAndTheLastIsAtTheEnd() {
    Result result = request(SAW, "T + 0.5").run(SIMULATE);
    assertArrayEquals(new double[] {0, 1, 2, 2.5}, column(result, 0));
    assertArrayEquals(new double[] {0, 1, 1, 1.5}, column(result, 1), 1e-12);
    assertEquals(1.5, result.number("final", "x"), 1e-12);
  }

  @Test
  void aTransientIsRunButNotShown() {
    Result result = request(SAW, "5").with("transient", "2.5").run(SIMULATE);
    assertArrayEquals(new double[] {2.5, 3.5, 4.5, 5}, column(result, 0));
    assertArrayEquals(new double[] {1.5, 2.5, 2, 2.5}, column(result, 1), 1e-12);
    assertEquals(2.5, firstLine(result).x().min());
    assertThrows(
        InputException.class, () -> request(SAW, "5").with("transient", "5").run(SIMULATE));
  }

  @Test
  void aFamilyHasRowsAndACurveForEachValue() {
    Request decay = request("param r = 1\nx' = -r*x\nx(0) = 1", "1");
    Result result = decay.with("family", "r=0 to 2").with("curves", "3").run(SIMULATE);
    assertArrayEquals(new double[] {0, 0, 1, 1, 2, 2}, column(result, 0));
    assertArrayEquals(
        new double[] {1, 1, 1, Math.exp(-1), 1, Math.exp(-2)}, column(result, 2), 1e-8);
    assertEquals(
        List.of("r = 0", "r = 1", "r = 2"),
        result.figures().getFirst().layers().stream().map(line -> line.style().name()).toList());
    Result listed = decay.with("family", "x(0)=3, 50%").run(SIMULATE);
    assertEquals(0.5 / Math.E, listed.number("family", "1", "final", "x"), 1e-8);
  }

  @Test
  void aPhaseCurveOfMillionsOfPointsReachesItsEnd() {
    PhasePath path = new PhasePath();
    int points = 2_000_000;
    for (int i = 1; i <= points; i++) {
      double radius = (double) i / points;
      path.add(radius * Math.cos(i / 50.0), radius * Math.sin(i / 50.0));
    }
    double[] x = path.x();
    double[] y = path.y();
    assertTrue(x.length <= 400_000);
    assertEquals(Math.cos(points / 50.0), x[x.length - 1]);
    long rings =
        IntStream.range(0, x.length)
            .filter(i -> !Double.isNaN(x[i]))
            .map(i -> (int) (49.9 * Math.hypot(x[i], y[i])))
            .distinct()
            .count();
    assertEquals(50, rings);
  }

  @Test
  void theCasesAndThePeakOfAnEpidemicAreThoseOfKermackAndMcKendrick() {
    String sir = "S' = -2*S*I\nI' = 2*S*I - I\nS(0) = 1\nI(0) = 1e-6\ninfected I";
    Result result = request(sir, "100").run(SIMULATE);
    double cases = result.number("cases");
    assertEquals(1 - Math.exp(-2 * (cases + 1e-6)), cases, 1e-6);
    assertEquals(0.7968, cases, 1e-4);
    assertEquals(1e-6 + (1 - Math.log(2)) / 2, result.number("peak_infected"), 1e-6);
    assertTrue(
        request(sir.replace("infected", "invading"), "100")
            .run(SIMULATE)
            .finding("cases")
            .isEmpty());
  }

  @Test
  void noTimeIsOneRow() {
    assertArrayEquals(
        new double[] {50}, column(request("x' = -x\nat 0: x = x + 50", "0").run(SIMULATE), 1));
  }

  @Test
  void anIntegralRunsAlongAndOtherQueriesAreConstants() {
    Result result = request(SAW, "3").with("output", "integral(x), x/peak(x)", "x'").run(SIMULATE);
    assertEquals(
        List.of("t", "integral(x)", "x/peak(x)", "x'"),
        result.primaryTable().orElseThrow().columns());
    assertArrayEquals(new double[] {0, 0.5, 2, 3.5}, column(result, 1), 1e-9);
    assertArrayEquals(new double[] {0, 0.5, 0.5, 1}, column(result, 2), 1e-9);
  }

  @Test
  void theChartShowsBothSidesOfAPulseWhateverTheStep() {
    Shape.Line line = firstLine(request(SAW, "4").with("step", "100").run(SIMULATE));
    assertEquals(3, line.y().max(), 1e-12);
    assertEquals(1.5, line.y().get(line.y().size() - 1), 1e-12);
  }

  @Test
  void aVeryLongRunIsDrawnByItsExtremes() {
    Shape.Line line = firstLine(request("x' = 1\nevery 0.01: x = 0", "1500").run(SIMULATE));
    assertTrue(line.y().size() <= 10_000);
    assertEquals(0.01, line.y().max(), 1e-9);
    assertEquals(0.01, line.y().get(line.y().size() - 1), 1e-9);
  }

  @Test
  void aFailedRunKeepsItsRowsAndItsChart() {
    Result result = new Result();
    Request request = request("x' = x^2\nx(0) = 1", "2").with("step", "0.3");
    assertThrows(AnalysisException.class, () -> request.run(SIMULATE, result, Progress.NONE));
    assertArrayEquals(new double[] {1, 1 / 0.7, 2.5, 10}, column(result, 1), 1e-6);
    assertEquals(1, result.figures().size());
  }

  @Test
  void anUndefinedOutputIsEmptyAndWarnedOf() {
    Result result = request(SAW, "1").with("output", "x/x").run(SIMULATE);
    assertArrayEquals(new double[] {Double.NaN, 1}, column(result, 1));
    assertTrue(result.warnings().getFirst().contains("x/x"));
  }

  @Test
  void infectedStatesLeadAndScalesAreKeptApart() {
    String model = "S' = 0\nM' = 0\nI' = -I\nS(0) = 9000\nM(0) = 2\nI(0) = 1\ninfected I";
    Figure figure = SIMULATE.arrange(request(model, "1").run(SIMULATE).figures().getFirst());
    assertEquals(
        List.of("I", "S", "M"), figure.panels().stream().map(panel -> panel.y().label()).toList());
  }

  @Test
  void badSettingsAreBadInput() {
    for (String[] setting :
        new String[][] {
          {"to", "-1"},
          {"to", "inf"},
          {"step", "0"},
          {"step", "1e-12"},
          {"rtol", "2"},
          {"phase", "x"},
          {"output", "y"},
          {"too", "1"}
        }) {
      assertThrows(
          InputException.class,
          () -> request(SAW, "4").with(setting[0], setting[1]).run(SIMULATE),
          setting[0]);
    }
  }
}
