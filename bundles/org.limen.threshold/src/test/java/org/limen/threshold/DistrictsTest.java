package org.limen.threshold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.limen.threshold.Models.assertClose;
import static org.limen.threshold.Models.assertOnlyCritical;
import static org.limen.threshold.Models.critical;
import static org.limen.threshold.Models.threshold;
import static org.limen.threshold.Models.typed;

import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.dynamics.linear.Eigenvalues;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.threshold.growth.Places;

/** Linked districts under spraying, against values from SciPy. */
class DistrictsTest {
  private static final String EQUATIONS =
      """
      param a = 0.3, b = 0.4, c = 0.5, r = 1/6, mu = 0.1, T = 7, phi[i] = 0.3 in [0, 1]
      present[j] = sum(i, P[i, j]*H[i])
      bitten[j] = a*c*M[j]*sum(i, P[i, j]*I[i])/present[j]
      I[i]' = a*b*(H[i] - I[i])*sum(j, P[i, j]*Z[j]/present[j]) - r*I[i]
      M[j]' = mu*m[j]*H[j] - bitten[j] - mu*M[j]
      Z[j]' = bitten[j] - mu*Z[j]
      M[j](0) = m[j]*H[j]
      infected I, Z
      """;
  private static final String SPRAYING =
      "every T: M[j] = (1 - phi[j])*M[j]; Z[j] = (1 - phi[j])*Z[j]";
  private static final String THREE =
      """
      index i, j = north, centre, south
      param H[i] = [12000, 30000, 8000], m[i] = [1.5, 0.8, 3]
      param P[i, j] = [[0.8, 0.15, 0.05], [0.05, 0.9, 0.05], [0.1, 0.2, 0.7]]
      """;

  private static String ring(int size) {
    return """
        index i, j = 1..%d
        param H[i] = 10000*(2 + sin(i)), m[i] = 1.5 + cos(2*i)
        param P[i, j] = if(i == j, 0.8, if(mod(i - j, %<d) == 1 or mod(j - i, %<d) == 1, 0.1, 0))
        """
        .formatted(size);
  }

  @Test
  void threeDistricts() {
    Values values = typed(THREE, EQUATIONS, SPRAYING);
    assertClose(1.3936502948, threshold(THREE, EQUATIONS).r0());
    assertClose(0.9280251132, threshold(values).r0());
    assertClose(0.9233054106, threshold(values).multiplier().orElseThrow());
    assertOnlyCritical(0.2431930367, critical(values, "phi", 0, 1));
  }

  @ParameterizedTest
  @CsvSource({"10, 0.9244733010", "100, 0.9295166413"})
  void aRingWhoseMultipliersNearlyTie(int size, double r0) {
    assertEquals(r0, threshold(ring(size), EQUATIONS, SPRAYING).r0(), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", SPRAYING, SPRAYING + "\nevery 2^0.5: Z[j] = 0.99*Z[j]"})
  void aPlaceAloneIsAModelOfItsOwn(String pulses) {
    double[] own = Places.of(threshold(THREE, EQUATIONS, pulses).rareInfection()).getFirst().r0();
    // In the south, 0.7 of 8,000 meet their own mosquitoes, among 7,700 who are present.
    Threshold south =
        threshold(
            "param T = 7, k = 0.7*8000/7700",
            "I' = 0.12*k*Z - I/6",
            "M' = 0.1*(24000 - M)",
            "Z' = 0.15*M*k*I/8000 - 0.1*Z",
            pulses.replace("phi[j]", "0.3").replace("[j]", ""),
            "infected I, Z");
    assertEquals(south.r0(), own[2], 1e-5);
  }

  @Test
  void withoutPulsesTheSparseRootIsTheDenseOne() {
    Threshold found = threshold(ring(30), EQUATIONS);
    assertEquals(
        Eigenvalues.spectralRadius(found.rareInfection().atStart().nextGeneration()),
        found.r0(),
        1e-11);
  }

  @Test
  void theElasticityOfAGroupIsThatOfAllItsMembersTogether() {
    Values values = typed(THREE, EQUATIONS, SPRAYING);
    Map<String, Double> found =
        Elasticities.of(threshold(values), Progress.NONE).stream()
            .collect(
                Collectors.toMap(
                    Elasticities.Elasticity::parameter, each -> each.value().orElseThrow()));
    assertEquals(0.5, found.get("m"), 1e-7);
    assertEquals(0, found.get("H"), 1e-7);
    assertEquals(1, found.get("a"), 1e-7);
  }
}
