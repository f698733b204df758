package org.limen.ensemble.statistics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  private static double[][] uniform(Random random, int inputs, int runs) {
    return IntStream.range(0, inputs)
        .mapToObj(j -> random.doubles(runs).toArray())
        .toArray(double[][]::new);
  }

  @Test
  void tiesShareTheirRankInAnyRowOrder() {
    for (double[][] rows :
        new double[][][] {{{1, 2, 3, 4}, {0, 0, 1, 1}}, {{4, 2, 3, 1}, {1, -0.0, 1, 0}}}) {
      Prcc.Effect effect = new Prcc(new double[][] {rows[0]}).of(rows[1]).getFirst();
      assertEquals(0.894427, effect.coefficient().value(), 1e-6);
      // With two degrees of freedom, the t-test's p-value is 1 - r.
      assertEquals(1 - 0.894427, effect.pValue(), 1e-6);
    }
  }

  @Test
  void prccIsTheCorrelationOfRegressionResiduals() {
    Random random = new Random(1);
    double[][] x = uniform(random, 3, 40);
    double[] y = new double[40];
    Arrays.setAll(y, i -> Math.floor(4 * x[0][i] - 3 * x[1][i] * x[2][i] + random.nextDouble()));
    List<Prcc.Effect> effects = new Prcc(x).of(y);
    for (int j = 0; j < 3; j++) {
      double[] first = new NaturalRanking().rank(x[(j + 1) % 3]);
      double[] second = new NaturalRanking().rank(x[(j + 2) % 3]);
      double[][] others = new double[40][];
      Arrays.setAll(others, i -> new double[] {first[i], second[i]});
      double expected =
          new PearsonsCorrelation().correlation(residuals(x[j], others), residuals(y, others));
      assertEquals(expected, effects.get(j).coefficient().value(), 1e-12);
    }
  }

  private static double[] residuals(double[] values, double[][] others) {
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.newSampleData(new NaturalRanking().rank(values), others);
    return regression.estimateResiduals();
  }

  @Test
  void anIdleInputIsSignificantOneTimeInTwentyAndNeverTurns() {
    Random random = new Random(2);
    int significant = 0;
    int excluded = 0;
    int turning = 0;
    for (int trial = 0; trial < 600; trial++) {
      double[][] x = uniform(random, 2, 200);
      double[] y = Arrays.stream(x[0]).map(a -> a + random.nextGaussian()).toArray();
      Prcc.Effect idle = new Prcc(x).of(y).get(1);
      significant += idle.pValue() < 0.05 ? 1 : 0;
      excluded += idle.coefficient().low() > 0 || idle.coefficient().high() < 0 ? 1 : 0;
      turning += idle.monotone() ? 0 : 1;
    }
    assertEquals(30, significant, 15);
    assertEquals(30, excluded, 15);
    assertEquals(0, turning);
  }

  @Test
  void anInputThatExplainsEverythingLeavesTheOthersAtZero() {
    double[][] x = uniform(new Random(3), 3, 500);
    List<Prcc.Effect> effects = new Prcc(x).of(Arrays.stream(x[1]).map(Math::exp).toArray());
    assertArrayEquals(
        new double[] {0, 1, 0},
        effects.stream().mapToDouble(e -> e.coefficient().value()).toArray(),
        1e-12);
    assertTrue(effects.stream().allMatch(Prcc.Effect::monotone));
  }

  @Test
  void aHumpIsNotMonotone() {
    double[][] x = uniform(new Random(4), 2, 500);
    double[] y = new double[500];
    Arrays.setAll(y, i -> 4 * x[0][i] * (1 - x[0][i]) + x[1][i]);
    List<Prcc.Effect> effects = new Prcc(x).of(y);
    assertFalse(effects.get(0).monotone());
    assertTrue(effects.get(1).monotone());
  }

  @Test
  void sobolIntervalsCoverTheTruthForIndependentRows() {
    Random random = new Random(5);
    int covered = 0;
    for (int trial = 0; trial < 300; trial++) {
      double[] outputs = new double[4 * 400];
      for (int row = 0; row < 400; row++) {
        double[] u = random.doubles(4).toArray();
        double[] sums = {u[0] + 2 * u[1], u[2] + 2 * u[3], u[2] + 2 * u[1], u[0] + 2 * u[3]};
        System.arraycopy(sums, 0, outputs, 4 * row, 4);
      }
      SobolIndices indices = SobolIndices.of(outputs, 2);
      for (Estimate share : List.of(indices.firstOrder().get(1), indices.total().get(1))) {
        covered += share.low() < 0.8 && 0.8 < share.high() ? 1 : 0;
      }
    }
    assertEquals(0.95, covered / 600.0, 0.03);
  }

  @Test
  void aSampleLeavesOutWhatIsMissing() {
    Sample sample = new Sample(new double[] {4, Double.NaN, 1, 3, 2});
    assertEquals(1.75, sample.quantile(0.25));
    assertEquals(Math.sqrt(5.0 / 3), sample.deviation(), 1e-12);
    assertEquals(0.25, sample.chanceBelow(2).value());
    assertArrayEquals(new double[] {0.5, 0.5}, sample.shares(sample.binEdges()));
  }

  @Test
  void wilsonsIntervalForNoSuccesses() {
    assertEquals(3.841459 / 13.841459, Estimate.ofShare(0, 10).high(), 1e-6);
  }
}
