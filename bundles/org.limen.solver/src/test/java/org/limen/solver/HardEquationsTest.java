package org.limen.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.solver.Runs.assertMentions;
import static org.limen.solver.Runs.assertRelative;
import static org.limen.solver.Runs.end;
import static org.limen.solver.Runs.failure;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.Model;
import org.limen.model.Values;

class HardEquationsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          x' = -sqrt(x)|x(0) = 1                               @ 1    @ 0.25
          x' = -sqrt(x)|x(0) = 1                               @ 3    @ 0
          x' = -sqrt(x)|x(0) = 1|every 3: x = 1                @ 31   @ 0.25
          x' = -x/(1e-9 + x)|x(0) = 1                          @ 3    @ 0
          x' = -sin(x - 1e-3)/(x - 1e-3)|x(0) = 0.01           @ 0.02 @ -0.009999885557
          x' = -x^0.7|x(0) = 1                                 @ 10   @ 0
          x' = -sqrt(x - 1)|x(0) = 2                           @ 3    @ 1
          x' = if(t < 4, sqrt(4 - t), 0)                       @ 9    @ 5.3333333333
          x' = if(t > 5, sqrt(t - 5), 0)                       @ 9    @ 5.3333333333
          y' = if(x > 0, sqrt(x), 0)|x' = -1|x(0) = 4          @ 9    @ 5.3333333333
          I' = (t - 12)*I|I(0) = 1|infected I                  @ 24   @ 1
          x' = 4*(t - 12)*x|x(0) = -1                          @ 24   @ -1
          x' = 1e-30*y + x|y' = 0|y(0) = 1                     @ 70   @ 2.5154386709
          x' = if(t > 500 and t < 500.001, 1000, 0)            @ 1000 @ 1
          x' = if(mod(t, 7) < 0.001, 1000, 0)                  @ 69   @ 10
          x' = if(mod(t, 0.1) < 0.01, 1, 0)                    @ 100  @ 10
          x' = floor(t) + ceil(t)                              @ 10   @ 100
          x' = floor(x)|x(0) = 1                               @ 1.5  @ 3
          x' = 1e4*max(0, 0.01 - abs(t - 500))                 @ 1000 @ 1
          x' = exp(-((t - 500)/0.01)^2)/(0.01*sqrt(pi))        @ 1000 @ 1
          x' = tanh(100*(t - 500)) - tanh(100*(t - 501))       @ 1000 @ 2
          y' = 1e6*max(0, 0.001 - abs(x - 50))|x' = 1          @ 1000 @ 1
          x' = -min(x, 1)|x(0) = 5                             @ 6    @ 0.13533528324
          x' = if(x > 1, -1, 0)|x(0) = 5                       @ 10   @ 1
          y' = if(N == 0, 0, x/N)|x' = 1|N = 2*x               @ 10   @ 5
          """)
  void endsAtTheKnownValue(String model, double to, double expected) {
    assertRelative(expected, end(model, to)[0], 1e-7);
  }

  @Test
  void aBlowUpIsNamedAndItsRowsAreKept() {
    List<double[]> rows = new ArrayList<>();
    SolverException failure =
        assertThrows(
            SolverException.class,
            () -> Runs.sample("x' = x^2|x(0) = 1", Grid.every(0.1, 0, 2), rows));
    assertMentions(failure, "x grows without bound", "t = 1,");
    assertEquals(10, rows.size());
    rows.forEach(row -> assertRelative(1 / (1 - row[0]), row[1], 1e-7));
  }

  @Test
  void anOverflowIsABlowUp() {
    assertMentions(failure("y' = -y|x' = x|x(0) = 1", 1000), "x grows without bound", "t = 70");
  }

  @Test
  void anUndefinedFormulaIsNamed() {
    String model = "N = S + I|infection = 0.5*S*I/N|S' = -infection|I' = infection";
    assertMentions(failure(model, 1), "infection", "t = 0", "N is 0");
    assertMentions(
        failure("x' = -1|x(0) = 2|y' = sqrt(x)", 5), "sqrt(x)", "t = 2,", "equation of y");
    assertMentions(failure("x' = ln(3 - t)", 5), "t = 3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1", "-2.5"})
  void chatterIsNamed(String start) {
    SolverException failure = failure("x' = if(x > 0, -1, 1)|x(0) = " + start, 10);
    assertEquals(SolverException.Reason.CHATTER, failure.reason());
    assertMentions(failure, "x > 0");
  }

  @Test
  void slidingAlongAThresholdIsChatter() {
    String model = "I' = 0.01*I - if(I > 100, 0.05, 0)*I|I(0) = 1";
    assertMentions(failure(model, 1000), "I > 100", "t = 460.5");
  }

  @Test
  void aNegativeCompartmentIsWarnedOfAndNotClamped() {
    Outcome outcome = Runs.run("S' = -10|S(0) = 50|I' = -I|infected I", 0, 8);
    assertEquals(-30, outcome.state()[0], 1e-9);
    assertEquals(1, outcome.warnings().size());
    assertTrue(outcome.warnings().getFirst().startsWith("S turns negative at t = 5:"));
    String pulsed = "S' = 0|I' = -I|infected I|at 2: S = S - 1";
    assertTrue(Runs.run(pulsed, 0, 8).warnings().getFirst().contains("t = 2: a pulse"));
  }

  @Test
  void aCompartmentThatDiesOutIsNotWarnedOf() {
    Outcome outcome = Runs.run("E' = -E + 0.1*I|I' = E - 3*I|I(0) = 1|infected E, I", 0, 5000);
    assertEquals(List.of(), outcome.warnings());
    assertArrayEquals(new double[2], outcome.state());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x' = v|v' = 1 - (x + 1) - v|x(0) = 1",
        "x' = 1 - exp(x)|x(0) = 1",
        "x' = y|y' = sin(t)^2 + cos(t)^2 - 1|z' = 0|z(0) = 1",
        "x' = y - 1 - x|y' = 1 - y|y(0) = 3",
        "x' = 1e5*(y - 1 - x)|y' = 1 - y|y(0) = 3",
        "x' = 0.1*y + 0.2*y - 0.3*y - x|y' = cos(t)|y(0) = 2"
      })
  void roundingNoiseDoesNotStallTheRun(String model) {
    Outcome outcome = Runs.run(model, 0, 200);
    assertEquals(0, outcome.state()[0], 1e-10);
    assertTrue(outcome.steps() < 3000, outcome.steps() + " steps");
  }

  @Test
  void aHopelessRunEndsWithItsCause() {
    SolverException failure = failure("x' = 1e6*y|y' = -1e6*x|x(0) = 1", 1e6);
    assertEquals(SolverException.Reason.TOO_MUCH_WORK, failure.reason());
    assertMentions(failure("x' = mod(1e9*t, 1)", 1000), "mod(");
  }

  @Test
  void aRunCanBeCancelled() {
    Model model = Runs.model("x' = y|y' = -x|x(0) = 1");
    int[] asked = {0};
    Run run = Run.of(Values.of(model), 0, 1e5).withProgress(() -> ++asked[0] > 3);
    assertThrows(CancellationException.class, () -> CompiledModel.of(model).simulator().run(run));
  }
}
