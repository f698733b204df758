package org.limen.threshold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.threshold.Models.assertClose;
import static org.limen.threshold.Models.set;
import static org.limen.threshold.Models.threshold;
import static org.limen.threshold.Models.typed;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.limen.model.Values;
import org.limen.threshold.infection.NewInfections;

/** Well-known kinds of model, against closed forms and separate computations. */
class PaperModelsTest {
  /** The value is from the trapezoidal rule on the linear equation, with S in closed form. */
  @Test
  void aLatencyUnderPulseVaccinationReadsThePastOfTheSusceptibles() {
    Threshold found =
        threshold(
            "param mu = 0.02, w = 0.3",
            "S' = mu - 5*S*I - mu*S",
            "I' = 5*exp(-mu*w)*S(t - w)*I(t - w) - (1 + mu)*I",
            "every 1: S = 0.8*S",
            "infected I");
    assertClose(-0.53770236, found.growthRate());
  }

  /** The same method, extrapolated from two steps. */
  @Test
  void seasonsPulsesAndADelayTogether() {
    Threshold found =
        threshold(
            "Sv' = 100*(1 + 0.6*sin(2*pi*t/365)) - 0.3*Sv*Ih/1000 - 0.1*Sv",
            "Iv' = 0.3*exp(-1)*Sv(t - 10)*Ih(t - 10)/1000 - 0.1*Iv",
            "Ih' = 0.3*Iv*(1 - Ih/1000) - 0.14*Ih",
            "every 14: Sv = Sv/2; Iv = Iv/2",
            "period 365",
            "infected Ih, Iv");
    assertClose(0.00235352496, found.growthRate());
  }

  /** The value is from the monodromy matrix by SciPy's DOP853. */
  @Test
  void aSeasonalVectorPopulation() {
    Threshold found =
        threshold(
            "i' = 0.075*(2*(1 + 0.8*cos(2*pi*t/365)) - i)*I - 0.1*i",
            "I' = 0.05*i*(1 - I) - I/30",
            "period 365",
            "infected i, I");
    assertClose(1.4503823146, found.r0());
  }

  @Test
  void aBirthPulse() {
    double mean = Math.log(3 / Math.expm1(0.5)) * Math.expm1(0.5) / 0.5;
    Threshold found =
        threshold(
            "S' = -0.5*S - 4*S*I + I",
            "I' = 4*S*I - 1.5*I",
            "every 1: S = S + 3*exp(-S - I)*(S + I)",
            "S(0) = 1",
            "infected I");
    assertClose(4 * mean / 1.5, found.r0());
  }

  @Test
  void aTotalOfABillionIsStillConserved() {
    Threshold found =
        threshold(
            "param mu = 1e-4",
            "N = S + I + R",
            "S' = mu*N - 0.3*S*I/N - mu*S + 0.01*R",
            "I' = 0.3*S*I/N - (0.1 + mu)*I",
            "R' = 0.1*I - (0.01 + mu)*R",
            "S(0) = 1e9",
            "I(0) = 1",
            "infected I");
    assertTrue(found.diseaseFree().isAttracting());
    assertEquals(1e9 + 1, found.diseaseFree().state()[0], 1e-3);
  }

  @Test
  void aListedDeadEndChangesNothing() {
    Threshold found =
        threshold(
            "N = S + I + R",
            "S' = -0.05*S*I/N",
            "I' = 0.05*S*I/N - 0.1*I",
            "R' = 0.1*I",
            "S(0) = 1",
            "infected I, R");
    assertClose(0.5, found.r0());
    assertClose(-0.05, found.growthRate());
  }

  @Test
  void aReservoirIsNamedUntilItIsDeclared() {
    String cholera =
        "S' = 1 - S - S*B/(100 + B)\nI' = S*B/(100 + B) - 0.2*I\nB' = 10*I - 0.25*B\ninfected I, B";
    assertEquals(List.of(2), NewInfections.of(typed(cholera).model()).reservoirs());
    assertClose(Math.sqrt(2), threshold(cholera).r0());
    assertEquals(List.of(), NewInfections.of(typed(cholera, "new B = 0").model()).reservoirs());
    assertClose(2, threshold(cholera, "new B = 0").r0());
  }

  @Test
  void theOnlyBirthsAreNotInDoubt() {
    Values pest =
        typed(
            "param b = 0.08, s = 0.1, mu = 0.1",
            "J' = b*A - (s + 0.01)*J",
            "A' = s*J - mu*A",
            "invading J, A");
    assertEquals(List.of(), NewInfections.of(pest.model()).doubts());
  }

  @Test
  void theDiseaseFreeStateFollowsWhatItDependsOn() {
    Values base =
        typed(
            "param b = 1, L = 2, T = 1",
            "M' = L - M",
            "I' = b*M*I - I",
            "every T: M = 0",
            "infected I");
    for (double[] at : new double[][] {{1, 2, 1}, {3, 2, 1}, {3, 5, 1}, {3, 5, 2}}) {
      Values moved = set(base, "b=" + at[0] + ",L=" + at[1] + ",T=" + at[2]);
      assertClose(at[0] * at[1] * (1 + Math.expm1(-at[2]) / at[2]), threshold(moved).r0());
    }
  }
}
