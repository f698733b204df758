package org.limen.threshold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.threshold.Models.assertClose;
import static org.limen.threshold.Models.threshold;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.Values;
import org.limen.threshold.growth.RareInfection;
import org.limen.threshold.infection.NewInfections;

/** The divisor of the hosts' new infections, for cycles of any shape. */
class HostToHostTest {
  private static final String FOUR_STEPS =
      """
      param H = 1e4, Sn = 1e5, b1 = 2e-9, b2 = 1e-9, lam = 300, k = 500
      param g = 0.002, ds = 0.02, dm = 2, dc = 1
      Ih' = b1*(H - Ih)*C - g*Ih
      M' = lam*Ih - dm*M
      Is' = b2*(Sn - Is)*M - ds*Is
      C' = k*Is - dc*C
      """;

  private static final String INHERITED =
      """
      param b = 0.4, c = 0.2, g = 0.2, mu = 0.1, q = 0.3, s = 0.2, e1 = 0.1
      Eh' = b*Iv - s*Eh
      Ih' = s*Eh - g*Ih
      Ev' = c*Ih - (e1 + mu)*Ev
      Iv' = e1*Ev + q*mu*Iv - mu*Iv
      """;

  private static final String RESERVOIR =
      """
      param w = 0.05
      H' = 0.3*V*(1 - H) - 0.1*H
      W' = w*V*(1 - W) - 0.1*W
      V' = 0.1*(H + W)*(1 - V) - 0.1*V
      infected H, W, V
      """;

  @ParameterizedTest
  @ValueSource(strings = {"infected Ih, M, Is, C", "infected C, Is, M, Ih\nhosts Ih"})
  void aCycleOfFourSteps(String listed) {
    Threshold found = threshold(FOUR_STEPS, listed);
    assertClose(Math.pow(3.75, 0.25), found.r0());
    assertClose(3.75, found.hostToHost().orElseThrow());
    double r = 0.01;
    assertClose(
        (1 + r / 0.002) * (1 + r / 2) * (1 + r / 0.02) * (1 + r),
        found.rareInfection().divisorAtGrowth(RareInfection.Scaled.HOSTS, r));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "infected Eh, Ih, Ev, Iv",
        "infected Ih, Iv, Ev, Eh",
        "infected Iv, Ev, Eh, Ih\nhosts Ih"
      })
  void vectorsThatInheritIt(String listed) {
    assertClose(0.4 / 0.07 * 0.5, threshold(INHERITED, listed).hostToHost().orElseThrow());
  }

  @Test
  void dividingByItHaltsGrowthUnderPulses() {
    Values values = Models.typed(INHERITED, "every 7: Iv = 0.8*Iv", "infected Eh, Ih, Ev, Iv");
    double number = threshold(values).hostToHost().orElseThrow();
    assertEquals(0, threshold(values.withParameter("b", 0.4 / number)).growthRate(), 1e-11);
  }

  @Test
  void aSecondHost() {
    assertClose(3.5, threshold(RESERVOIR).hostToHost().orElseThrow());
    assertClose(3.5, threshold(RESERVOIR, "hosts H, W").hostToHost().orElseThrow());
    Values people = Models.typed(RESERVOIR, "hosts H");
    assertClose(3 / (1 - 0.5), threshold(people).hostToHost().orElseThrow());
    assertTrue(threshold(people.withParameter("w", 0.2)).hostToHost().isEmpty());
  }

  @Test
  void declaredFlowsLeaveNoDoubt() {
    Values values =
        Models.typed(
            "param b = 0.5, mu = 0.1, q = 0.5, s = 0.2",
            "-> E: b*I",
            "I -> I + E: q*mu*I",
            "E -> I: s*E",
            "I ->: mu*I",
            "infected E, I");
    assertClose(5.5, threshold(values).r0());
    assertEquals(List.of(), NewInfections.of(values.model()).doubts());
  }
}
