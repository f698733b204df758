package org.limen.analyses.threshold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.analyses.Fixtures.said;
import static org.limen.analyses.Fixtures.shipped;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.limen.analyses.bifurcation.Critical;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Data;
import org.limen.scenario.Request;
import org.limen.scenario.Result;

class ThresholdAnalysesTest {
  private static void assertSays(Result result, String... phrases) {
    for (String phrase : phrases) {
      assertTrue(said(result).contains(phrase), said(result));
    }
  }

  @Test
  void sprayingVerdict() {
    Result result = Request.of(shipped("dengue", "dengue-culling")).run(new ThresholdAnalysis());
    assertSays(
        result,
        "R0 is 1.19",
        "multiplied by 1.25 every 6 days",
        "raise phi to 0.811 (81.1%)",
        "lower T to 4.83");
    assertEquals(51.275795123, result.number("disease_free", "Sm"), 1e-7);
    assertEquals(
        Data.of("b*rho_mh*Ih*Sm"), result.values().at("new_infections").at("1", "formula"));
  }

  @Test
  void noValueInTheRangeIsEnough() {
    Request fortnightly = Request.of(shipped("dengue", "dengue-culling").withParameter("T", 14));
    assertSays(fortnightly.run(new ThresholdAnalysis()), "No phi from 0 to 1 is enough");
    Result critical = fortnightly.with("vary", "phi").run(new Critical());
    assertEquals(Data.list(List.of()), critical.values().at("critical"));
    assertSays(critical, "No phi from 0 to 1 is enough", "slowest at phi = 1");
  }

  @Test
  void invadersAreNotCalledADisease() {
    Result result =
        Request.of(shipped("wolbachia", "wolbachia-release")).run(new ThresholdAnalysis());
    assertSays(result, "invasion by FU and MU", "stops a small introduction");
    assertFalse(said(result).contains("infect") || said(result).contains("disease"), said(result));
  }

  @Test
  void aFiniteCampaignHasNoR0ButSaysWhatHolds() {
    Result result = new Result();
    Request finite =
        Request.of(shipped("wolbachia", "wolbachia-release").withParameter("releases", 14));
    assertThrows(
        AnalysisException.class, () -> finite.run(new ThresholdAnalysis(), result, Progress.NONE));
    assertInstanceOf(Data.Missing.class, result.values().at("r0"));
    assertEquals(0.5063371483, result.number("r0_if_endless"), 1e-8);
  }

  @Test
  void matricesInSymbolsAndNumbers() {
    Result result = Request.of(shipped("plants", "roguing-continuous")).run(new Matrices());
    assertEquals(Data.of("k2*U/X"), result.values().at("f_symbols").at("1", "0"));
    assertEquals(Data.of("g + alpha"), result.values().at("v_symbols").at("0", "0"));
    assertEquals(0.003 * 400 / 0.12 / 7.5, result.number("f", "1", "0"), 1e-9);
  }

  @Test
  void elasticitiesAtTheEdgeOfTheModel() {
    Result result = Request.of(shipped("wolbachia", "wolbachia-release")).run(new Elasticity());
    assertInstanceOf(Data.Missing.class, result.values().at("elasticities").at("tau"));
    assertEquals(0, result.number("elasticities", "first_release"), 2e-7);
  }

  @Test
  void theCriticalCurveInTwoDelaysIsALine() {
    Result result =
        Request.of(shipped("dengue", "dengue-delay"))
            .with("vary", "tau2", "tau1")
            .run(new Critical());
    for (Data point : ((Data.Items) result.values().at("curves").at("0")).items()) {
      double expected = 14.5049198705 - (point.at("tau2").number() - 6) * 3.32e-5 / 0.064;
      assertEquals(expected, point.at("tau1").number(), 1e-6);
    }
  }

  @Test
  void theExtensionModelsNeedNoNewLines() {
    for (String name : List.of("dengue-seasons", "dengue-two-districts", "roguing-enemies")) {
      Result result =
          Request.of(shipped("extensions", name))
              .with("no-advice", "true")
              .run(new ThresholdAnalysis());
      assertEquals(List.of(), result.warnings(), name);
      assertEquals(result.number("r0") > 1, result.number("multiplier") > 1, name);
    }
    Values unlinked =
        shipped("extensions", "dengue-two-districts")
            .withParameter("travel", 0)
            .withParameter("phi1", 0.72)
            .withParameter("phi2", 1);
    assertEquals(
        1.1936518827,
        Request.of(unlinked).with("no-advice", "true").run(new ThresholdAnalysis()).number("r0"),
        1e-8);
  }
}
