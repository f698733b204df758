package org.limen.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.data.Curve;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Substitution;
import org.limen.model.text.ModelParser;
import org.limen.solver.code.LaneKernel;

class InputsTest {
  private static final int SIXTY_YEARS = 21_915;

  @Test
  void stepsEndOnEveryRowOfALongRecord() {
    double[] rain = new Random(1).doubles(SIXTY_YEARS + 1).toArray();
    Model model = reading(Curve.steps("rain", days(), rain), "x' = f(t)");
    Outcome outcome = run(model, SIXTY_YEARS);
    assertEquals(
        IntStream.range(0, SIXTY_YEARS).mapToDouble(k -> rain[k]).sum(), outcome.state()[0], 1e-7);
    assertTrue(outcome.steps() < SIXTY_YEARS + 30, outcome.steps() + " steps");
  }

  @Test
  void lanesTakeALongRecordToItsEndWithTheSameBits() {
    assumeTrue(LaneKernel.isAvailable(), "The Vector API is absent");
    Curve temp = Curve.lines("temp", days(), new Random(2).doubles(SIXTY_YEARS + 1).toArray());
    Model model =
        reading(temp, "param k = 1\nx' = 0.02*k*max(0.2, f(t))*(1 - x) - 0.01*x\nx(0) = 0.5");
    List<Run> runs =
        IntStream.range(0, 7)
            .mapToObj(
                k ->
                    Run.of(Values.of(model).withParameter(0, 1 + k), 0, SIXTY_YEARS)
                        .withTolerance(1e-6))
            .toList();
    Batch.Result[] results = new Batch.Result[runs.size()];
    new LanePool(CompiledModel.of(model).program()).run(runs, 0, results);
    assertFalse(Arrays.asList(results).contains(null), "a lane gave up");
    assertArrayEquals(
        CompiledModel.of(model).simulator().run(runs.getLast()).state(),
        ((Outcome) results[6]).state());
  }

  @Test
  void aCurveThatRepeatsJoinsItsLastRowToItsFirst() {
    Curve saw = Curve.lines("saw", new double[] {0.1, 0.4}, new double[] {1, 3}).repeating(0.7);
    assertEquals(2 * 70, run(reading(saw, "x' = f(t)"), 70).state()[0], 1e-10);
    assertEquals(2 * 70, run(reading(saw, "x' = f(t - 1/3)"), 70).state()[0], 1e-10);
    assertEquals(2 * 70, run(reading(saw, "x' = f(-2*t)"), 70).state()[0], 1e-10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          table f = 1: 1, 2: 3; x' = f(t)                        | 4  | 9
          table f = 1: 1, 2: 3; x' = f(x)                        | 2  | 3.352081566997835
          param h = 3; table f = 1: 1, 2: h; x' = f(t)           | 4  | 9
          table f = 0: 0, 1: 2; x' = 0; at 0.25: x = f(t)        | 1  | 0.5
          table f = 0: 1, 1: 0, 2: -1; x' = 50*f(x)              | 50 | 1
          x' = x(t - t/2); x(0) = 1                              | 1  | 2.2714925555010614
          x' = y(t - (2 + t/2)); y' = 0; at 1: y = 1             | 10 | 4
          x' = y(t - (2 + 2*sin(t)^2)); y' = 1; history y = t    | 10 | 20.456472625363816
          x' = y(t - if(t < 5, 1, 4)); y' = 0; at 2: y = 1       | 10 | 6
          g = y(t - t/2); x' = g(t - t/2); y' = 1                | 4  | 2
          """)
  void tablesAndVaryingLagsGiveTheirClosedForms(String text, double to, double expected) {
    assertEquals(expected, run(ModelParser.parse(text, "test"), to).state()[0], 1e-8);
  }

  @Test
  void aLagThatTurnsNegativeIsRefusedWithItsTime() {
    Model model = ModelParser.parse("x' = -x(t - (2 - t)); x(0) = 1", "test");
    SolverException failure = assertThrows(SolverException.class, () -> run(model, 3));
    assertTrue(failure.isBadInput() && failure.time() > 2, failure.getMessage());
  }

  private static double[] days() {
    return IntStream.rangeClosed(0, SIXTY_YEARS).asDoubleStream().toArray();
  }

  /** The model with a curve in place of the table f. */
  private static Model reading(Curve curve, String text) {
    Model model = ModelParser.parse("table f = 0: 0\n" + text, "test");
    Substitution swap =
        Substitution.exact(
            part ->
                part instanceof Expr.Lookup read ? new Expr.Lookup(curve, read.argument()) : part);
    return model.toBuilder()
        .states(model.states().stream().map(state -> state.rewrite(swap)).toList())
        .build();
  }

  private static Outcome run(Model model, double to) {
    return CompiledModel.of(model).simulator().run(Run.of(Values.of(model), 0, to));
  }
}
