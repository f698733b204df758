package org.limen.analyses.bifurcation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.limen.analyses.Fixtures;
import org.limen.analyses.basins.Basins;
import org.limen.analyses.planning.Plan;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.Outputs;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Data;
import org.limen.scenario.Request;
import org.limen.scenario.Result;

/** The long run in words, on models for which it was once confidently wrong. */
class VerdictTest {
  private static final String BEDS =
      """
      param beta = 0.5, gamma = 0.1, w = 0.02, beds = 100, d = 0.05 in [0, 1]
      S' = -beta*S*I/1000 + w*R
      I' = beta*S*I/1000 - gamma*I - d*max(0, I - beds)
      R' = gamma*I - w*R
      S(0) = 999; I(0) = 1
      infected I
      """;
  private static final String LIFELONG =
      """
      time days
      param N = 1e7, mu = 1/27000, b = 0.9, g = 1/3
      S' = mu*N - b*S*I/N - mu*S
      I' = b*S*I/N - (g + mu)*I
      S(0) = N; I(0) = 10
      infected I
      """;
  private static final String CLOSED =
      """
      param b = 0.3, g = 0.1
      S' = -b*S*I
      I' = b*S*I - g*I
      S(0) = 0.99; I(0) = 0.01
      infected I
      """;
  private static final String MEASLES =
      """
      time years
      param mu = 0.02, b0 = 1800, b1 = 0.2, s = 35.84, g = 100
      b = b0*(1 + b1*cos(2*pi*t))
      S' = mu - b*S*I - mu*S
      E' = b*S*I - (s + mu)*E
      I' = s*E - (g + mu)*I
      S(0) = 0.06; E(0) = 1e-3; I(0) = 1e-3
      period 1
      infected E, I
      """;
  private static final String PREDATOR =
      "x' = x*(1 - x/4) - x*y/(1 + x)\ny' = x*y/(1 + x) - 0.5*y\nx(0) = 1; y(0) = 0.5\n";

  private static Request typed(String text) {
    return Request.of(Values.of(ModelParser.parse(text, "test")));
  }

  private static Result verdict(String text) {
    return typed(text).with("no-advice", "true").run(new Established());
  }

  private static void assertSays(Result result, String id, String part) {
    assertTrue(
        result.finding(id).filter(found -> found.text().contains(part)).isPresent(),
        Fixtures.said(result));
  }

  private static double orbitMean(String text, String formula) {
    Values values = typed(text).values();
    return Outputs.of(
            values.model(),
            List.of(OutputFormula.parse("orbit_mean(" + formula + ")", values.model())))
        .evaluator(Horizon.until(1))
        .evaluate(values, Progress.NONE)
        .require(0);
  }

  @Test
  void deathsBeyondTheBedsLeaveNoTotalConserved() {
    Result result = verdict(BEDS);
    assertEquals(1, ((Data.Items) result.values().at("established")).items().size());
    assertEquals(200, result.number("established", "0", "S"), 1e-5);
    assertEquals(96.6896, result.number("established", "0", "I"), 1e-4);
    assertSays(result, "second-state", "depends on the start");
    assertEquals(483.448, orbitMean(BEDS, "R"), 1e-3);
    Result plan = typed(BEDS).with("goal", "I < 100").with("lasting", "true").run(new Plan());
    assertEquals(96.6896, plan.number("attractor", "I"), 1e-4);
  }

  @Test
  void anInfectionComesBackFromBelowTheSmallestDouble() {
    Result result = verdict(LIFELONG);
    assertEquals(Data.of("persists"), result.values().at("from_start"));
    assertEquals(-524, result.number("least_infected_log10"), 0.5);
    assertSays(result, "below-one-individual", "1e-524, far below one individual");
    Result map = typed(LIFELONG).with("vary", "S=1e5:1e7").with("grid", "12").run(new Basins());
    assertEquals(Data.list(List.of()), map.values().at("edges"));
    assertEquals(1, map.number("attractors", "0", "share"));
    assertEquals(Data.of("endemic"), map.values().at("attractors", "0", "id"));
  }

  @Test
  void soDoesOneWithADelayAndPulses() {
    String text =
        LIFELONG.replace("I' = b*S*I/N", "I' = b*S(t - 2)*I(t - 2)/N").replace("g = 1/3", "g = 0.4")
            + "every 365: I = 0.9*I";
    assertEquals(500, orbitMean(text, "I"), 30);
  }

  @Test
  void anEpidemicThatBurnsOutIsToldByItsSizeAndPeak() {
    Result result = verdict(CLOSED);
    assertTrue(result.verdict().headline().orElseThrow().text().startsWith("93.12% catch"));
    double left = 0.99 - result.number("final_size");
    assertEquals(Math.log(0.99 / left), 3 * (1 - left), 1e-7);
    assertEquals(1 - (1 + Math.log(3 * 0.99)) / 3, result.number("peak"), 1e-8);
  }

  @Test
  void vectorsAreNotCountedAsCases() {
    Result result =
        verdict(
            """
            S' = -0.3*S*Z/1000; I' = 0.3*S*Z/1000 - 0.2*I; R' = 0.2*I
            V' = 200 - 0.3*V*I/1000 - 0.1*V; Z' = 0.3*V*I/1000 - 0.1*Z
            every 10: V = V/2; Z = Z/2
            S(0) = 799; I(0) = 1; R(0) = 200; V(0) = 2000
            infected I, Z
            """);
    double size = result.number("final_size");
    assertTrue(size > 500 && size < 799);
    assertSays(result, "verdict", Numbers.significant(size / 10, 4) + "% catch");
  }

  @Test
  void casesAvertedAreCountedAgainstNoControl() {
    Result result =
        verdict(
            "time years\nparam u = 0.5 in [0, 1]\nI' = 4*(1 - u)*I - 3*I\nI(0) = 10\ninfected I\ncontrol u");
    assertEquals(20, result.number("final_size"), 1e-7);
    assertEquals(20 * (1 - Math.exp(-1)), result.number("cases"), 1e-7);
    assertEquals(40 * (Math.E - 1) - result.number("cases"), result.number("cases_averted"), 1e-6);
  }

  @Test
  void anAttractorOfFourYearsIsFoundBesideThatOfTwo() {
    Result result = verdict(MEASLES);
    assertSays(result, "long-run", "a cycle of 2 years");
    assertSays(result, "other-attractor", "a cycle of 4 years");
  }

  @Test
  void anInfectionMayPersistOnALimitCycle() {
    Result result = verdict(PREDATOR + "invading y");
    assertEquals(Data.of("persists"), result.values().at("from_start"));
    assertSays(result, "long-run", "on a cycle of 18.44");
  }

  @Test
  void equilibriaListsCyclesThatTheStartMisses() {
    Result result = typed(PREDATOR.replace("y(0) = 0.5", "y(0) = 0")).run(new Equilibria());
    assertEquals(18.436294, result.number("cycles", "0", "period"), 1e-5);
    assertEquals(0.1401429, result.number("cycles", "0", "least", "x"), 1e-6);
    assertEquals(3.1565515, result.number("cycles", "0", "greatest", "x"), 1e-6);
    assertEquals(Data.of(true), result.values().at("cycles", "0", "stable"));
    assertEquals(Data.of(false), result.values().at("cycles", "0", "reached_from_start"));
  }

  @Test
  void triggersAndUnrelatedPeriodsHaveAVerdictToo() {
    String flow = "param b = 0.3\nI' = b*I*(1 - I) - 0.1*I\nI(0) = 0.01\ninfected I\n";
    assertSays(verdict(flow + "when I > 0.2: I = I/4"), "long-run", "I from 0.05 to 0.2");
    String beating = flow + "every 3: I = 0.9*I\nevery pi: I = 0.9*I";
    assertSays(verdict(beating), "long-run", "without repeating");
    assertEquals(
        Data.of("dies_out"), verdict(beating.replace("0.3", "0.15")).values().at("from_start"));
  }

  @Test
  void aStartOnAnUnstableStateIsSaidToBeSo() {
    Result result = verdict("I' = I*(I - 0.25)*(1 - I)\nI(0) = 0.25\ninfected I");
    assertSays(result, "unstable-end", "unstable");
    assertSays(result, "other-attractor", "I = 1");
  }

  @Test
  void whatDoesNotSettleIsNotGuessed() {
    Result result = verdict("I' = 0.1*I\nnew I = 0.1*I\nI(0) = 1\ninfected I");
    assertTrue(result.warns("start-undecided"));
    assertInstanceOf(Data.Missing.class, result.values().at("from_start"));
  }
}
