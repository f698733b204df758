package org.limen.dynamics.cycle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Extent;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;

class CycleSearchTest {
  private static final String PREY_AND_PREDATOR =
      "x' = x*(1 - x/K) - x*y/(1 + x)\ny' = x*y/(1 + x) - 0.5*y\nx(0) = 1\ny(0) = 0.5\n";

  private static Optional<SteadyState> reached(String text) {
    Values values = Values.of(ModelParser.parse(text, "test"));
    Slice slice = Slice.triggered(values, Campaigns.ENDED, Progress.NONE);
    return CycleSearch.from(slice, Past.constant(slice.regime().reference()), 50_000);
  }

  private static double multiplier(SteadyState cycle) {
    return cycle.spectrum().values().getFirst().getReal();
  }

  @Test
  void preyAndPredator() {
    SteadyState cycle = reached(PREY_AND_PREDATOR + "param K = 4").orElseThrow();
    assertEquals(18.436294, cycle.period(), 1e-6);
    assertEquals(0.1401429, Extent.of(cycle).least()[0], 1e-7);
    assertEquals(3.1565515, Extent.of(cycle).greatest()[0], 1e-7);
    assertTrue(cycle.isStable());
  }

  @Test
  void aSlowSpiralIsNoCycle() {
    assertEquals(Optional.empty(), reached(PREY_AND_PREDATOR + "param K = 2.99"));
  }

  @Test
  void aCircleAboutZeroHasItsClosedFormMultiplier() {
    SteadyState cycle =
        reached("g = 0.1*(1 - x^2 - y^2)\nx' = g*x - 2*y\ny' = g*y + 2*x\nx(0) = 0.1")
            .orElseThrow();
    assertEquals(Math.PI, cycle.period(), 1e-9);
    assertEquals(1, cycle.spectrum().values().size());
    assertEquals(Math.exp(-0.2 * Math.PI), multiplier(cycle), 1e-9);
  }

  @Test
  void aSpiralInsideAStableCycleDoesNotReachIt() {
    String text = "s = x^2 + y^2\ng = -0.001 + 0.01*(s - s^2)\nx' = g*x - y\ny' = g*y + x\nx(0) = ";
    assertEquals(Optional.empty(), reached(text + "0.3"));
    assertEquals(
        Math.sqrt(0.5 + Math.sqrt(0.15)),
        Extent.of(reached(text + "0.4").orElseThrow()).greatest()[0],
        1e-7);
  }

  @Test
  void anInfectionThatFadesOnACycleIsExactlyGone() {
    SteadyState cycle =
        reached(PREY_AND_PREDATOR + "param K = 4\nI' = 0.1*x*I - 0.2*I\nI(0) = 0.1").orElseThrow();
    assertEquals(0, cycle.state()[2]);
    assertEquals(18.436294, cycle.period(), 1e-6);
  }

  @Test
  void soIsOneThatHasAllButFadedAlready() {
    String text =
        PREY_AND_PREDATOR
            + "param K = 4\nI' = 0.1*x*I - 0.2*I\nS' = I - S + 1\nS(0) = 1\nI(0) = 1e-60\nJ' = S*I - J\nJ(0) = 1";
    assertEquals(0, reached(text).orElseThrow().state()[2]);
  }

  @Test
  void aDelayedCycleWithItsPeriodInClosedForm() {
    // z = exp(i t) solves it, whatever the delay.
    SteadyState cycle =
        reached("g = 0.2*(1 - x(t - 1.5)^2 - y(t - 1.5)^2)\nx' = g*x - y\ny' = g*y + x\nx(0) = 0.5")
            .orElseThrow();
    assertEquals(2 * Math.PI, cycle.period(), 1e-7);
    assertEquals(1, Extent.of(cycle).greatest()[0], 1e-7);
    assertTrue(cycle.isStable());
  }

  @Test
  void aDoubledCycleIsFoundWhole() {
    String text = "x' = -y - z\ny' = x + 0.2*y\nz' = 0.2 + z*(x - c)\nx(0) = 1\nparam c = ";
    assertEquals(1, reached(text + "2.5").orElseThrow().period() / 5.75, 0.01);
    assertEquals(2, reached(text + "3.5").orElseThrow().period() / 5.77, 0.02);
    assertEquals(Optional.empty(), reached(text + "5.7"));
  }

  @Test
  void closedOrbitsAreNeutral() {
    SteadyState cycle = reached("x' = x - x*y\ny' = x*y - y\nx(0) = 2\ny(0) = 1").orElseThrow();
    assertEquals(2, Extent.of(cycle).greatest()[0], 1e-6);
    assertTrue(cycle.isNeutral());
    assertFalse(cycle.isStable());
  }

  @Test
  void aRateThatJumpsDrivesAClock() {
    SteadyState cycle =
        reached("x' = v\nv' = if(v > 0, 1, -1) - x - 0.2*v\nx(0) = 3\nv(0) = 1").orElseThrow();
    assertEquals(2 * Math.PI / Math.sqrt(0.99), cycle.period(), 1e-8);
    assertEquals(Math.exp(-0.1 * cycle.period()), multiplier(cycle), 1e-6);
  }

  @Test
  void aPulseThatLeavesTheStateOnItsTrigger() {
    SteadyState cycle = reached("x' = v\nv' = -1\nx(0) = 1\nwhen x < 0: v = 1 - v/2").orElseThrow();
    assertEquals(4, cycle.period(), 1e-8);
    assertEquals(0.5, multiplier(cycle), 1e-6);
  }
}
