package org.limen.analyses.bifurcation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.analyses.Fixtures.said;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Data;
import org.limen.scenario.Request;
import org.limen.scenario.Result;
import org.limen.scenario.Row;

/** Diagrams whose answer lies in a cycle, or far from the threshold. */
class DiagramAnswersTest {
  private static final String PULSED_BIRTHS =
      """
            time weeks
            param b=150,d=0.7,beta=0.3 in [0,1],g=0.3,K=1000,r=2,al=0.01
            N=S+I
            rec = g*I + r*I/(1+al*I)
            S' = -d*S - beta*S*I/K + rec
            I' = beta*S*I/K - d*I - rec
            every 1: S = S + b*N*exp(-N/K)
            S(0)=6000; I(0)=2000
            infected I
            control beta
            """;

  private static final String WITH_PREDATORS =
      """
            time years
            param r=1,K=10,a=1,h=2,c=1,d=0.5,beta=0.6 in [0,3],m=1
            N=S+I
            S' = r*N*(1-N/K) - a*S*P/(h+N) - beta*S*I + m*I
            I' = beta*S*I - a*I*P/(h+N) - m*I
            P' = c*a*N*P/(h+N) - d*P
            S(0)=3; I(0)=0.1; P(0)=2
            infected I
            control beta
            """;

  private static final String CROWDED_CLINICS =
      """
            time days
            param N=1e6,beta=0.35 in [0,1],g=0.1,r=0.2,c=2e4
            I' = beta*I*(1-I/N) - g*I - r*I/(1+(I/c)^2)
            I(0)=1
            infected I
            """;

  private static final String SATURATED_TREATMENT =
      """
            time years
            param A=10 in [1,30],mu=0.1,beta=0.02,g=0.5,r=2,al=1
            S' = A - beta*S*I - mu*S
            I' = beta*S*I - (g+mu)*I - r*I/(1+al*I)
            S(0)=50; I(0)=5
            infected I
            """;

  private static final String STERILE_MALES =
      """
            param s = 300
            M' = 0.3*F*M/(M + S)*(1 - F/1000) - 0.1*M
            F' = 0.3*F*M/(M + S)*(1 - F/1000) - 0.08*F
            S' = -0.1*S
            every 7: S = S + s
            M(0) = 500; F(0) = 700
            invading M, F
            """;

  private static final String TWO_SEROTYPES =
      """
            time years
            param N = 100, mu = 1/65, gamma = 52, beta = 2*gamma, alpha = 2, phi = 0.9 in [0, 1.3]
            S' = -beta/N*S*(I1 + phi*I21) - beta/N*S*(I2 + phi*I12) + mu*(N - S)
            I1' = beta/N*S*(I1 + phi*I21) - (gamma + mu)*I1
            I2' = beta/N*S*(I2 + phi*I12) - (gamma + mu)*I2
            R1' = gamma*I1 - (alpha + mu)*R1
            R2' = gamma*I2 - (alpha + mu)*R2
            S1' = -beta/N*S1*(I2 + phi*I12) + alpha*R1 - mu*S1
            S2' = -beta/N*S2*(I1 + phi*I21) + alpha*R2 - mu*S2
            I12' = beta/N*S1*(I2 + phi*I12) - (gamma + mu)*I12
            I21' = beta/N*S2*(I1 + phi*I21) - (gamma + mu)*I21
            R' = gamma*(I12 + I21) - mu*R
            I = I1 + I2 + I12 + I21
            S(0) = 70; I1(0) = 20; I2(0) = 10
            infected I1, I2, I12, I21
            """;

  private static final String LOGISTIC_MAP =
      "param r = 3\nx' = 0\nx(0) = 0.3\nevery 1: x = r*x*(1 - x)";

  private static Request typed(String text) {
    return Request.of(Values.of(ModelParser.parse(text, "test")));
  }

  private static Result clear(String text, String vary) {
    return typed(text).with("vary", vary).with("goal", "clear").run(new Critical());
  }

  private static String headline(Result result) {
    return result.verdict().headline().orElseThrow().text();
  }

  private static void assertHas(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), text);
    }
  }

  /** In SciPy the infection lasts at beta = 0.16301, and is lost at 0.16298. */
  @Test
  void anInfectionOutlastsItsOrbitOfOnePeriodOnOneOfTwo() {
    Result result = clear(PULSED_BIRTHS, "beta=0:1");
    assertEquals(0.162996, result.number("critical", "0"), 1e-6);
    assertHas(headline(result), "below 0.162995.");
    assertEquals(
        0.162996, typed(PULSED_BIRTHS).run(new Established()).number("clear", "beta", "0"), 1e-6);
  }

  @Test
  void aStateThatPredatorsWouldInvadeNeedsNoClearing() {
    Result result = clear(WITH_PREDATORS, "beta=0:3");
    assertEquals(0.394618, result.number("critical", "0"), 1e-6);
    assertEquals(0.1, result.number("unstable_until", "0"), 1e-9);
    assertHas(result.finding("unstable-beyond").orElseThrow().text(), "without P", "beta = 0.1,");
  }

  @Test
  void unlessThereAreNoPredators() {
    Result result = clear(WITH_PREDATORS.replace("P(0)=2", "P(0)=0"), "beta=0:3");
    assertEquals(0.1, result.number("critical", "0"), 1e-9);
  }

  @Test
  void aForwardBifurcationThatJumpsIsNotGradual() {
    Result result = typed(CROWDED_CLINICS).with("vary", "beta=0:1").run(new Bifurcation());
    assertHas(
        headline(result), "forward", "beta = 0.300045", "jumps", "67%", "down to beta = 0.119542");
    assertFalse(said(result).contains("gradually"));
  }

  @Test
  void pastASubcriticalHopfPointTheInfectionCollapses() {
    Result result = typed(SATURATED_TREATMENT).with("vary", "A=1:30").run(new Bifurcation());
    assertEquals(Data.of("subcritical"), result.values().at("hopf", "0", "criticality"));
    assertHas(headline(result), "A = 9.97773", "collapses at a subcritical Hopf point");
    assertFalse(said(result).contains("set in"));
    assertEquals(List.of(), result.warnings());
    assertEquals(9.977734, clear(SATURATED_TREATMENT, "A=1:30").number("critical", "0"), 1e-6);
  }

  @Test
  void aBranchThatEndsAtZeroOverZeroIsStillDrawn() {
    Result result = typed(STERILE_MALES).with("vary", "s=0:1000").run(new Bifurcation());
    assertEquals(289.017, result.number("folds", "0", "value"), 1e-3);
    assertEquals(1, result.figures().size());
  }

  @Test
  void foldsOfCyclesHaveAKeyOfTheirOwn() {
    Result result = typed(PULSED_BIRTHS).with("vary", "beta=0:1").run(new Bifurcation());
    assertEquals(0.189381, result.number("folds", "0", "value"), 1e-6);
    assertEquals(0.162996, result.number("cycle_folds", "0", "value"), 1e-6);
    assertEquals(2, result.number("cycles", "1", "points", "0", "period"));
  }

  @Test
  void theUnstableCycleRoundAStableSpiralIsListed() {
    String text =
        "s = (x - 2)^2 + (y - 2)^2\ng = -0.16 + s - s^2\nx' = g*(x - 2) - (y - 2)\ny' = g*(y - 2) + x - 2\nx(0) = 2.7\ny(0) = 2";
    Result result = typed(text).run(new Equilibria());
    assertEquals(2 + Math.sqrt(0.8), result.number("cycles", "0", "greatest", "x"), 1e-7);
    assertEquals(Data.of(false), result.values().at("cycles", "1", "stable"));
    assertEquals(2 + Math.sqrt(0.2), result.number("cycles", "1", "greatest", "x"), 1e-7);
  }

  @Test
  void aClosedSeasonalEpidemicHasNoEndemicBranch() {
    String text =
        "param u = 0.3, N = 1e6\nb = 0.2*(1 - u)*(1 + 0.3*cos(2*pi*t/365))\nS' = -b*S*I/N\nI' = b*S*I/N - 0.1*I\nS(0) = N\nI(0) = 10\nperiod 365\ninfected I";
    Result result = clear(text, "u=0:1");
    assertEquals(Data.list(List.of(Data.of("threshold"))), result.values().at("causes"));
    assertEquals(List.of(), result.warnings());
  }

  @Test
  void aSlowSpiralIsOnePointOfTheStrobe() {
    Request request = typed(TWO_SEROTYPES).with("vary", "phi=0.05:0.1").with("grid", "2");
    Result result = request.with("show", "ln(I1)").run(new Strobe());
    List<Row> rows = result.rows(result.primaryTable().orElseThrow());
    assertEquals(2, rows.size());
    assertEquals(0.00751497, Math.exp(rows.getFirst().number(1)), 1e-8);
    assertEquals(List.of(), result.warnings());
  }

  @Test
  void theStrobeGivesChaosItsExponent() {
    Result result = typed(LOGISTIC_MAP).with("vary", "r=3.2:4").with("grid", "2").run(new Strobe());
    assertEquals(
        Math.log(4 + 2 * 3.2 - 3.2 * 3.2) / 2, result.number("runs", "0", "lyapunov"), 1e-6);
    assertEquals(Data.of("chaos"), result.values().at("runs", "1", "kind"));
    assertEquals(Math.log(2), result.number("runs", "1", "lyapunov"), 1e-2);
    assertTrue(result.finding("chaos").isPresent());
  }

  @Test
  void theStrobeSaysWhereARunHasNotSettled() {
    Request request =
        typed("param g = 0\nx' = 1 - g*x\ny' = x - y\nevery 1: y = y/2")
            .with("vary", "g=0:1")
            .with("grid", "2");
    Result result = request.with("settle", "10").run(new Strobe());
    assertTrue(result.warns("not-settled"));
    assertEquals(
        List.of(1.0),
        result.rows(result.primaryTable().orElseThrow()).stream()
            .map(row -> row.number(0))
            .toList());
  }
}
