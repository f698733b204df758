package org.limen.dynamics.steady;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.solver.Tolerance;

class SteadyProblemTest {
  private static final String FLOW =
      "x' = 1 - x*y(t - 0.7) - x/3\ny' = x*y/(1 + y) - y/2\nx(0) = 1\ny(0) = 2\n";

  private static Regime regime(String text) {
    Values values = Values.of(ModelParser.parse(text, "test"));
    SteadyModel model = SteadyModel.of(values.model());
    return model.regime(
        model.rhythm(values, Campaigns.ENDED), model.select(values.start()), Progress.NONE);
  }

  private static void assertDerivativesMatchDifferences(String text) {
    Regime regime = regime(text);
    SteadyProblem problem = regime.problem();
    double[] point = problem.unknowns(Past.constant(regime.reference()));
    double[] change = new SplittableRandom(1).doubles(point.length, -1, 1).toArray();
    double step = 1e-3;
    double[] above = problem.residual(Matrices.plus(point, step, change));
    double[] below = problem.residual(Matrices.plus(point, -step, change));
    Linearisation here = problem.linearise(point);
    double[] curvature = problem.curvature(point, change);
    for (int i = 0; i < point.length; i++) {
      assertEquals(
          (above[i] - below[i]) / (2 * step), Matrices.dot(here.jacobian()[i], change), 1e-5);
      assertEquals(
          (above[i] - 2 * here.residual()[i] + below[i]) / (step * step), curvature[i], 1e-4);
    }
  }

  @Test
  void theDerivativesOfAnEquilibrium() {
    assertDerivativesMatchDifferences(FLOW);
  }

  @Test
  void theDerivativesOfAnOrbitWithADelayAndANonlinearPulse() {
    assertDerivativesMatchDifferences(FLOW + "every 2: y = y/(1 + x*y)");
  }

  @Test
  void theDerivativesUnderAConservedTotal() {
    assertDerivativesMatchDifferences(
        "S' = I - S*I^2\nI' = S*I^2 - I\nS(0) = 2\nI(0) = 1\nevery 1: I = I/2; S = S + I/2");
  }

  @Test
  void aWeightedTotalIsFound() {
    Totals totals = regime("a' = 2*b - 2*a^2\nb' = a^2 - b\na(0) = 3\nb(0) = 1").totals();
    assertEquals(1, totals.all().size());
    assertArrayEquals(new double[] {1, 2}, totals.all().getFirst().weights());
  }

  @Test
  void aTermThatIsOffAtTheStartStillBreaksATotal() {
    String flow = "S' = R - S*I\nI' = S*I - I - max(0, I - 1e6)\nR' = I - R\nS(0) = 9\nI(0) = 1";
    assertEquals(List.of(), regime(flow).totals().all());
  }

  @Test
  void settlingKeepsToItsOwnSideOfASaddle() {
    Regime regime = regime("x' = x*(x - 0.3)*(1 - x)\nx(0) = 1");
    for (double start : new double[] {0.2999, 0.3001}) {
      Settling.Steady end =
          new Settling(regime, Past.constant(new double[] {start})).find().orElseThrow();
      assertEquals(start > 0.3 ? 1 : 0, end.past().now()[0], 1e-9);
    }
  }

  @Test
  void settlingFollowsTheSwingOfAWeaklyDampedSpiral() {
    Regime regime = regime("x' = y\ny' = x - x^3 - 0.25*y\nx(0) = 1\ny(0) = 1");
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      Past start =
          Past.constant(
              trial == 0 ? new double[] {-1.03, -1.35} : random.doubles(2, -2, 2).toArray());
      double simulated = regime.propagator(Tolerance.DEFAULT).advance(start, 0, 120).now()[0];
      double settled = new Settling(regime, start).find().orElseThrow().past().now()[0];
      assertEquals(simulated, settled, 1e-3, () -> Arrays.toString(start.now()));
    }
  }

  @Test
  void theCommonPeriodOfTwoTrains() {
    assertEquals(
        70, regime("x' = 1 - x\nevery 7: x = x/2\nevery 10: x = x/3").rhythm().period(), 1e-12);
  }
}
