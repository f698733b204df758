package org.limen.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.solver.Runs.assertRelative;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.text.FormulaParser;

class UnderflowTest {
  private static final String SIR =
      "param N = 1e7, mu = 1/27000, b = 0.9, g = 1/3|S' = mu*N - b*S*I/N - mu*S"
          + "|I' = b*S*I/N - (g + mu)*I|S(0) = N|I(0) = 10|infected I";

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          M' = if(t < 30, -24*M, 20*M*(1 - M/1000))|M(0) = 1000        @ 150  @ M         @ 1000
          M' = if(t < 300, -24*M, 20*M*(1 - M/1000))|M(0) = 1          @ 660  @ M         @ 0.999000999
          x' = 4*(t - 50)*x|x(0) = -1                                  @ 100  @ x         @ -1
          x' = 4*(t - 50)*x|x(0) = 1                                   @ 50   @ ln(x)     @ -5000
          x' = x|x(0) = 1e-305                                         @ 10   @ 1e305*x   @ 22026.465795
          x' = -1e6*x|x(0) = 1                                         @ 10   @ ln(x)     @ -1e7
          x' = 0|x(0) = 1|every 1: x = 1e-90*x                         @ 19.5 @ log10(x)  @ -1710
          x' = 1|x(0) = 1|at 1: x = x*exp(-t*x*500)                    @ 1    @ ln(x)     @ -999.30685282
          x' = -x|y' = x^2 - 5*y|x(0) = 1                              @ 2000 @ y/x^2     @ 0.33333333333
          x' = -x|y' = sqrt(x) - y|x(0) = 1                            @ 3000 @ y/x^0.5   @ 2
          x' = -x|y' = 1e7*(x - y)|x(0) = 1                            @ 3000 @ ln(y)     @ -2999.9999999
          x' = -x|y' = x - y|z' = y - z|x(0) = 1|at 990: y = 0; z = 0  @ 1000 @ z/x       @ 50
          x' = -x + max(0, t - 1000)|x(0) = 1                          @ 1001 @ x         @ 0.36787944117
          x' = -x + if(t > 999, 1, 0)|y' = x - y|x(0) = 1              @ 1000 @ y         @ 0.26424111766
          x' = -max(0, x)|x(0) = 1                                     @ 2000 @ ln(x)     @ -2000
          n' = 0|x' = -x|x(0) = 1|when ln(x) < -1500: n = t            @ 2000 @ n         @ 1500
          n' = if(x > 0, 1, 0)|x' = -x|x(0) = 1                        @ 2000 @ n         @ 2000
          x' = -x|y' = -min(x, y)|x(0) = 1|y(0) = 0.5                  @ 2000 @ ln(2*y)   @ -2000
          x' = -x + 0.001*x*y/(x + y)|y' = -y - 0.001*x*y/(x + y)|x(0) = 1|y(0) = 1 @ 2000 @ ln(x/y) @ 2
          x' = -2*x + exp(-3)*x(t - 3)|x(0) = 1|history x = exp(-t)    @ 2000 @ ln(x)     @ -2000
          x' = -2*x + exp(-0.01)*x(t - 0.01)|x(0) = 1|history x = exp(-t) @ 2000 @ ln(x)  @ -2000
          x' = -x + y|y' = -x - y|x(0) = 1                             @ 900  @ ln(x^2 + y^2) @ -1800
          """)
  void aFormulaOfTinyStatesIsRight(String text, double to, String formula, double expected) {
    Model model = Runs.model(text);
    Values values = Values.of(model);
    CompiledModel compiled = CompiledModel.of(model);
    Simulator simulator = compiled.simulator();
    Outcome outcome = simulator.run(Run.of(values, 0, to).withTolerance(1e-10));
    double[] out = new double[1];
    compiled
        .readout(List.of(FormulaParser.of(model).parse(formula, formula)))
        .evaluate(to, simulator.state(), values.parameters(), out);
    assertEquals(expected, out[0], Math.min(1e-6 * Math.abs(expected), 1e-3));
    assertTrue(outcome.steps() < 10_000, outcome.steps() + " steps");
  }

  /** The reference is SciPy's DOP853 on the equation of ln I. */
  @Test
  void anEpidemicReturnsFromFarBelowTheSmallestDouble() {
    Model model = Runs.model(SIR);
    Trough trough = new Trough(1);
    Simulator simulator = CompiledModel.of(model).simulator();
    Outcome outcome = simulator.run(Run.of(Values.of(model), 0, 21_699), trough);
    assertEquals(List.of(), outcome.warnings());
    assertEquals(-1206.278033, trough.logSize(), 1e-4);
    assertEquals(10143.03, trough.time(), 0.1);
    assertRelative(469477.5676, outcome.state()[1], 1e-5);
  }

  @Test
  void aRunGoesOnFromWhereAnotherEnded() {
    Model model = Runs.model(SIR);
    Values values = Values.of(model);
    Simulator simulator = CompiledModel.of(model).simulator();
    assertEquals(0, simulator.run(Run.of(values, 0, 10_000)).state()[1]);
    WideState midway = simulator.state();
    assertEquals(1, midway.signum(1));
    Outcome outcome = simulator.run(Run.of(values, 10_000, 21_699), midway, Observer.NONE);
    assertRelative(469477.5676, outcome.state()[1], 1e-5);
  }

  /** A linear model times exp(-k*t) is the same model with k added to each loss. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void aGroupWithPulsesSeasonsDelaysAndStiffnessSinksAndReturns(int seed) {
    Random random = new Random(seed);
    String template =
        "param k = %s, f = %s, a = %s, lag = %s|L = k*if(t < 100, 1, -1)"
            + "|back = exp(-k*if(t < 100, min(t, lag), max(-lag, 2*(100 - t) + lag)))"
            + "|E' = a*(1 + 0.5*sin(t))*V - f*E - L*E|I' = f*E - 0.3*I - L*I"
            + "|V' = 0.2*back*I(t - lag) - 0.4*V - L*V|I(0) = 1|every 7: V = 0.5*V; E = 0"
            + "|infected E, I, V";
    Model model =
        Runs.model(
            template.formatted(
                0,
                seed % 2 == 0 ? 1e4 : 0.5,
                0.5 + random.nextDouble(),
                seed % 3 == 0 ? 0 : 1 + 2 * random.nextDouble()));
    Simulator simulator = CompiledModel.of(model).simulator();
    double[] plain = simulator.run(Run.of(Values.of(model), 0, 200)).state();
    Outcome sunk = simulator.run(Run.of(Values.of(model).withParameter("k", 15), 0, 200));
    assertRelative(plain, sunk.state(), 1e-5);
    assertEquals(List.of(), sunk.warnings());
  }

  @Test
  void aBatchFollowsTinyStatesToo() {
    Model model = Runs.model("param k = 1|x' = -k*x|x(0) = 1|every 10: x = x/2");
    Values values = Values.of(model);
    Batch batch = CompiledModel.of(model).batch(Integer.MAX_VALUE);
    List<Batch.Result> results =
        batch.run(
            IntStream.range(0, 40)
                .mapToObj(k -> Run.of(values.withParameter(0, k), 0, 95))
                .toList());
    for (int k = 0; k < 40; k++) {
      double expected = -95.0 * k - 9 * Math.log(2);
      assertEquals(expected, batch.state((Outcome) results.get(k)).logSize(0), 1e-5);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x' = 1e3*(y - x)|y' = -1e3*(x + y)|x(0) = 1",
        "x' = -1e9*x|x(0) = 1",
        "x' = -exp(t/10)*x|x(0) = 1"
      })
  void whatCannotReturnIsLetGo(String text) {
    Outcome outcome = Runs.run(text, 0, 300);
    assertEquals(0, outcome.state()[0]);
    assertTrue(outcome.steps() < 30_000, outcome.steps() + " steps");
  }
}
