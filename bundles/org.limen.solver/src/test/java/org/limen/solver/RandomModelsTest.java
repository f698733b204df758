package org.limen.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.Model;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;

/** The oracle is Commons Math's DOP853 on the uncompiled formulas, so it shares no solver code. */
class RandomModelsTest {
  private static final double PERIOD = 1.5;

  static IntStream seeds() {
    return IntStream.range(0, 24);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithCommonsMath(int seed) {
    Random random = new Random(seed);
    boolean pulsed = seed % 2 == 0;
    Model model = Runs.model(RandomModels.smooth(random, pulsed));
    double[] p = RandomModels.draw(random, RandomModels.PARAMETERS);
    double[] start = RandomModels.draw(random, model.states().size());
    double[] x = start.clone();
    for (int k = 0; k < 6; k++) {
      integrate(model, p, k * PERIOD, (k + 1) * PERIOD, x);
      if (pulsed) {
        x[1] += x[0] / 2;
        x[0] = x[0] / 2 + p[0];
      }
    }
    Outcome outcome = CompiledModel.of(model).simulator().run(Run.of(p, start, 0, 6 * PERIOD));
    Runs.assertRelative(x, outcome.state(), 1e-7);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void agreesWithCommonsMathWhenAFastExchangeMakesItStiff(int seed) {
    Random random = new Random(seed);
    String text =
        RandomModels.smooth(random, false).replace("x0' =", "x0' = 500*(z - x0) +")
            + "|z' = 500*(x0 - z)";
    Model model = Runs.model(text);
    double[] p = RandomModels.draw(random, RandomModels.PARAMETERS);
    double[] x = RandomModels.draw(random, model.states().size());
    Outcome outcome = CompiledModel.of(model).simulator().run(Run.of(p, x, 0, 4));
    integrate(model, p, 0, 4, x);
    assertTrue(outcome.stiffSteps() > 0);
    Runs.assertRelative(x, outcome.state(), 1e-7);
  }

  @Test
  void aRunDoesNotDependOnThoseBeforeIt() {
    Model model =
        Runs.model(
            "param k = 1|x' = -k*(x - max(0, y(t - 0.7)))|y' = cos(t)|every 2: x = x + 1|when y > 0.5: x = 0");
    Simulator used = CompiledModel.of(model).simulator();
    Random random = new Random(1);
    for (int k = 0; k < 30; k++) {
      Run run =
          Run.of(
              new double[] {Math.pow(10, random.nextInt(6))},
              new double[] {k % 2, 0},
              0,
              random.nextDouble(9));
      assertArrayEquals(
          CompiledModel.of(model).simulator().run(run).state(), used.run(run).state());
    }
  }

  private static void integrate(Model model, double[] p, double from, double to, double[] x) {
    List<Expr> rates = model.rates();
    FirstOrderDifferentialEquations equations =
        new FirstOrderDifferentialEquations() {
          @Override
          public int getDimension() {
            return x.length;
          }

          @Override
          public void computeDerivatives(double t, double[] y, double[] out) {
            Evaluator evaluator = Evaluator.at(t, y, p);
            Arrays.setAll(out, i -> evaluator.value(rates.get(i)));
          }
        };
    new DormandPrince853Integrator(1e-12, 1, 1e-30, 1e-11).integrate(equations, from, x, to, x);
  }
}
