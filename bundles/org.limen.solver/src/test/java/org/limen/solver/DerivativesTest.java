package org.limen.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.text.FormulaParser;
import org.limen.solver.derivative.Chain;
import org.limen.solver.derivative.Gradient;
import org.limen.solver.derivative.LinearisedRun;
import org.limen.solver.derivative.NoDerivativeException;
import org.limen.solver.derivative.Reading;
import org.limen.solver.derivative.Sensitivities;
import org.limen.solver.store.Stages;

class DerivativesTest {
  private static final double END = 10;
  private static final String COMMON =
      "param a = 0.83, b = 0.37, c = 1.71, d = a*b|x(0) = 0.9|y(0) = 0.4*c|";
  private static final List<String> TERMS =
      List.of(
          "a*sin(t + c)^2",
          "if(t > 2*c, b, 0)*y",
          "if(mod(t, c) < a, b, 0)",
          "max(0, y - b)",
          "d*y(t - c)",
          "b*x(t - a)/(1 + y(t - c))",
          "if(y > a, b, 0)",
          "if(y(t - a) > 1.3*b, b, 0)*x/(1 + x)",
          "min(y, c - 1)");
  private static final List<String> EXTRAS =
      List.of(
          "every c: y = y + a",
          "every 1.3 from b times 4: x = b*x; y = y + d*x",
          "at 4*c, 3*a: y = y*(1 + t/c)",
          "when y < b: y = y + a*x/(1 + x) + 0.3",
          "at 3*c: x = x + b*y(t - a)",
          "history y = a + b*cos(c*t)",
          "every 2.1 if x > a: y = y + 0.2");

  private final List<Reading> readings = List.of(Reading.at(0, END), Reading.at(0, 4.321));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x' = a*x*(1 - x/c) - b*x*y|y' = d*x*y - 0.2*y",
        "x' = 0.9 - x + (a - 0.83)|y' = 30*(0.4*c - y)",
        "x' = -1e5*a*(x - b*cos(y))|y' = x - d*y|every c: x = x + 1",
        "x' = -1e5*a*(x - b*y(t - c))|y' = 1 - x*y",
        "x' = -a*x(t - 0*c) + if(y > 5, ln(y - 5), 0)|y' = -y",
        "x' = -b*x|y' = 0|every c: x = x + a|when x > 1.6: y = y + x*t",
        "x' = if(mod(t, c) < b, -x, 0)|y' = x|every c: x = x + a",
        "x' = -a*x(t - c)|y' = x|at 0: x = b"
      })
  void bothModesAgreeWithDifferences(String equations) {
    assertAgree(COMMON + equations);
  }

  static IntStream seeds() {
    return IntStream.range(0, 50);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void soTheyDoOnRandomModelsWithPulsesSwitchesAndDelays(int seed) {
    Random random = new Random(seed * 7919L);
    List<String> extras = new ArrayList<>(EXTRAS);
    assertAgree(
        COMMON.replace("0.83", Double.toString(0.7 + 0.3 * random.nextDouble()))
            + "x' = %s + %s - a*x|y' = 0.1*x/(1 + x) - b*y|%s|%s"
                .formatted(
                    TERMS.get(random.nextInt(TERMS.size())),
                    TERMS.get(random.nextInt(TERMS.size())),
                    extras.remove(random.nextInt(extras.size())),
                    extras.remove(random.nextInt(extras.size()))));
  }

  @Test
  void eachStageHasItsOwnDerivative() {
    Model model = Runs.model("param u = 0, p = 0|x' = -u*x|x(0) = 1|at 2, 10: x = (1 - p)*x");
    CompiledModel compiled = CompiledModel.of(model);
    Stages stages =
        new Stages(
            new int[] {0, 1},
            new double[] {0, 2, 7, 10},
            new double[][] {{0.1, 0}, {0.2, 0.5}, {0.3, 0}, {0, 0.75}});
    LinearisedRun run =
        new Sensitivities(compiled, new int[] {0, 1}, List.of(model.stateReference(0)))
            .along(
                compiled
                    .simulator()
                    .record(Run.of(Values.of(model), 0, END), stages, Observer.NONE));
    double x = Math.exp(-2.1) / 8;
    assertEquals(x, run.value(readings.getFirst()), 1e-10);
    Gradient gradient = run.pull(readings, new double[] {1, 0}, Progress.NONE);
    double[][] expected = {{-2, 0}, {-5, -2}, {-3, 0}, {0, -4}};
    for (int stage = 0; stage < expected.length; stage++) {
      assertEquals(expected[stage][0] * x, gradient.parameters()[stage][0], 1e-9);
      assertEquals(expected[stage][1] * x, gradient.parameters()[stage][1], 1e-9);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x' = 100*a*(t - 5)*x|y' = 0", "x' = sqrt(a - 0.83)|y' = 0"})
  void whatCannotBeDifferentiatedSaysSo(String equations) {
    assertThrows(NoDerivativeException.class, () -> assertAgree(COMMON + equations));
  }

  private void assertAgree(String text) {
    Model model = Runs.model(text);
    Values values = Values.of(model);
    List<Expr> unknowns =
        List.of("a", "b", "c", "x").stream()
            .map(name -> model.reference(name).orElseThrow())
            .toList();
    Chain chain = new Chain(values, unknowns);
    Expr formula = FormulaParser.of(model).parse("x + d*y^2", "test");
    CompiledModel compiled = CompiledModel.of(model);
    Sensitivities prepared = new Sensitivities(compiled, chain.moved(), List.of(formula));
    LinearisedRun run = along(prepared, values, 1e-10);
    double[][] forward = run.push(chain.directions(values), readings, Progress.NONE);
    Gradient pulled = run.pull(readings, new double[] {1, -2}, Progress.NONE);
    double[] adjoint = chain.pull(values, pulled.parameters()[0], pulled.start());
    for (int k = 0; k < unknowns.size(); k++) {
      Expr unknown = unknowns.get(k);
      double expected =
          difference(
              change -> {
                LinearisedRun other = along(prepared, moved(values, unknown, change), 1e-13);
                return other.value(readings.get(0)) - 2 * other.value(readings.get(1));
              });
      double allowed = 2e-6 * (1 + Math.abs(expected));
      assertEquals(expected, forward[0][k] - 2 * forward[1][k], allowed, unknown + " in " + text);
      assertEquals(expected, adjoint[k], allowed, "adjoint, " + unknown + " in " + text);
    }
    assertTrue(Math.abs(adjoint[0]) + Math.abs(adjoint[1]) > 1e-3, text);
  }

  private static LinearisedRun along(Sensitivities prepared, Values values, double tolerance) {
    Run run = Run.of(values, 0, END).withTolerance(tolerance);
    return prepared.along(
        CompiledModel.of(values.model()).simulator().record(run, Stages.NONE, Observer.NONE));
  }

  private static Values moved(Values values, Expr unknown, double change) {
    return unknown instanceof Expr.Param parameter
        ? values.withParameter(parameter.index(), values.parameter(parameter.index()) + change)
        : values.withStart(0, values.start()[0] + change);
  }

  private static double difference(DoubleUnaryOperator function) {
    double step = 3e-6;
    return (function.applyAsDouble(step) - function.applyAsDouble(-step)) / (2 * step);
  }
}
