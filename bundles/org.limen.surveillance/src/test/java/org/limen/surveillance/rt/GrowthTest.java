package org.limen.surveillance.rt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.limen.model.Progress;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.PublicData;
import org.limen.surveillance.Read;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.tables.cell.Step;

class GrowthTest {
  static CaseSeries weekly(double... counts) {
    return new CaseSeries(
        Timeline.from(LocalDate.of(2023, 1, 1), Step.WEEK, counts.length), counts);
  }

  private static GrowthFit regress(double... counts) {
    return new CountRegression(weekly(counts)).fit(new Window(0, counts.length - 1));
  }

  private static CumulativeCurve singapore() {
    return new CumulativeCurve(
        new Read(PublicData.file(PublicData.SINGAPORE), "where disease=Dengue Fever").series());
  }

  @Test
  void aGapIsNeitherZeroNorClosedUp() {
    assertEquals(Math.log(2) / 7, regress(10, 20, Double.NaN, 80, 160).rate().value(), 1e-12);
  }

  @Test
  void flatCountsHaveThePoissonInterval() {
    Interval rate = regress(100, 100, 100, 100, 100).rate();
    assertEquals(0, rate.value(), 1e-14);
    assertEquals(1.959964 / Math.sqrt(100 * 10) / 7, rate.high(), 1e-8);
  }

  @Test
  void tooLittleGivesNoEstimate() {
    assertThrows(NoEstimate.class, () -> regress(0, 0, 0, 0));
    assertThrows(NoEstimate.class, () -> regress(0, 0, 0, 9));
    assertThrows(NoEstimate.class, () -> regress(4, 8));
    assertThrows(
        NoEstimate.class, () -> new CumulativeCurve(weekly(0, 0, 0, 0)).fit(new Window(0, 3)));
    assertThrows(
        NoEstimate.class,
        () -> new CumulativeCurve(weekly(1, Double.NaN, 3, 4, 5)).fit(new Window(2, 4)));
  }

  @Test
  void intervalsCoverTheTrueRate() {
    RandomDataGenerator random = new RandomDataGenerator(new Well19937c(7));
    double[][] designs = {{6, 0.1, 0.03}, {20, 0.1, 0.03}, {20, 0, 0.02}, {12, 0.3, -0.02}};
    for (double[] design : designs) {
      int runs = 2000;
      int covered = 0;
      double sum = 0;
      for (int run = 0; run < runs; run++) {
        double dispersion = design[1];
        double[] counts =
            IntStream.range(0, (int) design[0])
                .mapToDouble(i -> 60 * Math.exp(design[2] * 7 * i))
                .map(
                    mean ->
                        random.nextPoisson(
                            dispersion == 0
                                ? mean
                                : random.nextGamma(1 / dispersion, mean * dispersion)))
                .toArray();
        Interval rate = regress(counts).rate();
        covered += rate.contains(design[2]) ? 1 : 0;
        sum += rate.value();
      }
      assertEquals(
          0.95, covered / (double) runs, 0.03, design[0] + " weeks, dispersion " + design[1]);
      assertEquals(design[2], sum / runs, 0.0015);
    }
  }

  @Test
  void erraticCountsGiveAnIntervalOrNoEstimate() {
    RandomDataGenerator random = new RandomDataGenerator(new Well19937c(3));
    int estimated = 0;
    for (int run = 0; run < 2000; run++) {
      double[] counts =
          IntStream.range(0, random.nextInt(3, 12))
              .mapToDouble(i -> Math.floor(Math.exp(random.nextGaussian(0, 4))))
              .toArray();
      try {
        Interval rate = regress(counts).rate();
        assertTrue(rate.low() < rate.high() && Double.isFinite(rate.high()));
        assertTrue(
            new CumulativeCurve(weekly(counts)).fit(new Window(0, counts.length - 1)).rate().value()
                > 0);
        estimated++;
      } catch (NoEstimate e) {
        assertTrue(e.getMessage().length() > 10);
      }
    }
    assertTrue(estimated > 1400, estimated + " estimated");
  }

  @Test
  void theCumulativeMethodGivesThePapersTable() {
    CumulativeCurve curve = singapore();
    assertFit(curve, "2013-W01:2013-W26", 0.01428673, 0.00085342, 0.988275);
    assertFit(curve, "2014-W09:2014-W31", 0.00976668, 0.00032394, 0.995628);
    assertFit(curve, "2015-W11:2015-W24", 0.00691878, 0.00011301, 0.999355);
  }

  private static void assertFit(
      CumulativeCurve curve, String window, double rate, double half, double rSquared) {
    GrowthFit fit = curve.fit(curve.series().timeline().window(window));
    assertEquals(rate, fit.rate().value(), 5e-9);
    assertEquals(half, fit.rate().high() - fit.rate().value(), 5e-9);
    assertEquals(rSquared, fit.rSquared(), 5e-7);
  }

  @Test
  void theSearchFindsTheEndWithTheLargestRSquared() {
    CumulativeCurve curve = singapore();
    Timeline weeks = curve.series().timeline();
    for (String[] search :
        new String[][] {
          {"2013-W01:2013-W52", "10", "2013-W26"},
          {"2014-W09:2014-W52", "20", "2014-W32"},
          {"2015-W11:2015-W52", "10", "2015-W23"}
        }) {
      GrowthFit best =
          curve
              .fitsByEnd(weeks.window(search[0]), Integer.parseInt(search[1]), Progress.NONE)
              .stream()
              .max(Comparator.comparingDouble(GrowthFit::rSquared))
              .orElseThrow();
      assertEquals(search[2], weeks.label(best.window().last()));
    }
    double[][] byEnd = {
      {10, 0.945817}, {22, 0.984420}, {25, 0.988063}, {27, 0.987364}, {38, 0.928949}
    };
    for (double[] end : byEnd) {
      assertEquals(
          end[1], curve.fit(weeks.window("2013-W01:2013-W" + (int) end[0])).rSquared(), 5e-7);
    }
  }
}
