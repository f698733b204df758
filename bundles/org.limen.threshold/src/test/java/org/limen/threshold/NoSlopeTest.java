package org.limen.threshold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.threshold.Models.assertClose;
import static org.limen.threshold.Models.set;
import static org.limen.threshold.Models.threshold;
import static org.limen.threshold.Models.typed;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Values;

/** Models whose plain slope at the disease-free state is wrong, or does not exist. */
class NoSlopeTest {
  @Test
  void aGuardAtZeroTakesTheSideOfASmallInfection() {
    for (String gain :
        List.of(
            "if(I > 0, 0.3*I, 0)",
            "if(I == 0, 0, 0.3*I)",
            "0.3*max(0, I)",
            "0.3*max(I, 0)",
            "0.3*abs(I)")) {
      assertClose(3, threshold("I' = " + gain + " - 0.1*I", "infected I").r0());
    }
    assertClose(
        Math.exp(0.7) / 2,
        threshold("I' = 0.3*I - 0.2*I", "every 7 if I > 0: I = I/2", "infected I")
            .multiplier()
            .orElseThrow());
  }

  @Test
  void whatHasNoOneSlopeIsRefused() {
    assertRefused(
        "min(F, 2*M)",
        "M' = 0.5*min(F, 2*M) - 0.9*M",
        "F' = 0.5*min(F, 2*M) - 0.1*F",
        "invading M, F");
    assertRefused("jumps", "I' = 0.3*I - 0.1*I - if(I > 0, 2, 0)", "invading I");
    assertRefused(
        "switches the pulse",
        "M' = 1 - M",
        "I' = M*I - I",
        "every 7 if I > 0: M = M/2",
        "invading I");
    assertRefused(
        "divide by zero", "M' = F*M/(F + M) - M", "F' = F*M/(F + M) - F", "invading M, F");
    assertRefused("without bound", "N' = N - N*P", "P' = N*P - P", "N(0) = 1", "invading P");
    assertRefused("would not fall", "x' = x*(1 - x)", "invading x");
  }

  @Test
  void aVectorWithNoStartValueIsGivenOne() {
    Threshold found =
        threshold(
            "M' = 0.2*M*(1 - M/1000)", "I' = 0.001*M*I - 0.2*I", "every 7: M = M/2", "infected I");
    assertClose(336.344591, found.diseaseFree().state()[0]);
    assertEquals(List.of("M"), found.diseaseFree().seeded());
  }

  @Test
  void aRivalLeftAtZeroStaysThere() {
    Threshold found = threshold("y' = y*(1 - y)", "x' = 2*x - (1 + y)*x", "invading x");
    assertClose(2, found.r0());
    assertFalse(found.diseaseFree().isAttracting());
  }

  @Test
  void hostsWithNoStartValueAreNamed() {
    Threshold found = threshold("S' = -S*I", "I' = S*I - I/2", "infected I");
    assertTrue(found.diseaseFree().missingHosts().orElseThrow().contains("S(0) = 1"));
    assertRefused("S(0) = 1", "S' = -S*I/(S + I)", "I' = S*I/(S + I) - I/2", "invading I");
  }

  @Test
  void aPopulationThatGrowsOrShrinksHasAnR0AlongTheWay() {
    Values base =
        typed(
            "param b = 0",
            "N = S + I + R",
            "S' = b*N - 0.5*S*I/N - 0.02*S",
            "I' = 0.5*S*I/N - 0.12*I",
            "R' = 0.1*I - 0.02*R",
            "S(0) = 1000",
            "R(0) = 500",
            "infected I");
    for (String births : List.of("b=0.03", "b=0.01")) {
      Values values = set(base, births);
      assertThrows(DriftException.class, () -> threshold(values));
      assertClose(0.5 / 0.12, Drift.r0(values, Progress.NONE).orElseThrow());
    }
    assertTrue(
        Drift.r0(typed("S' = S - S*I", "I' = S*I - I", "S(0) = 1", "infected I"), Progress.NONE)
            .isEmpty());
  }

  @Test
  void aRateThatIsHeldAtZeroGivesNoCriticalValues() {
    Values fixedStay = typed("param b = 0.1", "I' = b*I - b*I(t - 7)", "infected I");
    assertThrows(AnalysisException.class, () -> threshold(fixedStay).growthRate());
    assertEquals(List.of(), Models.critical(fixedStay, "b", 0, 1).values());
  }

  /** These models are of invaders, who must never be called a disease. */
  private static void assertRefused(String cause, String... lines) {
    String message =
        assertThrows(AnalysisException.class, () -> threshold(lines).r0()).getMessage();
    assertTrue(message.contains(cause), message);
    assertFalse(message.contains("infect") || message.contains("disease"), message);
  }
}
