package org.limen.dynamics.cycle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Regime;
import org.limen.dynamics.steady.Slice;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;

class LyapunovTest {
  private static Lyapunov of(String text, long steps) {
    Values values = Values.of(ModelParser.parse(text, "test"));
    Regime regime = Slice.triggered(values, Campaigns.ENDED, Progress.NONE).regime();
    return Lyapunov.of(regime, Past.constant(regime.reference()), steps);
  }

  @Test
  void theLogisticMapDoublesEveryDisturbance() {
    for (double start : new double[] {0.1, 0.3, 0.4321, 0.9}) {
      Lyapunov found = of("x' = 0\nevery 1: x = 4*x*(1 - x)\nx(0) = " + start, 10_000);
      assertEquals(Math.log(2), found.exponent(), 1e-2);
      assertTrue(found.isChaotic());
    }
  }

  @Test
  void soDoesItWhenATriggerFiresIt() {
    Lyapunov found = of("c' = 0.5\nx' = 0\nx(0) = 0.3\nwhen c > 1: c = 0; x = 4*x*(1 - x)", 30_000);
    assertEquals(Math.log(2) / 2, found.exponent(), 1e-2);
  }

  @Test
  void theLorenzAttractor() {
    Lyapunov found =
        of(
            "x' = 10*(y - x)\ny' = x*(28 - z) - y\nz' = x*y - 8/3*z\nx(0) = 1\ny(0) = 2\nz(0) = 20",
            100_000);
    assertEquals(0.906, found.exponent(), 0.03);
  }

  @Test
  void aDelayMakesChaosOfOneState() {
    String text = "x' = 0.2*x(t - tau)/(1 + x(t - tau)^10) - 0.1*x\nx(0) = 0.5\nparam tau = ";
    assertTrue(of(text + "23", 30_000).isChaotic());
    assertFalse(of(text + "10", 30_000).isChaotic());
  }

  @Test
  void aTorusIsNoChaos() {
    Lyapunov found =
        of("x' = 0\ny' = 0\nx(0) = 0.3\ny(0) = 0.3\nevery 1: x = 2.1*x*(1 - y); y = x", 20_000);
    assertEquals(0, found.exponent(), 1e-3);
    assertFalse(found.isChaotic());
  }
}
