package org.limen.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.solver.Runs.assertMentions;
import static org.limen.solver.Runs.assertRelative;
import static org.limen.solver.Runs.end;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.solver.delay.Past;
import org.limen.solver.method.Polynomial;
import org.limen.solver.method.Step;

class DelaysTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          x' = -x(t - 1)|x(0) = 1                                            @ 1   @ 0
          x' = -x(t - 1)|x(0) = 1                                            @ 2   @ -0.5
          x' = -x(t - 1)|x(0) = 1                                            @ 3   @ -0.16666666667
          x' = -x(t - 1)|x(0) = 1|history x = 0                              @ 1   @ 1
          x' = -x(t - 1)|x(0) = 1|history x = 0                              @ 2   @ 0
          x' = -x(t - 1)|x(0) = 1|history x = 0                              @ 3   @ -0.5
          x' = -x(t - pi/2)|history x = sin(t)                               @ 20  @ 0.91294525073
          y' = x(t - 1)|x' = 0|at 1: x = 1                                   @ 3.5 @ 1.5
          y' = x(t - 9)|x' = 0|history x = if(t > -5 and t < -4.999, 1000, 0) @ 20  @ 1
          n' = 0|x' = -x(t - 0.2) - 0.1*x(t - 4)|x(0) = 1|at 9: n = 1        @ 9   @ 1
          n' = 0|x' = -x(t - 0.2) - 0.1*x(t - 4)|x(0) = 1|at 9: n = n + 1    @ 10  @ 1
          y' = 0|x' = 0|every 0.1: x = x + 1|at 0.5: y = x(t - 0.2)          @ 1   @ 2
          n' = 0|x' = 1|when x(t - 2) > 1: n = t                             @ 5   @ 3
          n' = 0|x' = 0|at 1: x = 1|when x(t - 2) > 0.5: n = t               @ 5   @ 3
          n' = 0|x' = cos(t)|when x(t - 3) > 0.999999: n = n + 1             @ 63  @ 10
          y' = if(x(t - 1) > 2, 1, 0)|x' = 1                                 @ 5   @ 2
          """)
  void endsAtTheKnownValue(String model, double to, double expected) {
    assertEquals(expected, end(model, to)[0], 1e-8);
  }

  /** The history is the exact solution, exp(rate * t), for the coefficient that the lag implies. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-15, 1e-12, 1e-9, 1e-6, 1e-3, 0.01, 0.05, 0.2, 0.7})
  void aLagOfAnyLengthIsAccurateAndQuick(double lag) {
    String model =
        "param tau = " + lag + "|x' = -exp(-tau)*x(t - tau)|x(0) = 1|history x = exp(-t)";
    Outcome outcome = Runs.run(model, 0, 10);
    assertRelative(Math.exp(-10), outcome.state()[0], 1e-7);
    assertTrue(outcome.steps() < 400, outcome.steps() + " steps");
  }

  @Test
  void aTinyLagWithPulsesIsAlmostNone() {
    String rest = "|x' = x*(1 - x(t - tau))|x(0) = 0.1|every 1: x = x/2";
    assertRelative(end("param tau = 0" + rest, 30), end("param tau = 1e-9" + rest, 30), 1e-7);
  }

  @Test
  void aNegativeLagIsNamed() {
    assertMentions(Runs.failure("param tau = -1|x' = -x(t - tau)|x(0) = 1", 1), "tau", "-1");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 8, 351})
  void rowsHoldTheDelayedReads(int count) {
    for (double[] row : Runs.rows("y' = x(t - 1)|x' = 0|at 1: x = 1", Grid.rows(count, 0, 3.5))) {
      assertEquals(Math.max(0, row[0] - 2), row[1], 1e-12);
      assertEquals(row[0] >= 2 ? 1 : 0, row[3]);
    }
  }

  @Test
  void theCallerCanGiveTheHistory() {
    Model model = Runs.model("y' = x(t - 3)|x' = 0");
    History history =
        new History() {
          @Override
          public double value(int state, double t) {
            return t > -2 && t < -1.99 ? 100 : 0;
          }

          @Override
          public double[] jumps() {
            return new double[] {-2, -1.99, -7};
          }
        };
    Run run = Run.of(Values.of(model), 0, 5).withHistory(history);
    assertEquals(1, CompiledModel.of(model).simulator().run(run).state()[0], 1e-10);
  }

  @Test
  void aStiffDelayedModelUsesTheImplicitMethod() {
    String model = "x' = -1e6*(x - y(t - 1))|y' = -y(t - pi/2)|history y = sin(t)|x(0) = sin(-1)";
    Outcome outcome = Runs.run(model, 0, 20);
    assertRelative(new double[] {Math.sin(19 - 1e-6), Math.sin(20)}, outcome.state(), 1e-7);
    assertTrue(outcome.steps() < 1000, outcome.steps() + " steps");
  }

  @Test
  void aStiffModelWithATinyLagIsQuick() {
    Outcome outcome = Runs.run("x' = -1e4*(x(t - 1e-9) - cos(t)) - sin(t)|x(0) = 1", 0, 10);
    assertRelative(Math.cos(10 + 1e-9), outcome.state()[0], 1e-7);
    assertTrue(outcome.steps() < 1000, outcome.steps() + " steps");
  }

  @Test
  void aLongRunForgetsItsDistantPast() {
    Past past = new Past(new int[] {0});
    Step step = new Step(1, 1);
    Polynomial piece = new Polynomial(1);
    for (int k = 0; k < 10_000; k++) {
      step.start = k;
      step.end = k + 1;
      piece.setTangent(step);
      past.append(piece, k - 40.5);
    }
    assertEquals(42, past.pieces());
    assertEquals(9970, past.piece(past.find(9970.5, 0)).start());
  }
}
