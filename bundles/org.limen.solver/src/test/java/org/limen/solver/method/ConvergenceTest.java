package org.limen.solver.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import org.junit.jupiter.api.Test;

/** Halving the step must shrink each method's error by two to the power of its order. */
class ConvergenceTest {
  /** A limit cycle, on which the solution is (cos t, sin t). */
  private static final Equations CIRCLE =
      (t, x, out) -> {
        double pull = 1 - x[0] * x[0] - x[1] * x[1];
        out[0] = -x[1] + pull * x[0] + 0.3 * (x[0] - Math.cos(t));
        out[1] = x[0] + pull * x[1];
      };

  private final Step step = new Step(2, 2);
  private final ErrorScale scale = new ErrorScale(2);
  private final Stepper explicit = new DormandPrince(CIRCLE, step);
  private final Stepper implicit = new Radau(CIRCLE, new CircleJacobian(), step);

  @Test
  void theExplicitMethodHasOrderEight() {
    assertEquals(8, order(endError(explicit, 16), endError(explicit, 32)), 0.5);
  }

  @Test
  void itsDenseOutputHasOrderSeven() {
    assertEquals(7, order(denseError(explicit, 0.1), denseError(explicit, 0.05)) - 1, 0.5);
  }

  @Test
  void theImplicitMethodHasOrderNine() {
    assertEquals(9, order(endError(implicit, 6), endError(implicit, 12)), 0.5);
  }

  @Test
  void itsDenseOutputHasOrderFive() {
    assertEquals(5, order(denseError(implicit, 0.1), denseError(implicit, 0.05)) - 1, 0.5);
  }

  @Test
  void eachStageIsEvaluatedAtTheSumOfItsWeights() {
    for (int s = 0; s < DormandPrinceTableau.NODES.length; s++) {
      assertEquals(
          DormandPrinceTableau.node(s),
          Arrays.stream(DormandPrinceTableau.weights(s)).sum(),
          2e-14);
    }
  }

  private static double order(double coarse, double fine) {
    return Math.log(coarse / fine) / Math.log(2);
  }

  private double endError(Stepper stepper, int steps) {
    begin();
    for (int k = 1; k <= steps; k++) {
      take(stepper, 3.0 * k / steps);
      step.advance();
    }
    return Math.hypot(step.before[0] - Math.cos(3), step.before[1] - Math.sin(3));
  }

  private double denseError(Stepper stepper, double size) {
    begin();
    take(stepper, size);
    Polynomial dense = new Polynomial(2);
    stepper.interpolate(step, dense);
    double t = 0.4 * size;
    return Math.hypot(dense.value(0, t) - Math.cos(t), dense.value(1, t) - Math.sin(t));
  }

  private void begin() {
    scale.relative = 1e-14;
    Arrays.fill(scale.floor, 1e-14);
    step.start = 0;
    step.before[0] = 1;
    step.before[1] = 0;
    CIRCLE.rates(0, step.before, step.ratesBefore);
  }

  private void take(Stepper stepper, double to) {
    step.end = to;
    assertTrue(Double.isFinite(stepper.attempt(step, scale)));
    stepper.finish(step);
  }

  /** The Jacobian in the middle of the step, which lets the iteration converge on long steps. */
  private static final class CircleJacobian implements Linearisation {
    private final BitSet full = BitSet.valueOf(new long[] {3});
    private final SparsePattern pattern = SparsePattern.of(new BitSet[] {full, full}).orElseThrow();

    @Override
    public SparsePattern pattern() {
      return pattern;
    }

    @Override
    public void addJacobian(Step step, double[] out) {
      double x = Math.cos(0.5 * (step.start + step.end));
      double y = Math.sin(0.5 * (step.start + step.end));
      out[pattern.slot(0, 0)] += 0.3 - 2 * x * x;
      out[pattern.slot(0, 1)] += -1 - 2 * x * y;
      out[pattern.slot(1, 0)] += 1 - 2 * x * y;
      out[pattern.slot(1, 1)] += -2 * y * y;
    }
  }
}
