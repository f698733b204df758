package org.limen.threshold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.threshold.Models.assertClose;
import static org.limen.threshold.Models.assertOnlyCritical;
import static org.limen.threshold.Models.critical;
import static org.limen.threshold.Models.set;
import static org.limen.threshold.Models.threshold;
import static org.limen.threshold.Models.typed;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.Values;
import org.limen.model.expr.Evaluator;

/** Pulses, seasons and delays against closed forms. */
class GrowthTest {
  private static final String CULLED =
      "param b = 0.3, g = 0.2, T = 7, p = 0.4\nevery T: I = (1 - p)*I\ninfected I";
  private static final double CULLED_R0 = 0.3 / (0.2 - Math.log(0.6) / 7);

  @Test
  void culledGrowth() {
    Values values = typed(CULLED, "I' = (b - g)*I", "new I = b*I");
    assertClose(0.6 * Math.exp(0.7), threshold(values).multiplier().orElseThrow());
    assertClose(CULLED_R0, threshold(values).r0());
    assertOnlyCritical(1 - Math.exp(-0.7), critical(values, "p", 0, 1));
    assertEquals(0, threshold(set(values, "p=1")).multiplier().orElseThrow());
    assertEquals(0, threshold(set(values, "p=1")).r0());
  }

  @Test
  void delayOfOnePeriod() {
    Threshold found = threshold(CULLED, "I' = b*I(t - T) - g*I");
    double multiplier = found.multiplier().orElseThrow();
    assertEquals(1.064295, multiplier, 1e-6);
    assertClose(multiplier, 0.6 * Math.exp(7 * (0.3 / multiplier - 0.2)));
    assertClose(CULLED_R0, found.r0());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-9, 0.3, 5, 16.3})
  void aPulseThatDoesNothingLeavesTheDelayedThresholdAlone(double lag) {
    String model =
        "x' = 0.3*y(t - "
            + lag
            + ")*(1 - x) - 0.1*x\ny' = 2e-4*x(t - 2)*(1000 - y) - 0.15*y\ninfected x, y";
    Threshold pulsed = threshold(model, "param p = 0", "every 3: y = (1 - p)*y");
    assertClose(2, pulsed.r0());
    assertClose(threshold(model).growthRate(), pulsed.growthRate());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1})
  void seasonsAverageOutInOneCompartment(double amplitude) {
    Threshold found =
        threshold(
            "param b = 300, g = 100, a = " + amplitude,
            "I' = b*(1 - a*cos(2*pi*t))*I - g*I",
            "period 1",
            "infected I");
    assertClose(3, found.r0());
    assertClose(200, found.growthRate());
  }

  @Test
  void aShortSeasonIsNotMissed() {
    assertClose(
        30 * 2 / 365.0 / 0.1,
        threshold("I' = if(mod(t - 100, 365) < 2, 30, 0)*I - 0.1*I", "period 365", "infected I")
            .r0());
  }

  @Test
  void growthBeyondTheRangeOfNumbers() {
    Threshold found = threshold("I' = 9*I - 3*I", "every 365: I = I/2", "infected I");
    assertClose(6 - Math.log(2) / 365, found.growthRate());
    assertClose(9 / (3 + Math.log(2) / 365), found.r0());
    assertClose(
        -6 - Math.log(2) / 365,
        threshold("I' = 3*I - 9*I", "every 365: I = I/2", "infected I").growthRate());
  }

  @ParameterizedTest
  @CsvSource({
    "every 10, 70, 10",
    "every T from 0.3*T, 7, 7",
    "every T from 100, 7, 7",
    "every 0.7, 7, 0.7"
  })
  void twoTrains(String schedule, double period, double interval) {
    Threshold found = threshold(CULLED, "I' = b*I - g*I", schedule + ": I = 0.9*I");
    assertClose(period, found.period().orElseThrow());
    assertClose(0.3 / (0.2 - Math.log(0.6) / 7 - Math.log(0.9) / interval), found.r0());
  }

  @Test
  void seasonsAndPulsesWithNoCommonPeriod() {
    Values values = typed(CULLED, "I' = b*(1 + 0.6*cos(2*pi*t/365))*I - g*I", "period 365");
    assertOnlyCritical(-Math.log(0.6) / 0.1, critical(values, "T", 2, 20));
    Threshold found = threshold(set(values, "T=sqrt(50)"));
    assertTrue(found.period().isEmpty());
    assertClose(0.3 / (0.2 - Math.log(0.6) / Math.sqrt(50)), found.r0());
  }

  @Test
  void quasiPeriodicVectorsAgreeWithANearbyLongOrbit() {
    String model =
        "param T = 7\nS' = 4e-5*(1000 - S)\nS(0) = 900\nM' = 30*(1 + 0.5*cos(2*pi*t/365)) - 0.1*M\nI' = 3e-4*S*V - 0.2*I\n"
            + "V' = 1e-3*M*I - 0.1*V\nevery T: M = M/2; V = V/2\nperiod 365\ninfected I, V";
    Threshold periodic = threshold(model);
    Threshold drifting = threshold(set(typed(model), "T=7.0000001"));
    assertEquals(2555, periodic.period().orElseThrow());
    assertEquals(DiseaseFreeState.Kind.QUASI_PERIODIC, drifting.diseaseFree().kind());
    assertClose(periodic.r0(), drifting.r0());
  }

  @Test
  void twoCrossingsCloseTogether() {
    Values values =
        typed("param x = 0", "I' = (1.0001 - (x - 0.513)^2)*I*(1 - I) - I", "infected I");
    List<Double> found = critical(values, "x", 0, 1).values();
    assertEquals(2, found.size());
    assertClose(0.503, found.getFirst());
    assertClose(0.523, found.getLast());
  }

  @Test
  void aLongChainOfStages() {
    List<String> lines =
        new ArrayList<>(
            List.of("param k = 8, p = 0", "E1' = 0.5*I*(1 - E1) - k*E1", "I' = k*E40 - 0.2*I"));
    StringBuilder infected = new StringBuilder("infected I, E1");
    for (int stage = 2; stage <= 40; stage++) {
      lines.add("E" + stage + "' = k*E" + (stage - 1) + " - k*E" + stage);
      infected.append(", E").append(stage);
    }
    String model = String.join("\n", lines) + "\n" + infected;
    double rate = threshold(model).growthRate();
    assertClose(0.5, (rate + 0.2) * Math.pow(1 + rate / 8, 40));
    Threshold pulsed = threshold(model, "every 7: I = (1 - p)*I");
    assertClose(rate, pulsed.growthRate());
    assertClose(2.5, pulsed.r0());
  }

  @Test
  void randomHostVectorModelsMatchTheTextbookFormula() {
    Values model =
        typed(
            "param a = 1, b = 1, s = 1, g = 1, m = 1, n = 1, d = 1, L = 1, K = 1",
            "N = S + E + I + R",
            "S' = m*K - a*S*Z/N - m*S",
            "E' = a*S*Z/N - (s + m)*E",
            "I' = s*E - (g + m)*I",
            "R' = g*I - m*R",
            "X' = L - b*X*I/N - d*X",
            "Y' = b*X*I/N - (n + d)*Y",
            "Z' = n*Y - d*Z",
            "S(0) = 1",
            "infected E, I, Y, Z");
    SplittableRandom random = new SplittableRandom(7);
    for (int trial = 0; trial < 40; trial++) {
      double[] p = random.doubles(9, -9, 3).map(Math::exp).toArray();
      Values values =
          model.withNumbers(new int[] {0, 1, 2, 3, 4, 5, 6, 7, 8}, p, new int[0], new double[0]);
      double expected =
          p[0]
              * p[1]
              * p[2]
              * p[5]
              * p[7]
              / (p[8] * p[6] * p[6] * (p[2] + p[4]) * (p[3] + p[4]) * (p[5] + p[6]));
      Threshold found = threshold(values);
      assertClose(expected, found.hostToHost().orElseThrow());
      assertClose(
          found.r0(), Evaluator.of(p).value(found.nextGeneration().r0Formula().orElseThrow()));
    }
  }
}
