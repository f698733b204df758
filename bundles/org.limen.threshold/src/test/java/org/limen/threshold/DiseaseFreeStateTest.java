package org.limen.threshold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.threshold.Models.assertClose;
import static org.limen.threshold.Models.threshold;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.AnalysisException;

class DiseaseFreeStateTest {
  private static final String INFECTION = "I' = 0.001*M*I - 0.2*I\ninfected I";

  private static void assertRefused(String expected, String... lines) {
    String message =
        assertThrows(AnalysisException.class, () -> threshold(lines).r0()).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @ParameterizedTest
  @CsvSource({
    "N = S + I + R, ''",
    "param N = 1000, ''",
    "N = S + I + R, C' = infection",
    "param N = 1000, C' = infection"
  })
  void closedPopulationGetsItsInfectedBack(String total, String counter) {
    Threshold found =
        threshold(
            total,
            "infection = 0.5*S*I/N",
            "S' = -infection",
            "I' = infection - 0.25*I",
            counter,
            "R' = 0.25*I",
            "S(0) = 999",
            "I(0) = 1",
            "infected I");
    assertClose(2, found.r0());
    assertClose(1000, found.diseaseFree().byName().get("S"));
    assertEquals(List.of("S", "I", "R"), List.copyOf(found.diseaseFree().byName().keySet()));
    assertTrue(found.diseaseFree().dependsOnStart());
  }

  @Test
  void theImmuneStayImmuneAndEachPopulationKeepsItsOwn() {
    Threshold found =
        threshold(
            "N = S + I + R",
            "S' = -0.3*S*V/N",
            "I' = 0.3*S*V/N - 0.1*I",
            "R' = 0.1*I",
            "U' = 0.1*(U + V) - 0.2*U*I/N - 0.1*U",
            "V' = 0.2*U*I/N - 0.1*V",
            "S(0) = 290",
            "I(0) = 10",
            "R(0) = 700",
            "U(0) = 1950",
            "V(0) = 50",
            "infected I, V");
    assertClose(300, found.diseaseFree().byName().get("S"));
    assertClose(2000, found.diseaseFree().byName().get("U"));
    assertClose(0.09 * 0.4 / 0.01, found.hostToHost().orElseThrow());
  }

  @Test
  void pulseVaccinationOfAConstantPopulation() {
    Threshold found =
        threshold(
            "param beta = 0.5, gamma = 1/7, mu = 1e-4, p = 0.3, T = 90",
            "N = S + I + R",
            "S' = mu*N - beta*S*I/N - mu*S",
            "I' = beta*S*I/N - (gamma + mu)*I",
            "R' = gamma*I - mu*R",
            "S(0) = 990",
            "I(0) = 10",
            "every T: S = (1 - p)*S; R = R + p*S",
            "infected I");
    double decay = Math.exp(-0.009);
    double immune = 0.3 / (1 - 0.7 * decay);
    assertClose(1000 * (1 - immune), found.diseaseFree().byName().get("S"));
    assertClose(0.5 / (1.0 / 7 + 1e-4) * (1 - immune * (1 - decay) / 0.009), found.r0());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 500, 5000})
  void logisticVectorReachesItsOrbitNotZero(double start) {
    Threshold found =
        threshold("M' = 0.2*M*(1 - M/1000)", "M(0) = " + start, "every 7: M = M/2", INFECTION);
    assertClose(336.344591, found.diseaseFree().byName().get("M"));
    assertClose((1 - Math.log(2) / 1.4) / 0.2, found.r0());
  }

  @Test
  void aVectorThatStartsAtZeroReachesItsAttractor() {
    Threshold found = threshold("M' = 0.2*M*(1 - M/1000)", INFECTION);
    assertClose(5, found.r0());
    assertTrue(found.diseaseFree().isAttracting());
    assertEquals(0, found.alternatives().size());
  }

  @ParameterizedTest
  @CsvSource({"99, 0", "101, 5", "450, 5", "700, 5", "3000, 5", "52, 0"})
  void theStartChoosesBetweenTwoAttractors(double start, double r0) {
    Threshold found =
        threshold("M' = 0.2*M*(M/100 - 1)*(1 - M/1000)", "M(0) = " + start, INFECTION);
    assertClose(r0, found.r0());
    assertClose(5 - r0, found.alternatives().getFirst().r0());
  }

  @Test
  void vectorOnATwoCycle() {
    Threshold found =
        threshold(
            "x' = -x",
            "x(0) = 1",
            "every 1: x = x + 80*x*exp(-x)",
            "I' = 0.1*x*I - I",
            "infected I");
    assertEquals(2, found.period().orElseThrow());
    double first = found.diseaseFree().byName().get("x");
    double before = first / Math.E;
    double second = before + 80 * before * Math.exp(-before);
    assertTrue(Math.abs(second - first) > 1);
    assertClose(0.1 * (first + second) / 2 * (1 - 1 / Math.E), found.r0());
  }

  @Test
  void vectorOnALimitCycleIsAveraged() {
    // In the delayed logistic equation, the mean over a cycle is the carrying capacity.
    Threshold found = threshold("M' = 0.2*M*(1 - M(t - 10)/1000)", "M(0) = 500", INFECTION);
    assertEquals(DiseaseFreeState.Kind.RESTLESS, found.diseaseFree().kind());
    assertEquals(5, found.r0(), 1e-6);
  }

  @Test
  void delayedVectorUnderPulses() {
    // The logarithm of M is periodic, which fixes its mean.
    Threshold found =
        threshold("M' = 0.2*M*(1 - M(t - 3)/1000)", "M(0) = 500", "every 7: M = M/2", INFECTION);
    assertClose((1 - Math.log(2) / 1.4) / 0.2, found.r0());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "every 30: S = 0.99*S"})
  void aSourceCountsWhereTheDiseaseFreeStateIsAndNotWhereTheStartIs(String pulse) {
    String spill = "I' = 1e-6*S*I - 0.1*I + 0.001*max(0, S - 5000)\ninfected I";
    assertRefused(
        "There is no disease-free state", "S' = 100 - 0.01*S", "S(0) = 1000", spill, pulse);
    assertEquals(0.04, threshold("S' = 40 - 0.01*S", "S(0) = 9000", spill, pulse).r0(), 0.002);
  }

  @Test
  void aSourceOfOneDayInTheYear() {
    assertRefused(
        "feeds I", "period 365", "I' = if(abs(mod(t, 365) - 100) < 0.1, 1, 0) - I", "infected I");
  }

  @Test
  void aPulseThatNeverFiresIsNone() {
    assertClose(
        1.5,
        threshold(
                "param stop = 0",
                "I' = 0.3*I*(1 - I) - 0.2*I",
                "every 7 until stop: I = 0.1*I",
                "infected I")
            .r0());
  }

  @Test
  void infectedVectorsAreStillVectors() {
    Threshold found =
        threshold(
            "param r = 0.2, A = 2000, K = 1e5, b = 0.15, N = 1e4, g = 0.1, mu = 0.1",
            "M = Sv + Iv",
            "Ih' = b*(N - Ih)*Iv/N - g*Ih",
            "Sv' = mu*M + r*M*(M/A - 1)*(1 - M/K) - b*Sv*Ih/N - mu*Sv",
            "Iv' = b*Sv*Ih/N - mu*Iv",
            "Sv(0) = 1900; Iv(0) = 500",
            "infected Ih, Iv");
    assertClose(Math.sqrt(22.5), found.r0());
  }

  @Test
  void aGrowingCostChangesNothing() {
    assertClose(5, threshold("M' = 1000 - M", "cost' = 1 + 0.05*cost + t*I", INFECTION).r0());
  }

  @Test
  void whatHasNoThresholdSaysWhy() {
    assertRefused(
        "the term imports feeds I",
        "param imports = 0.1",
        "I' = imports + 0.1*I - 0.2*I",
        "infected I");
    assertRefused("\"every 30\"", "I' = 0.1*I - 0.2*I", "every 30: I = I + 1", "infected I");
    assertRefused("M grows without bound", "M' = 0.1*M", "M(0) = 1", INFECTION);
    assertRefused("M grows without bound", "M' = 3", INFECTION);
    assertRefused("is triggered", "M' = 1000 - M", "when I > 5: I = 0", INFECTION);
    assertRefused("period 365", "M' = 1000 - M + t", INFECTION);
    assertRefused(
        "do not repeat every 360", "M' = 1000 + 100*cos(2*pi*t/365) - M", "period 360", INFECTION);
    assertRefused("way out", "I' = 0.1*I", "infected I");
    assertRefused(
        "divide by zero", "S' = -S*I/(S + I)", "I' = S*sqrt(I) - I", "S(0) = 1", "infected I");
    assertClose(
        0.5, threshold("param imports = 0", "I' = imports + 0.1*I - 0.2*I", "infected I").r0());
  }

  @ParameterizedTest
  @CsvSource({"10, 0", "0, 5"})
  void sterileMalesTakeTheLimitWithNoReleases(double released, double r0) {
    Threshold found =
        threshold(
            "W' = 0.5*W^2/(W + S)*(1 - W/1000) - 0.1*W",
            "S' = -0.1*S",
            "every 7: S = S + " + released,
            "W(0) = 800",
            "S(0) = 3",
            "invading W");
    assertClose(r0, found.r0());
    assertEquals(released == 0, found.isLimit());
  }
}
