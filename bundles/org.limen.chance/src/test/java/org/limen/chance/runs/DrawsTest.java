package org.limen.chance.runs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DrawsTest {
  private static final int DRAWS = 200_000;

  private final Draws draws = new Draws(1, 0);

  /** Kolmogorov's distance, at 200 of the values drawn, within its 99.99% point. */
  private static void assertFollows(DoubleUnaryOperator cumulative, DoubleSupplier draw) {
    double[] sample = new double[DRAWS];
    Arrays.setAll(sample, k -> draw.getAsDouble());
    Arrays.sort(sample);
    for (int k = 0; k < DRAWS; k += DRAWS / 200) {
      int last = k;
      while (last + 1 < DRAWS && sample[last + 1] == sample[k]) {
        last++;
      }
      assertEquals(
          cumulative.applyAsDouble(sample[k]), (last + 1.0) / DRAWS, 2.2 / Math.sqrt(DRAWS));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.9, 5, 11.9, 12, 30, 1000, 1e6})
  void poisson(double mean) {
    PoissonDistribution exact = new PoissonDistribution(mean);
    assertFollows(k -> exact.cumulativeProbability((int) k), () -> draws.poisson(mean));
  }

  @ParameterizedTest
  @CsvSource({"1, 0.3", "9, 0.72", "40, 0.5", "500, 0.28", "10000000, 1e-6", "1000000, 0.9"})
  void binomial(int trials, double chance) {
    BinomialDistribution exact = new BinomialDistribution(trials, chance);
    assertFollows(k -> exact.cumulativeProbability((int) k), () -> draws.binomial(trials, chance));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 50", "2, 2", "7, 4000", "3000, 3001"})
  void orderStatistics(int k, int n) {
    assertFollows(
        new BetaDistribution(k, n - k + 1)::cumulativeProbability,
        () -> draws.orderStatistic(k, n));
  }

  @Test
  void roundingKeepsTheMeanAndWholeNumbers() {
    assertFollows(k -> k < 3 ? 0.75 : 1, () -> draws.rounded(2.25));
    assertTrue(draws.rounded((0.1 + 0.7) * 10) == 8);
  }
}
