package org.limen.ensemble.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;

class OutputsTest {
  private static final String CHAIN = "param a = 1, b = 2\nx' = -a*x\ny' = a*x - b*y\nx(0) = 1";
  private static final String SAW = "x' = 1\nevery 2: x = x/2";
  private static final String CULLED =
      """
      param b = 0.3, g = 0.2, T = 7, p = 0.4
      I' = (b - g)*I
      new I = b*I
      I(0) = 1
      every T: I = (1 - p)*I
      infected I
      """;

  private static OutputEvaluator evaluator(Model model, double to, String... texts) {
    List<OutputFormula> formulas =
        Arrays.stream(texts).map(text -> OutputFormula.parse(text, model)).toList();
    return Outputs.of(model, formulas).evaluator(Horizon.until(to));
  }

  private static Evaluation evaluate(String text, double to, String... formulas) {
    Model model = ModelParser.parse(text, "test");
    return evaluator(model, to, formulas).evaluate(Values.of(model), Progress.NONE);
  }

  private static void assertOutput(double expected, String model, double to, String formula) {
    assertEquals(
        expected,
        evaluate(model, to, formula).require(0),
        1e-6 * Math.max(1, Math.abs(expected)),
        formula);
  }

  @Test
  void queriesMatchTheClosedFormsOfADecayChain() {
    assertOutput(Math.exp(-3), CHAIN, 3, "x");
    assertOutput(-Math.exp(-3), CHAIN, 3, "final(x')");
    assertOutput(0.25, CHAIN, 3, "peak(y)");
    assertOutput(Math.log(2), CHAIN, 3, "peak_time(y)");
    assertOutput(0, CHAIN, 3, "peak_time(x)");
    assertOutput(1 - Math.exp(-3), CHAIN, 3, "integral(x)");
    assertOutput(Math.log(10), CHAIN, 3, "first(x < 0.1*initial(x))");
    assertOutput(Math.log(2), CHAIN, 3, "integral(x > 0.5)");
    assertOutput(3, CHAIN, 3, "t");
    assertOutput(Math.pow(3, 13) / 13, CHAIN, 3, "integral(t^12)");
  }

  @Test
  void peaksOfRandomChainsAreLocatedToSolverAccuracy() {
    Model model = ModelParser.parse(CHAIN, "test");
    OutputEvaluator evaluator = evaluator(model, 100, "peak_time(y)", "peak(y)");
    Random random = new Random(3);
    for (int i = 0; i < 200; i++) {
      double a = Math.exp(random.nextDouble(-3, 3));
      double b = a * random.nextDouble(1.1, 20);
      Evaluation result =
          evaluator.evaluate(
              Values.of(model).withParameter(0, a).withParameter(1, b), Progress.NONE);
      double time = Math.log(b / a) / (b - a);
      assertEquals(time, result.value(0), 1e-6 * time);
      assertEquals(a / b * Math.exp(-a * time), result.value(1), 1e-8);
    }
  }

  @Test
  void aQueryMayHoldAnother() {
    assertOutput(-Math.log((1 + Math.sqrt(0.5)) / 2), CHAIN, 3, "first(y > peak(y)/2)");
    assertOutput(1, CHAIN, 3, "integral(x/integral(x))");
  }

  @Test
  void bothSidesOfAPulseCount() {
    assertOutput(3, SAW, 4, "peak(x)");
    assertOutput(4, SAW, 4, "peak_time(x)");
    assertOutput(1.5, SAW, 4, "final(x)");
    assertOutput(3.5, SAW, 4, "first(x > 2.5)");
    assertOutput(2, "x' = 0\nevery 2: x = x + 1", 9, "first(x >= 1)");
    assertOutput(5, "x' = 0\nx(0) = 5\nat 0: x = 1", 1, "peak(x)");
    assertOutput(1, "x' = 1\nwhen x > 1: x = 0", 5, "first(x > 1)");
  }

  @Test
  void theFirstOfEqualPeaksIsGiven() {
    assertOutput(2, "x' = 1\nevery 2: x = 0", 100, "peak_time(x)");
  }

  @Test
  void aFormulaThatMovesFasterThanTheStatesIsFollowed() {
    assertOutput(1, "x' = 0\nx(0) = 1", 1000, "peak(x*sin(t))");
    assertOutput(1, "x' = 1", 1000, "peak(x > 500 and x < 500.001)");
  }

  @Test
  void anOutputMayReadThePast() {
    assertOutput(Math.exp(-2), CHAIN, 3, "x(t - 1)");
    assertOutput(2 - Math.exp(-2), CHAIN, 3, "integral(x(t - 1))");
  }

  @Test
  void aConditionThatIsNeverMetIsAnAnswer() {
    Evaluation result =
        evaluate(CHAIN, 3, "first(y > 1)", "first(y > 1) < 2", "min(first(y > 1), 9)");
    assertFalse(result.gap(0).orElseThrow().failure());
    assertEquals(0, result.require(1));
    assertEquals(9, result.require(2));
  }

  @Test
  void aBadQueryTakesDownOnlyTheOutputsThatUseIt() {
    Evaluation result =
        evaluate(
            CHAIN,
            3,
            "integral(sqrt(x - 0.5))",
            "integral(x)",
            "x",
            "integral(sqrt(x - 0.5)) < 1",
            "peak(sqrt(x - 0.5))");
    for (int failed : new int[] {0, 3, 4}) {
      assertTrue(result.gap(failed).orElseThrow().failure());
    }
    assertEquals(1 - Math.exp(-3), result.value(1), 1e-8);
    assertEquals(Math.exp(-3), result.value(2), 1e-8);
  }

  @Test
  void thresholdsAndCriticalValues() {
    assertOutput(1.208252, CULLED, 1, "multiplier");
    assertOutput(1.099001, CULLED, 1, "r0()");
    assertOutput(Math.log(1.208252) / 7, CULLED, 1, "growth_rate()");
    assertOutput(0.503415, CULLED, 1, "critical(p, 0, 1)");
    assertTrue(
        evaluate(CULLED, 1, "critical(p, 0, 0.2)")
            .problem(0)
            .orElseThrow()
            .contains("stays above 1"));
  }

  @Test
  void clearingTakesTheFoldAndNotTheThreshold() {
    String backward = "param b = 1\nI' = b*I*(1 + 3*I)*(1 - I) - I\nI(0) = 0.5\ninfected I";
    assertOutput(1, backward, 1, "critical(b, 0.2, 2)");
    assertOutput(0.75, backward, 1, "critical_clear(b, 0.2, 2)");
    assertFalse(evaluate(backward, 1, "critical_clear(b, 0.8, 2)").gap(0).orElseThrow().failure());
  }

  @Test
  void aNegativeIntegralIsNoNegativeCompartment() {
    assertEquals(List.of(), evaluate(CULLED, 5, "integral(-I)").warnings());
  }

  @Test
  void orbitMeans() {
    assertOutput(100 / 0.7, "M' = -0.1*M\nevery 7 from 3: M = M + 100", 1, "orbit_mean(M)");
    assertOutput(4, "x' = 2 - x", 1, "orbit_mean(x^2)");
    assertOutput(0.25, "x' = cos(t) - x\nperiod 2*pi", 1, "orbit_mean(x^2)");
    assertOutput(0.5, "x' = 1\nwhen x > 1: x = 0", 1, "orbit_mean(x)");
    String cycle = "x' = x*(1 - x^2 - y^2) - y\ny' = y*(1 - x^2 - y^2) + x\nx(0) = 0.1";
    assertOutput(0.5, cycle, 1, "orbit_mean(x^2)");
  }

  @Test
  void anOrbitMeanIsTakenWhereAFiniteCampaignLeads() {
    String bistable = "x' = x*(1 - x)*(x - 0.5)\nat 50: x = x + ";
    assertOutput(1, bistable + "0.6", 1, "orbit_mean(x)");
    assertOutput(0, bistable + "0.4", 1, "orbit_mean(x)");
  }

  @Test
  void theHistoryDecidesWhichOrbitIsReached() {
    String delayed = "x' = 2*x(t - 5)^4/(1 + x(t - 5)^4)*17/16 - x\nx(0) = 0.1\nhistory x = ";
    assertOutput(2, delayed + "2", 1, "orbit_mean(x)");
    assertOutput(0, delayed + "0.1", 1, "orbit_mean(x)");
  }

  @Test
  void batchesAgreeWithSingleRuns() {
    Model model = ModelParser.parse("param k = 1\nx' = k*x^2\nx(0) = 1", "test");
    OutputEvaluator evaluator = evaluator(model, 1, "x", "integral(x)");
    List<Values> runs = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      runs.add(Values.of(model).withParameter(0, -1.03 + i / 15.0));
    }
    List<Evaluation> results = evaluator.evaluateAll(runs, Progress.NONE);
    for (int i = 0; i < runs.size(); i++) {
      double k = runs.get(i).parameter(0);
      assertEquals(k < 1 ? 1 / (1 - k) : Double.NaN, results.get(i).value(0), 1e-5);
      assertEquals(-Math.log(1 - k) / k, results.get(i).value(1), 1e-6);
    }
  }

  @Test
  void misusedQueriesAreRefused() {
    Model model = ModelParser.parse(CULLED, "test");
    for (String text :
        List.of(
            "first(I)",
            "critical(I, 0, 1)",
            "critical(p, 0, I)",
            "orbit_mean(peak(I))",
            "peak()")) {
      assertThrows(InputException.class, () -> OutputFormula.parse(text, model), text);
    }
    assertThrows(AnalysisException.class, () -> evaluate(CHAIN, 1, "r0()"));
  }
}
