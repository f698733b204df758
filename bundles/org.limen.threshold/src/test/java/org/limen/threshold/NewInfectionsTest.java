package org.limen.threshold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.threshold.Models.assertClose;
import static org.limen.threshold.Models.threshold;
import static org.limen.threshold.Models.typed;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.Values;
import org.limen.threshold.infection.NewInfections;

/** However a flow is spelled, it is classed as a modeller would class it. */
class NewInfectionsTest {
  private static final String RATES =
      "param beta = 0.6, sigma = 0.2, gamma = 0.25, mu = 0.01, p = 0.3, nu = 0.05, m = 0.04, k = sigma + mu";

  private static void assertSure(double r0, String... lines) {
    Values values = typed(RATES, String.join("\n", lines));
    assertClose(r0, threshold(values).r0());
    assertEquals(List.of(), NewInfections.of(values.model()).doubts());
  }

  @ParameterizedTest
  @ValueSource(strings = {"lam", "0.3*y"})
  void rossModelWithBareNumbers(String force) {
    Values values =
        typed(
            "lam = 0.3*y",
            "x' = " + force + "*(1 - x) - 0.1*x",
            "y' = 0.2*x*(1 - y) - 0.15*y",
            "infected x, y");
    assertClose(2, threshold(values).r0());
    assertClose(4, threshold(values).hostToHost().orElseThrow());
    assertEquals(List.of(), NewInfections.of(values.model()).doubts());
  }

  @Test
  void weakTransmissionIsNoShareOfALoss() {
    assertSure(
        Math.sqrt(0.05 * 0.02 / 0.015),
        "x' = 0.05*y*(1 - x) - 0.1*x",
        "y' = 0.02*x*(1 - y) - 0.15*y",
        "infected x, y");
  }

  @ParameterizedTest
  @CsvSource({
    "-(sigma + mu)*E, (1 - p)*sigma*E",
    "-sigma*E - mu*E, E*sigma*(1 - p)",
    "-k*E, sigma*(1 - p)*E",
    "-E*(mu + sigma), sigma*E - p*sigma*E",
    "-p*sigma*E - (1 - p)*sigma*E - mu*E, (1 - p)*sigma*E"
  })
  void progressionSplitBetweenTwoClasses(String loss, String gain) {
    assertSure(
        0.6 * 0.2 / 0.21 * (0.3 / 0.26 + 0.5 * 0.7 / 0.26),
        "N = S + E + I + A + R",
        "S' = mu*N - beta*S*(I + 0.5*A)/N - mu*S",
        "E' = beta*S*(I + 0.5*A)/N " + loss,
        "I' = p*sigma*E - (gamma + mu)*I",
        "A' = " + gain + " - (gamma + mu)*A",
        "R' = gamma*(I + A) - mu*R",
        "S(0) = 990",
        "I(0) = 10",
        "infected E, I, A");
  }

  @ParameterizedTest
  @CsvSource({
    "(1 - p)*beta*S*I - gamma*I, 1.68",
    "(beta*S - gamma)*I, 2.4",
    "I*(beta*S - gamma - mu), 2.3076923077",
    "beta*(1 - I)*I - gamma*I, 2.4",
    "beta*(S - I)*I - gamma*I, 2.4",
    "(beta - nu*I/(m + I))*S*I - gamma*I, 2.4",
    "(beta - nu)*S*I - gamma*I, 2.2",
    "S*(1 - exp(-beta*I)) - gamma*I, 2.4",
    "beta*S*I - gamma*I - nu*I/(1 + I), 2",
    "'beta*S*I - gamma*I - min(nu*I, 3)', 2",
    "'if(S > 0, beta*S*I - gamma*I, 0)', 2.4",
    "beta*S*I + p*mu*I - gamma*I, 2.412",
    "beta*S*I^2 - gamma*I, 0"
  })
  void spellingsOfOneEquation(String rate, double r0) {
    assertSure(r0, "S' = mu*(1 - S)", "I' = " + rate, "infected I");
  }

  @ParameterizedTest
  @CsvSource({"m*J - m*I, m*I - m*J", "m*(J - I), m*(I - J)"})
  void movementBetweenPatches(String first, String second) {
    // The larger root of det(F - R V) = 0.
    double v = 0.29 * 0.29 - 0.04 * 0.04;
    double half = 0.29 * (0.6 + 0.1) / 2;
    assertSure(
        (half + Math.sqrt(half * half - v * 0.06)) / v,
        "I' = beta*I*(1 - I) - gamma*I + " + first,
        "J' = 0.1*J*(1 - J) - gamma*J + " + second,
        "infected I, J");
  }

  @ParameterizedTest
  @ValueSource(strings = {"infected I, R", "infected I"})
  void relapseWhetherOrNotTheRecoveredAreListed(String infected) {
    assertSure(
        0.6 / (0.26 - 0.25 * 0.05 / 0.06),
        "S' = mu - beta*S*I - mu*S",
        "I' = beta*S*I + nu*R - (gamma + mu)*I",
        "R' = gamma*I - (nu + mu)*R",
        "R(0) = 0.1",
        infected);
  }

  @ParameterizedTest
  @CsvSource({"'E, I', 0.01", "I, 0.01", "'E, I', 0", "I, 0"})
  void fixedLatency(String infected, double mu) {
    Threshold found =
        threshold(
            "param b = 0.6, g = 0.25, tau = 4, mu = " + mu,
            "bite = b*S*I",
            "S' = 0.02*(1 - S) - bite",
            "E' = bite - bite(t - tau)*exp(-mu*tau) - mu*E",
            "I' = bite(t - tau)*exp(-mu*tau) - g*I",
            "infected " + infected);
    assertClose(2.4 * Math.exp(-4 * mu), found.r0());
    double rate = found.growthRate();
    assertClose(rate + 0.25, 0.6 * Math.exp(-4 * (mu + rate)));
  }

  @Test
  void fixedInfectiousPeriod() {
    assertSure(
        0.6 * (1 - Math.exp(-0.04)) / 0.01,
        "bite = beta*S*I",
        "S' = mu*(1 - S) - bite",
        "I' = bite - bite(t - 4)*exp(-4*mu) - mu*I",
        "infected I");
  }

  @ParameterizedTest
  @ValueSource(strings = {"I + 0.8*I", "(1 + 0.8)*I", "1.8*I"})
  void birthsInAPulse(String value) {
    double r0 = threshold("I' = 0.1*I - 0.2*I", "every 7: I = " + value, "infected I").r0();
    assertEquals(0.910, r0, 5e-4);
    assertClose(1, Math.exp(0.7 / r0 - 1.4) * (1 + 0.8 / r0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "I = (1 - p)*I; J = J + p*I",
        "I = I - p*I; J = J + p*I",
        "I = p*I; J = J + (1 - p)*I",
        "I = 0; J = J + I"
      })
  void movementInAPulse(String assignments) {
    assertSure(
        2.4,
        "I' = beta*I*(1 - I) - gamma*I",
        "J' = beta*J*(1 - J) - gamma*J",
        "every 7: " + assignments,
        "infected I, J");
  }

  @Test
  void aDoubtShowsTheLinesThatSettleIt() {
    String model =
        "param k = 0.3, s = 0.2\nE' = 0.5*I*(1 - E) - k*E\nI' = s*E - 0.25*I\ninfected E, I\n";
    List<String> doubts = NewInfections.of(typed(model).model()).doubts();
    assertEquals(1, doubts.size());
    assertTrue(
        doubts.getFirst().contains("\"new I = s*E\"")
            && doubts.getFirst().contains("\"new I = 0\""),
        doubts::toString);
    assertClose(Math.sqrt(4.0 / 3), threshold(model).r0());
    assertClose(4.0 / 3, threshold(model, "new I = 0").r0());
    assertEquals(List.of(), NewInfections.of(typed(model, "new I = 0").model()).doubts());
  }

  @Test
  void infectedBirthsAtTheDeathRateAreDoubtful() {
    Values values =
        typed(
            RATES,
            "S' = mu - beta*S*I - mu*S - p*mu*I",
            "E' = beta*S*I + p*mu*I - (sigma + mu)*E",
            "I' = sigma*E - (gamma + mu)*I",
            "infected E, I");
    assertTrue(NewInfections.of(values.model()).doubts().getFirst().contains("p*mu*I"));
  }
}
