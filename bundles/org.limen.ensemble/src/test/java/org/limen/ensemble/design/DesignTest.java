package org.limen.ensemble.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.limen.ensemble.Distribution;
import org.limen.ensemble.Variation;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.text.FormulaParser;
import org.limen.model.text.ModelParser;

class DesignTest {
  static final Model MODEL =
      ModelParser.parse("param a = 1 in [0, 2], b = 1, μ = 1\nx' = -a*b*μ*x", "test");

  private static List<Variation> vary(String... texts) {
    return Arrays.stream(texts)
        .map(
            text ->
                Variation.parse(text, Values.of(MODEL), each -> FormulaParser.number(each, "test")))
        .toList();
  }

  static double[][] points(Design design, long from) {
    double[][] all = new double[(int) (design.size() - from)][design.factors().size()];
    Design.Points points = design.from(from);
    Arrays.stream(all).forEach(points::next);
    return all;
  }

  private static double[] column(Design design, int factor) {
    return Arrays.stream(points(design, 0)).mapToDouble(point -> point[factor]).toArray();
  }

  @Test
  void quantilesAgreeWithCommonsMath() {
    Distribution normal = vary("a=normal(0.4, 0.3, 0, 1)").getFirst().distribution();
    Distribution triangular = vary("a=triangular(1, 2, 5)").getFirst().distribution();
    NormalDistribution whole = new NormalDistribution(0.4, 0.3);
    for (double share = 0.01; share < 1; share += 0.07) {
      assertEquals(
          share, whole.probability(0, normal.quantile(share)) / whole.probability(0, 1), 1e-12);
      assertEquals(
          new TriangularDistribution(1, 2, 5).inverseCumulativeProbability(share),
          triangular.quantile(share),
          1e-12);
    }
  }

  @Test
  void badRangesAreRefused() {
    for (String text :
        List.of(
            "b",
            "x",
            "c=0:1",
            "a=1:0",
            "a=1",
            "a=0:1:5",
            "a=0:",
            "a=loguniform(0,1)",
            "a=normal(0,-1)",
            "a=normal(0,1,50,60)",
            "a=triangular(0,2,1)",
            "a=beta(0,2)",
            "a=cauchy(1,2)",
            "a=uniform(0,inf)")) {
      assertThrows(InputException.class, () -> vary(text), text);
    }
  }

  @Test
  void aGridHasRoundValuesAndItsLastFactorChangesFastest() {
    assertArrayEquals(
        new double[] {-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3}, new Grid(vary("a=-0.3:0.3"), 7).axis(0));
    assertArrayEquals(
        new double[] {1e-3, 1e-2, 0.1, 1}, new Grid(vary("a=loguniform(1e-3,1)"), 4).axis(0));
    assertArrayEquals(
        new double[][] {{0, 7, 3}, {0, 7, 4}, {2, 7, 3}, {2, 7, 4}},
        points(new Grid(vary("a", "b=7:7", "x=3:4"), 2), 0));
    assertThrows(InputException.class, () -> new Grid(vary("a", "b=0:1", "x=0:1"), 10_000));
  }

  @Test
  void aHypercubeHasOneValueInEachStratum() {
    for (int size : new int[] {1, 2, 7, 64, 1000}) {
      double[] values = column(new LatinHypercube(vary("b=0:1"), size, size), 0);
      assertArrayEquals(
          IntStream.range(0, size).toArray(),
          Arrays.stream(values).mapToInt(v -> (int) (v * size)).sorted().toArray());
    }
  }

  @Test
  void aHypercubesFactorsAreIndependentAndKeepTheirValues() {
    double squares = 0;
    for (int seed = 0; seed < 300; seed++) {
      Design design = new LatinHypercube(vary("a", "b=0:1"), 101, seed);
      squares +=
          Math.pow(new PearsonsCorrelation().correlation(column(design, 0), column(design, 1)), 2);
    }
    assertEquals(0.01, squares / 300, 0.003);
    double[] alone = column(new LatinHypercube(vary("a"), 50, 1), 0);
    assertArrayEquals(alone, column(new LatinHypercube(vary("b=0:1", "a"), 50, 1), 1));
    assertNotEquals(alone[0], column(new LatinHypercube(vary("a"), 50, 2), 0)[0]);
  }

  @Test
  void anyStretchOfADesignIsTheSameAsInTheWhole() {
    List<Variation> varied = vary("a", "b=normal(0,1)");
    for (Design design :
        List.of(
            new Grid(vary("a", "b=0:1"), 6),
            new LatinHypercube(varied, 36, 1),
            new SaltelliDesign(varied, 9, 1))) {
      for (int from = 0; from <= 36; from++) {
        assertArrayEquals(Arrays.copyOfRange(points(design, 0), from, 36), points(design, from));
      }
    }
  }
}
