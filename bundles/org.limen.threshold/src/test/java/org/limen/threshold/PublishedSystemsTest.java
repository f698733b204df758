package org.limen.threshold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.threshold.Models.assertClose;
import static org.limen.threshold.Models.assertOnlyCritical;
import static org.limen.threshold.Models.critical;
import static org.limen.threshold.Models.set;
import static org.limen.threshold.Models.shipped;
import static org.limen.threshold.Models.threshold;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.NotPeriodicException;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.expr.ExprPrinter;
import org.limen.threshold.critical.CriticalCurve;
import org.limen.threshold.critical.CriticalValues;
import org.limen.threshold.infection.NewInfections;

/** The shipped models against values computed independently with SciPy. */
class PublishedSystemsTest {
  private final Values culling = shipped("dengue", "dengue-culling");
  private final Values delay = shipped("dengue", "dengue-delay");
  private final Values wolbachia = shipped("wolbachia", "wolbachia-release");
  private final Values continuous = shipped("plants", "roguing-continuous");
  private final Values pulsed = shipped("plants", "roguing-pulsed");

  @ParameterizedTest
  @CsvSource({
    "0.72, 6, 1.2533271938, 1.1936518827",
    "0.2, 10, 23.87245275, 4.0608391458",
    "0.1, 1, 1.1471167554, 1.8872233070",
    "0.1, 16, 443.0552124, 5.1814629770",
    "0.4, 3, 1.2072226988, 1.3449133771",
    "0.8, 3, 0.7476611045, 0.5555998250"
  })
  void cullingThresholds(double phi, double period, double multiplier, double r0) {
    Threshold found = threshold(culling.withParameter("phi", phi).withParameter("T", period));
    assertClose(multiplier, found.multiplier().orElseThrow());
    assertClose(r0, found.r0());
    assertEquals(period, found.period().orElseThrow());
  }

  @Test
  void cullingOrbitAndLimits() {
    Map<String, Double> orbit = threshold(culling).diseaseFree().byName();
    assertClose(9000, orbit.get("Sh"));
    assertClose(51.275795123, orbit.get("Sm"));
    assertEquals(
        List.of(0.0, 0.0, 0.0), List.of(orbit.get("Ih"), orbit.get("Rh"), orbit.get("Im")));
    assertClose(5.8612893685, threshold(set(culling, "phi=0")).r0());
    assertClose(2.5559376263, threshold(set(culling, "phi=1,T=14")).multiplier().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({"2, 0.3886325034", "3, 0.5275887658", "6, 0.8106833306", "7, 0.8744562149"})
  void criticalShareKilled(double period, double phi) {
    assertOnlyCritical(phi, critical(culling.withParameter("T", period), "phi", 0, 1));
  }

  @Test
  void criticalPeriods() {
    assertOnlyCritical(4.8386500241, critical(culling, "T", 0, 30));
    assertOnlyCritical(9.7649582679, critical(set(culling, "phi=1"), "T", 1, 30));
    CriticalValues hopeless = critical(set(culling, "T=14"), "phi", 0, 1);
    assertEquals(List.of(), hopeless.values());
    assertEquals(1, hopeless.best());
  }

  @Test
  void criticalCurvePassesThroughTheCriticalValues() {
    CriticalCurve curve =
        new CriticalCurve(culling, 1, new Range(1, 13), 0, new Range(0, 1), 12, Progress.NONE);
    assertEquals(1, curve.lines().size());
    List<CriticalCurve.Point> line = curve.lines().getFirst();
    assertClose(
        0.8106833306, line.stream().filter(point -> point.x() == 6).findAny().orElseThrow().y());
    assertClose(9.7649582679, line.getLast().x());
  }

  @Test
  void delayThresholds() {
    for (Values form : List.of(delay, shipped("dengue", "dengue-delay-counts"))) {
      Threshold found = threshold(form);
      assertClose(1.2118612924, found.r0());
      assertClose(1.4686077919, found.hostToHost().orElseThrow());
      assertClose(0.0110690164, found.growthRate());
      assertTrue(found.multiplier().isEmpty());
      assertOnlyCritical(14.5049198705, critical(form, "tau1", 1, 16));
    }
    List<NextGeneration.Factor> factors = threshold(delay).nextGeneration().factors();
    assertClose(0.18 * Math.exp(-0.544) / 0.064, factors.getFirst().cases());
    assertClose(1.4686077919, factors.getFirst().cases() * factors.getLast().cases());
  }

  @Test
  void growthRateBecomesThePapersReproductionNumber() {
    for (double rate : new double[] {0.01428673, 0, -0.03}) {
      double expected =
          (1 + rate / (1.0 / 6 + 3.32e-5)) * (1 + rate / 0.064) * Math.exp(14.5 * rate);
      assertClose(expected, Math.pow(threshold(delay).r0AtGrowth(rate), 2));
    }
    assertThrows(AnalysisException.class, () -> threshold(delay).r0AtGrowth(-0.07));
    assertClose(1.1936518827, threshold(culling).r0AtGrowth(Math.log(1.2533271938) / 6));
  }

  @Test
  void wolbachiaThresholds() {
    Threshold found = threshold(wolbachia);
    assertClose(1.37034686, found.diseaseFree().byName().get("FI"));
    assertClose(4.52016173, found.diseaseFree().byName().get("MI"));
    assertClose(0.4430556776, found.multiplier().orElseThrow());
    assertClose(0.5063371483, found.r0());
    assertFalse(found.alternates());
    assertClose(0.7548272682, threshold(set(wolbachia, "alpha=0.5")).multiplier().orElseThrow());
    assertClose(0.3393303582, threshold(set(wolbachia, "alpha=1")).multiplier().orElseThrow());
    assertOnlyCritical(0.4075094015, critical(wolbachia, "q", 0, 1));
  }

  @Test
  void leakyInheritanceLeavesNoWildFreeState() {
    String message =
        assertThrows(AnalysisException.class, () -> threshold(set(wolbachia, "tau=0.967")))
            .getMessage();
    assertTrue(message.contains("(1 - tau)*alpha*b1*FI feeds FU"), message);
  }

  @Test
  void finiteReleasesHaveNoThresholdButTheirLimitsDo() {
    Values campaign = set(wolbachia, "releases=14,first_release=100");
    assertThrows(NotPeriodicException.class, () -> threshold(campaign));
    assertClose(0.5063371483, Threshold.of(campaign, Campaigns.ENDLESS, Progress.NONE).r0());
    assertClose(
        0.3 * (0.0714 + 0.035) / (0.85 * 0.0714),
        Threshold.of(campaign, Campaigns.ENDED, Progress.NONE).r0());
  }

  @Test
  void continuousRoguing() {
    Threshold found = threshold(continuous);
    assertClose(0.9975093361, found.r0());
    assertOnlyCritical(0.0313333333, critical(continuous, "alpha", 0, 1));
    assertEquals(
        "sqrt(k1*k2*mu*g/(c^2*r*(g + alpha)))",
        ExprPrinter.text(found.nextGeneration().r0Formula().orElseThrow()));
    Map<String, Double> exact =
        Map.of(
            "k1",
            0.5,
            "k2",
            0.5,
            "mu",
            0.5,
            "c",
            -1.0,
            "r",
            -0.5,
            "rho",
            0.0,
            "alpha",
            -0.5 * 0.0315 / 0.0335,
            "g",
            0.5 - 0.001 / 0.0335);
    for (Elasticities.Elasticity each : Elasticities.of(found, Progress.NONE)) {
      assertEquals(exact.get(each.parameter()), each.value().orElseThrow(), 2e-7, each.parameter());
    }
  }

  @Test
  void pulsedRoguing() {
    Threshold found = threshold(pulsed);
    assertClose(2.6970332653, found.diseaseFree().byName().get("X"));
    assertClose(3163.0650902, found.diseaseFree().byName().get("U"));
    assertClose(0.9711258790, found.multiplier().orElseThrow());
    assertClose(0.9824947721, found.r0());
    assertClose(0.5124407083, threshold(set(pulsed, "p=0")).multiplier().orElseThrow());
    assertClose(1.5188386850, threshold(set(pulsed, "p=0.1")).multiplier().orElseThrow());
    assertClose(0.8048023186, threshold(set(pulsed, "alpha=0.9")).multiplier().orElseThrow());
    assertOnlyCritical(0.7829115803, critical(pulsed, "alpha", 0, 1));
  }

  @Test
  void nothingInThemIsDoubtful() {
    for (Values values : List.of(culling, delay, wolbachia, continuous, pulsed)) {
      assertEquals(List.of(), NewInfections.of(values.model()).doubts());
      assertEquals(List.of(), threshold(values).alternatives());
    }
  }
}
