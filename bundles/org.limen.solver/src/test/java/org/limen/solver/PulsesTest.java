package org.limen.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.solver.Runs.assertMentions;
import static org.limen.solver.Runs.assertRelative;
import static org.limen.solver.Runs.end;
import static org.limen.solver.Runs.failure;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.Model;
import org.limen.model.Values;

class PulsesTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 5, -3})
  void aPulseAtTheStartFires(double from) {
    Outcome outcome = Runs.run("x' = -x|at " + from + ": x = x + 50", from, from + 1);
    assertRelative(50 / Math.E, outcome.state()[0], 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          x' = 1|every 2: x = x/2                                        @ 1    @ 1
          x' = 1|every 2: x = x/2                                        @ 2    @ 1
          x' = 0|every 0.1: x = x + 1                                    @ 0.3  @ 3
          x' = 0|every 0.1: x = x + 1                                    @ 1    @ 10
          x' = 0|every 0.1: x = x + 1                                    @ 1000 @ 10000
          x' = 0|every 0.1: x = x + 1|at 0.3: x = 2*x                    @ 0.35 @ 6
          x' = 0|at 0.3: x = 2*x|every 0.1: x = x + 1                    @ 0.35 @ 5
          M' = -0.1*M|every 7 from 3: M = M + 100                        @ 2.9  @ 0
          M' = -0.1*M|every 7 from 3: M = M + 100                        @ 703  @ 198.6433864
          x' = 0|every 0.1 from -0.3: x = x + 1                          @ 0    @ 1
          x' = 0|every 0.1 from -1000: x = x + 1                         @ 1    @ 11
          x' = 0|every 1 times 3: x = x + 1                              @ 10   @ 3
          x' = 0|every 1 times inf: x = x + 1                            @ 10   @ 10
          x' = 0|param n = 0|every 1 times n: x = x + 1                  @ 10   @ 0
          x' = 0|param n = 0.3/0.1|every 1 times n: x = x + 1            @ 10   @ 3
          x' = 0|every 1 from -5 times 7: x = x + 1                      @ 10   @ 2
          x' = 0|every 0.1 until 0.3: x = x + 1                          @ 10   @ 3
          x' = 0|param T = inf|every T: x = x + 1                        @ 10   @ 0
          x' = 0|param T = inf|every T from 2: x = x + 1                 @ 10   @ 1
          x' = 0|at 7, 2, 20, -1: x = x + t                              @ 10   @ 9
          x' = 1|every 1 if x > 2.5: x = 0                               @ 10   @ 1
          x' = 0|y' = 0|y(0) = 3|at 1: x = y; y = x|at 2: x = x + y      @ 3    @ 3
          x' = 1|when x > 1: x = 0                                       @ 10.5 @ 0.5
          x' = 1|when x > 1: x = 0                                       @ 5000.5 @ 0.5
          x' = 1|when x == 1: x = 0                                      @ 10.5 @ 0.5
          n' = 0|x' = 0|x(0) = 2|when x > 1: n = n + 1                   @ 5    @ 1
          n' = 0|x' = -x|when x > 1: n = n + 1|every 1: x = 2            @ 5    @ 5
          n' = 0|x' = 0|when x > 1: n = n + 1|every 1: x = 2             @ 5    @ 1
          n' = 0|when t >= 5: n = n + 1                                  @ 5    @ 1
          n' = 0|when mod(t, 0.7) == 0: n = n + 1                        @ 70.1 @ 101
          n' = 0|when t == 2.5: n = n + 1                                @ 5    @ 1
          n' = 0|when t > 2 and t < 2.000001: n = n + 1                  @ 1000 @ 1
          n' = 0|when mod(t, 7) > 6.9999: n = n + 1                      @ 703  @ 100
          n' = 0|when sin(t) > 0.99999999: n = n + 1                     @ 63   @ 10
          n' = 0|x' = cos(t)|when x > 0.999999: n = n + 1                @ 63   @ 10
          n' = 0|x' = y|y' = -x|y(0) = 1|when x*y > 0.499999: n = n + 1  @ 63   @ 20
          n' = 0|x' = 1|when abs(x - 5) < 1e-9: n = n + 1                @ 1000 @ 1
          """)
  void endsAtTheKnownValue(String model, double to, double expected) {
    assertRelative(expected, end(model, to)[0], 1e-8);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 31, 1000})
  void givesExactlyTheRowsAskedFor(int count) {
    List<double[]> rows = Runs.rows("x' = 0|at 10: x = x + 1", Grid.rows(count, 0, 30));
    assertEquals(count, rows.size());
    rows.forEach(row -> assertEquals(row[0] >= 10 ? 1 : 0, row[1]));
  }

  @Test
  void aRowAtAPulseShowsTheStateAfterIt() {
    List<double[]> rows = Runs.rows("x' = 0|every 0.1: x = x + 1", Grid.every(0.1, 0, 10.05));
    assertEquals(102, rows.size());
    for (int k = 0; k <= 100; k++) {
      assertArrayEquals(new double[] {k / 10.0, k}, rows.get(k));
    }
    assertEquals(10.05, rows.getLast()[0]);
  }

  @Test
  void aRowAtATriggeredPulseShowsTheStateAfterIt() {
    List<double[]> rows = Runs.rows("x' = 1|when x > 1: x = 0", Grid.every(1, 0, 10.5));
    rows.forEach(row -> assertEquals(row[0] % 1, row[1], 1e-12));
  }

  @Test
  void aRunOfNoLengthHasOneRow() {
    List<double[]> rows = Runs.rows("x' = 1|at 4: x = 7", Grid.every(1, 4, 4));
    assertEquals(1, rows.size());
    assertArrayEquals(new double[] {4, 7}, rows.getFirst());
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "1e-12"})
  void refusesAnImpossiblePeriod(String period) {
    SolverException failure = failure("param T = " + period + "|x' = 0|every T: x = x + 1", 10);
    assertEquals(SolverException.Reason.BAD_TIMING, failure.reason());
    assertMentions(failure, "every T", "line 3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x' = 1|when x > 1: x = 1",
        "x' = 0|x(0) = 2|when x > 1: x = 0|when x < 1: x = 2",
        "x' = v|v' = -10|x(0) = 1|when x < 0: x = 0; v = -0.5*v"
      })
  void namesAPulseThatRetriggersForEver(String model) {
    SolverException failure = failure(model, 10);
    assertEquals(SolverException.Reason.CHATTER, failure.reason());
    assertMentions(failure, "when x");
  }

  @Test
  void namesAPulseThatGivesNoNumber() {
    assertMentions(failure("x' = 0|y' = 0|at 2: x = 1/y", 3), "at 2", "t = 2", "y is 0");
  }

  @Test
  void pulsesAtTheStartCanBeLeftOut() {
    Model model = Runs.model("x' = 0|every 1 from 0: x = x + 1|when x >= 0: x = x + 100");
    Run run = Run.of(Values.of(model), 0, 2);
    Simulator simulator = CompiledModel.of(model).simulator();
    assertEquals(103, simulator.run(run).state()[0]);
    assertEquals(2, simulator.run(run.withPulsesAtStart(false)).state()[0]);
  }

  @Test
  void anObserverSeesEachPulseAndCanStopTheRun() {
    Model model = Runs.model("x' = 1|every 2: x = 0");
    List<Double> seen = new ArrayList<>();
    Observer observer =
        new Observer() {
          @Override
          public boolean pulse(int pulse, double t, double[] before, double[] after) {
            seen.add(t);
            assertEquals(2, before[0] - after[0], 1e-14);
            return t < 4;
          }
        };
    Outcome outcome =
        CompiledModel.of(model).simulator().run(Run.of(Values.of(model), 0, 9), observer);
    assertEquals(List.of(2.0, 4.0), seen);
    assertTrue(outcome.stopped());
    assertEquals(4, outcome.time());
  }
}
