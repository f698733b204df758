package org.limen.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.solver.Runs.assertRelative;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.Model;
import org.limen.model.Values;

class StiffnessTest {
  private static final String ROBERTSON =
      "a' = -0.04*a + 1e4*b*c|b' = 0.04*a - 1e4*b*c - 3e7*b^2|c' = 3e7*b^2|a(0) = 1";

  @Test
  void rowsInsideStiffStepsAreAccurate() {
    List<double[]> rows = new ArrayList<>();
    Outcome outcome =
        Runs.sample("x' = -1e6*(x - cos(t)) - sin(t)|x(0) = 1", Grid.rows(1001, 0, 10), rows);
    rows.forEach(row -> assertEquals(Math.cos(row[0]), row[1], 1e-8));
    assertFewSteps(outcome, 400);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-7, 1e-9, 1e-12, 1e-14})
  void solvesRobertsonsProblem(double tolerance) {
    Model model = Runs.model(ROBERTSON);
    Outcome outcome =
        CompiledModel.of(model)
            .simulator()
            .run(Run.of(Values.of(model), 0, 1e5).withTolerance(tolerance));
    assertRelative(
        new double[] {0.01786592114, 7.274751468e-8, 0.9821340061}, outcome.state(), 1e-8);
    assertFewSteps(outcome, 3000);
  }

  @Test
  void returnsToTheExplicitMethodWhenStiffnessEnds() {
    Outcome outcome = Runs.run("x' = -1e6*exp(-t)*(x - cos(t)) - sin(t)|x(0) = 1", 0, 300);
    assertEquals(Math.cos(300), outcome.state()[0], 1e-7);
    assertTrue(outcome.stiffSteps() > 0 && outcome.stiffSteps() < outcome.steps() / 2);
    assertFewSteps(outcome, 1000);
  }

  @Test
  void aModelThatIsNotStiffNeverUsesTheImplicitMethod() {
    assertEquals(
        0, Runs.run("x' = x*(1 - y)|y' = y*(x - 1)|x(0) = 3|y(0) = 1", 0, 1000).stiffSteps());
  }

  @Test
  void stiffnessAndPulsesGoTogether() {
    Outcome outcome = Runs.run("x' = -1e7*(x - y)|y' = -0.1*y|every 7 from 0: y = y + 100", 0, 706);
    double y = 100 / (1 - Math.exp(-0.7)) * Math.exp(-0.6);
    assertRelative(new double[] {y * (1 + 1e-8), y}, outcome.state(), 1e-8);
    assertFewSteps(outcome, 15_000);
  }

  @Test
  void theImplicitMethodKeepsTinyAndEmptyCompartments() {
    String model =
        "S' = 1e5*(1000 + cos(t) - S) - 1e9*I - 1e9*J|I' = (t - 20)*I|J' = 1e-3*S*J|S(0) = 1000|I(0) = 1e-9";
    Outcome outcome = Runs.run(model, 0, 40);
    assertTrue(outcome.stiffSteps() > 0);
    assertRelative(1e-9, outcome.state()[1], 1e-6);
    assertEquals(0, outcome.state()[2], 0);
  }

  /** Heat on a rod: the slowest mode decays at its own known rate, and the matrix is sparse. */
  @Test
  void solvesALargeSparseModel() {
    int size = 1000;
    StringBuilder text = new StringBuilder("param k = 1e5|u0 = 0|u" + (size + 1) + " = 0");
    for (int i = 1; i <= size; i++) {
      text.append("|u" + i + "' = k*(u" + (i - 1) + " - 2*u" + i + " + u" + (i + 1) + ")");
      text.append("|u" + i + "(0) = " + Math.sin(Math.PI * i / (size + 1)));
    }
    Outcome outcome = Runs.run(text.toString(), 0, 2);
    double rate = 4e5 * Math.pow(Math.sin(Math.PI / (2 * (size + 1))), 2);
    assertRelative(Math.exp(-2 * rate) * Math.sin(Math.PI / (size + 1)), outcome.state()[0], 1e-7);
    assertFewSteps(outcome, 400);
  }

  /** Every state relaxes fast to the mean, which decays slowly, and the matrix is full. */
  @Test
  void solvesALargeFullModel() {
    int size = 120;
    String total =
        IntStream.range(0, size).mapToObj(i -> "u" + i).collect(Collectors.joining(" + "));
    StringBuilder text = new StringBuilder("mean = (" + total + ")/" + size);
    for (int i = 0; i < size; i++) {
      text.append("|u" + i + "' = 1e5*(mean - u" + i + ") - u" + i + "|u" + i + "(0) = " + i);
    }
    Outcome outcome = Runs.run(text.toString(), 0, 3);
    assertRelative(59.5 * Math.exp(-3), outcome.state()[7], 1e-7);
    assertFewSteps(outcome, 1000);
  }

  private static void assertFewSteps(Outcome outcome, int most) {
    assertTrue(
        outcome.steps() < most, outcome.steps() + " steps, " + outcome.stiffSteps() + " stiff");
  }
}
