package org.limen.ensemble.statistics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrequenciesTest {
  private static Frequencies of(int most, DoubleStream values) {
    Frequencies all = new Frequencies(most);
    values.forEach(all::add);
    return all;
  }

  private static double[] sample(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return DoubleStream.generate(
            () ->
                switch (seed % 3) {
                  case 0 -> random.nextGaussian();
                  case 1 -> 1e9 + Math.rint(3000 * random.nextGaussian());
                  default ->
                      random.nextDouble() < 0.6 ? random.nextInt(4) : 1e6 + random.nextInt(100_000);
                })
        .limit(5000)
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void agreesWithASortedSample(int seed) {
    Sample sorted = new Sample(sample(seed));
    double[] whole = CourseSummary.columns(of(5000, DoubleStream.of(sample(seed))));
    double[] bounded = CourseSummary.columns(of(1000, DoubleStream.of(sample(seed))));
    double[] expected = {
      sorted.mean(),
      sorted.deviation(),
      sorted.quantile(0.05),
      sorted.quantile(0.5),
      sorted.quantile(0.95)
    };
    assertArrayEquals(expected, whole, 1e-9 * sorted.deviation());
    assertArrayEquals(expected, bounded, 0.01 * sorted.deviation());
    assertEquals(whole[1], bounded[1]);
  }

  @Test
  void smallCountsStayExactBesideLargeOnes() {
    assertEquals(
        new Sample(sample(2)).quantile(0.5),
        of(100, DoubleStream.of(sample(2))).cumulative().quantile(0.5));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void neitherOrderNorSplittingMatters(int seed) {
    double[] values = sample(seed);
    String first = of(200, Arrays.stream(values, 0, 150)).text();
    Frequencies joined = Frequencies.like(first);
    joined.add(first);
    joined.add(of(200, Arrays.stream(values, 150, values.length)).text());
    assertArrayEquals(
        CourseSummary.columns(of(200, DoubleStream.of(values).sorted())),
        CourseSummary.columns(joined));
  }

  @Test
  void aDamagedTextIsReadOrRefused() {
    String text = of(64, DoubleStream.of(sample(0))).text();
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int trial = 0; trial < 2000; trial++) {
      StringBuilder damaged = new StringBuilder(text);
      damaged.setCharAt(
          random.nextInt(6, trial % 2 == 0 ? 200 : text.length()),
          "0129 |-.Ex".charAt(random.nextInt(10)));
      try {
        Frequencies read = Frequencies.like(damaged.toString());
        read.add(damaged.toString());
        assertEquals(5, CourseSummary.columns(read).length);
      } catch (IllegalArgumentException notATally) {
        refused++;
      }
    }
    assertTrue(refused > 100);
  }
}
