package org.limen.threshold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.limen.threshold.Models.threshold;
import static org.limen.threshold.Models.typed;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.threshold.sensitivity.R0Gradient;

/** The slopes from the eigenvectors are those of differences. */
class GradientTest {
  private static final String RATES =
      "param b = 0.4, c = 0.3, g = 0.2, mu = 0.1, p = 0.3, N = 1000, T = 7, K = 3*N, q = 1 - p\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "M' = 4*mu*M*(1 - M/K) - mu*M; M(0) = 10; every T: M = q*M; Z = q*Z",
        "M' = mu*K*(1 + p*cos(2*pi*t/70)) - mu*M; period 70; every 7: Z = q*Z",
        "M' = 4*mu*M(t - T)*exp(-M(t - T)/K) - (mu + p/10)*M; M(0) = 10",
        "M' = mu*Z - c*M*I/N + g*W - p*M; W' = p*M - g*W; M(0) = K; Z(0) = 10*b",
        "M' = mu*Z - c*M*I/N + g*W; W' = -g*W; M(0) = K; every 7: M = (1 - p)*M; W = W + p*M"
      })
  void agreeWithDifferences(String vectors) {
    Values values =
        typed(
            RATES,
            "I' = b*(N - I)*Z/N - g*I",
            "Z' = c*M*I/N - mu*Z",
            vectors.replace("; period 70; ", "\nperiod 70\n").replace("; every", "\nevery"),
            "infected I, Z");
    int[] all = IntStream.range(0, values.model().parameters().size()).toArray();
    R0Gradient.Result found = new R0Gradient(values, all).byEigenvectors(threshold(values), 1);
    assertEquals(threshold(values).r0(), found.r0(), 1e-9);
    double[] completed = new R0Gradient(values, all).at(values, Progress.NONE).slopes();
    for (int parameter : all) {
      double value = values.parameter(parameter);
      double expected =
          (threshold(values.withParameter(parameter, value * 1.0001)).r0()
                  - threshold(values.withParameter(parameter, value * 0.9999)).r0())
              / 2e-4;
      String name = values.model().parameterNames().get(parameter);
      assertEquals(expected, value * completed[parameter], 1e-6, name);
      assertEquals(
          "T".equals(name) && vectors.contains("every T"),
          Double.isNaN(found.slopes()[parameter]),
          name);
    }
  }
}
