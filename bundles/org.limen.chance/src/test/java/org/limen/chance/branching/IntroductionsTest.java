package org.limen.chance.branching;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.chance.events.JumpModel;
import org.limen.chance.runs.Method;
import org.limen.chance.runs.StochasticModel;
import org.limen.chance.runs.StochasticSimulator;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;

class IntroductionsTest {
  private static final double TOLERANCE = 1e-7;

  private static Introductions of(String text) {
    Model model = ModelParser.parse(text, "test");
    return Introductions.of(
        JumpModel.of(model), Values.of(model), Surroundings.Basis.SETTLED, Progress.NONE);
  }

  private static double extinction(String text, double time) {
    return 1 - of(text).at(time).risks()[0];
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.5934385",
    "0.25, 0.9138147",
    "0.5, 0.8328236",
    "0.75, 0.5027864",
    "-3.25, 0.5027864"
  })
  void seasonalBirths(double time, double expected) {
    assertEquals(
        expected,
        extinction("I' = 12*(1 + 0.8*cos(2*pi*t))*I - 8*I\nperiod 1\ninfected I", time),
        TOLERANCE);
  }

  @Test
  void anArrivalAtAPulseComesJustAfterIt() {
    String model = "I' = 0.3*I - 0.2*I\nevery 7: I = 0.6*I\ninfected I";
    assertEquals(0.8858742, extinction(model, 0), TOLERANCE);
    assertEquals(0.8858742, extinction(model, 14), TOLERANCE);
    List<Arrival> cycle = of(model).over(new double[] {0, 7});
    assertEquals(List.of(false, true, false), cycle.stream().map(Arrival::beforePulse).toList());
    assertEquals(0.6 * cycle.get(2).risks()[0], cycle.get(1).risks()[0], 1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 1.000001, 1.01, 3, 500})
  void birthAndDeathNearAndFarFromTheThreshold(double r0) {
    String model = "param b = " + r0 + ", g = 1\nI' = b*I - g*I\ninfected I\n";
    double risk = Math.max(0, 1 - 1 / r0);
    assertEquals(risk, of(model).at(0).risks()[0], 1e-6 * risk);
    assertEquals(risk, of(model + "M' = 1 - M\nevery 3: M = M/2").at(1).risks()[0], TOLERANCE);
  }

  @Test
  void aCampaignIsFollowedToItsEnd() {
    // Its line must escape one cull, at a time by which its size is known in closed form.
    double grown = Math.exp(0.1 * 5);
    double after = 0.4 / 3;
    double expected = after * grown / (1 + 3 * after * (grown - 1));
    Introductions introductions = of("I' = 0.3*I - 0.2*I\nat 5: I = 0.4*I\ninfected I");
    assertEquals(expected, introductions.at(0).risks()[0], TOLERANCE);
    assertEquals(1 / 3.0, introductions.at(5).risks()[0], TOLERANCE);
  }

  @Test
  void fixedPeriodsOfLatencyAndOfInfection() {
    String latent =
        "param b = 0.6, g = 0.2, m = 0.1\nE' = b*I - b*I(t - 4)*exp(-4*m) - m*E\nI' = b*I(t - 4)*exp(-4*m) - g*I\ninfected E, I";
    double survival = Math.exp(-0.4);
    double risk = 1 - 0.2 / (0.6 * survival);
    assertArrayEquals(new double[] {survival * risk, risk}, of(latent).at(0).risks(), TOLERANCE);
    double q = extinction("param b = 0.5\nI' = b*I - b*I(t - 4)\nnew I = b*I\ninfected I", 0);
    assertEquals(Math.exp(-2 * (1 - q)), q, TOLERANCE);
    assertTrue(q < 0.5);
  }

  @Test
  void saysWhatItLeavesOut() {
    Introductions introductions = of("I' = 2*I/(1 + I) - I\nwhen I > 5: I = I/2\ninfected I");
    assertEquals(
        List.of("not-rare", "response-left-out"),
        List.copyOf(introductions.reservations().keySet()));
  }

  /** Seasons, pulses, campaigns and delays, in a population too large to run short of hosts. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void agreesWithExactRuns(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String text =
        String.format(
            Locale.ROOT,
            """
            param a = %f, g = %f, m = %f, p = %f, swing = %f
            bitten = a*(1 + swing*sin(2*pi*t/20))*H
            H' = 0.5*V - g*H
            V' = %s - m*V
            n' = 0
            every 5%s: V = (1 - p)*V
            when H + V > 150: H = 0; V = 0; n = 1
            history H = 0
            H(0) = 1
            period 20
            infected H, V
            """,
            random.nextDouble(0.5, 1),
            random.nextDouble(0.1, 0.3),
            random.nextDouble(0.1, 0.3),
            random.nextDouble(0.2, 0.7),
            random.nextDouble(),
            seed % 2 == 0 ? "bitten" : "bitten(t - 3)*0.8",
            seed % 4 < 2 ? "" : " from 2 times 4");
    double risk = of(text).at(0).risks()[0];
    Model model = ModelParser.parse(text, "test");
    StochasticSimulator simulator =
        StochasticModel.of(JumpModel.of(model), List.of(model.reference("n").orElseThrow()))
            .simulator(Values.of(model), new double[] {0, 100}, Method.EXACT);
    int runs = 2500;
    double share =
        IntStream.range(0, runs)
            .mapToDouble(run -> simulator.run(seed, run, Progress.NONE).values()[1])
            .average()
            .orElseThrow();
    assertTrue(risk > 0.1);
    assertEquals(risk, share, 4 * Math.sqrt(risk * (1 - risk) / runs));
  }
}
