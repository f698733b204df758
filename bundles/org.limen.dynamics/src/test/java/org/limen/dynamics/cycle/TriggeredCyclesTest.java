package org.limen.dynamics.cycle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;

class TriggeredCyclesTest {
  private static List<TriggeredCycle> cycles(String... lines) {
    return TriggeredCycles.find(
        Values.of(ModelParser.parse(String.join("\n", lines), "test")), Progress.NONE);
  }

  @Test
  void sprayingAtAnActionLevel() {
    List<TriggeredCycle> found =
        cycles(
            "x' = 0.2*x*(1 - x/1000)",
            "y' = -0.1*y",
            "cost' = 0",
            "x(0) = 10",
            "when x > 400: x = x/4; y = y/2 + 1; cost = cost + 1");
    double period = Math.log(400.0 / 600 * 900 / 100) / 0.2;
    double multiplier = Math.exp(-0.1 * period) / 2;
    assertEquals(1, found.size());
    TriggeredCycle cycle = found.getFirst();
    assertEquals(List.of("x", "y"), cycle.names());
    assertEquals(period, cycle.period(), 1e-8);
    assertEquals(1 / (1 - multiplier), cycle.state()[1], 1e-8);
    assertEquals(multiplier, cycle.multipliers().orElseThrow().getFirst().getReal(), 1e-6);
    assertTrue(cycle.isStable() && cycle.reached());
  }

  @Test
  void aCycleOfTwoFiringsBesideTheUnstableOneOfOne() {
    List<TriggeredCycle> found =
        cycles("x' = 1", "y' = 0", "y(0) = 0.6", "when x > 1: x = 0; y = 3.2*y*(1 - y)");
    assertEquals(2, found.getFirst().period(), 1e-9);
    assertEquals(
        4 + 2 * 3.2 - 3.2 * 3.2,
        found.getFirst().multipliers().orElseThrow().getFirst().getReal(),
        1e-6);
    assertEquals(-1.2, found.getLast().multipliers().orElseThrow().getFirst().getReal(), 1e-6);
    assertFalse(found.getLast().isStable());
  }

  @Test
  void withADelayTheCycleIsSolvedForToo() {
    TriggeredCycle cycle =
        cycles("x' = 1", "y' = x(t - 0.3) - y", "when x > 2: x = 0.5").getFirst();
    assertEquals(1.5, cycle.period(), 1e-9);
    assertEquals(Math.exp(-1.5), cycle.multipliers().orElseThrow().getFirst().getReal(), 1e-5);
  }

  @Test
  void withSeasonsTheCycleComesFromSimulation() {
    TriggeredCycle cycle =
        cycles("x' = 1 + 0.9*cos(2*pi*t)", "period 1", "when x > 2: x = 0").getFirst();
    assertEquals(2, cycle.period(), 1e-8);
    assertTrue(cycle.multipliers().isEmpty() && cycle.isStable());
  }

  @Test
  void aTriggerThatFallsSilentMakesNoCycle() {
    assertEquals(List.of(), cycles("x' = 1 - x", "x(0) = 9", "when x > 5: x = 2"));
  }
}
