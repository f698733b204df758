package org.limen.surveillance.rt;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.limen.surveillance.rt.GrowthTest.weekly;

import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.PublicData;
import org.limen.surveillance.Read;
import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;
import org.limen.surveillance.rt.Renewal.GammaBelief;
import org.limen.surveillance.rt.SerialInterval.Parametric;
import org.limen.surveillance.rt.SerialInterval.Tabulated;
import org.limen.tables.cell.Step;

class RenewalTest {
  private static final GammaBelief PRIOR = GammaBelief.of(5, 5);
  private static final Parametric FLU = new Parametric(2.6, 1.5);

  private static Renewal renewal(CaseSeries series, SerialInterval interval) {
    return new Renewal(series, series, interval, PRIOR);
  }

  private static CaseSeries cases(String name, String... chosen) {
    return new Read(PublicData.file("epiestim/" + name), chosen).series();
  }

  private static List<String[]> rows(String name) throws IOException {
    return Files.readAllLines(PublicData.file("epiestim/" + name)).stream()
        .skip(1)
        .map(line -> line.split(","))
        .toList();
  }

  private static double[] weights(String name) throws IOException {
    return rows(name).stream().mapToDouble(row -> Double.parseDouble(row[1])).toArray();
  }

  private static void assertAsEpiEstim(Renewal renewal, String name, int firstColumn)
      throws IOException {
    double[] probabilities = {0.025, 0.05, 0.25, 0.5, 0.75, 0.95, 0.975};
    for (String[] row : rows(name)) {
      double[] saved =
          Arrays.stream(row, firstColumn, firstColumn + 11)
              .mapToDouble(Double::parseDouble)
              .toArray();
      GammaBelief r = renewal.estimate(new Window((int) saved[0] - 1, (int) saved[1] - 1));
      assertEquals(saved[2], r.mean(), 1e-6);
      assertEquals(saved[3], r.sd(), 1e-6);
      assertArrayEquals(
          Arrays.copyOfRange(saved, 4, 11),
          Arrays.stream(probabilities).map(r::quantile).toArray(),
          1e-6);
    }
  }

  @Test
  void equalsEpiEstimOnInfluenza() throws IOException {
    CaseSeries flu = cases("flu2009-incidence.csv");
    assertAsEpiEstim(
        renewal(flu, Tabulated.of(1, weights("flu2009-si-distr.csv"))),
        "example1-flu2009-nonparametric-expected.csv",
        0);
    assertAsEpiEstim(renewal(flu, FLU), "example3-flu2009-parametric-expected.csv", 0);
    assertArrayEquals(
        weights("example3-discretised-si-mean2.6-sd1.5.csv"),
        Arrays.copyOf(FLU.weights(), 32),
        1e-12);
  }

  @Test
  void equalsEpiEstimWithImportedCases() throws IOException {
    String name = "example2-incidence.csv";
    Renewal renewal =
        new Renewal(cases(name, "count local"), cases(name, "count local+imported"), FLU, PRIOR);
    assertAsEpiEstim(renewal, "example2-imported-parametric-expected.csv", 0);
  }

  @Test
  void equalsEpiEstimOnWeeks() throws IOException {
    CaseSeries all =
        new Read(PublicData.file(PublicData.SINGAPORE), "where disease=Dengue Fever").series();
    Window years = all.timeline().window("2013-W01:2015-W52");
    CaseSeries part = weekly(IntStream.of(all.reported(years)).mapToDouble(all::count).toArray());
    assertAsEpiEstim(
        renewal(part, Tabulated.of(7, 0, .1, .45, .35, .1)),
        "computed-singapore-2013-2015-weekly.csv",
        1);
  }

  @Test
  void doublingEachInterval() {
    for (SerialInterval oneWeek : List.of(Tabulated.of(7, 0, 1), new Parametric(7, 0))) {
      assertEquals(
          2.014925,
          renewal(weekly(10, 20, 40, 80), oneWeek).estimate(new Window(3, 3)).mean(),
          1e-6);
    }
  }

  @Test
  void noCasesGiveNoEstimate() {
    assertThrows(
        NoEstimate.class, () -> renewal(weekly(0, 0, 0, 0), FLU).estimate(new Window(1, 3)));
  }

  @Test
  void aGapIsNotTakenAsZero() {
    Renewal renewal = renewal(weekly(1e6, 1e6, Double.NaN, 1e6, 1e6), new Parametric(7, 0));
    assertThrows(NoEstimate.class, () -> renewal.estimate(new Window(2, 3)));
    assertEquals(1, renewal.estimate(new Window(1, 4)).mean(), 1e-6);
  }

  @Test
  void weeklyCountsAreExactUnderSteadyGrowthEvenForShortIntervals() {
    for (Parametric interval : List.of(FLU, new Parametric(17, 5))) {
      for (double rate : new double[] {-0.04, 0, 0.08}) {
        CaseSeries series =
            weekly(IntStream.range(0, 20).mapToDouble(i -> 1e9 * Math.exp(7 * rate * i)).toArray());
        double expected = Tabulated.of(1, interval.weights()).reproductionNumber(rate);
        assertEquals(expected, renewal(series, interval).estimate(new Window(17, 19)).mean(), 1e-6);
        assertEquals(expected, interval.reproductionNumber(rate), 0.002 * expected);
      }
    }
  }

  @Test
  void aConversionImpliesItsMeanAndSpread() {
    Parametric implied = Parametric.impliedBy(r -> (1 + 5 * r) * (1 + 12 * r) * Math.exp(8 * r));
    assertEquals(25, implied.meanDays(), 1e-3);
    assertEquals(13, implied.sdDays(), 1e-3);
  }

  @Test
  void weekendsWithoutReportsAreBridged() {
    double[] counts =
        IntStream.range(0, 90).mapToDouble(day -> day % 7 < 5 ? 100 : Double.NaN).toArray();
    CaseSeries days = new CaseSeries(Timeline.numbered(1, Step.DAY, counts.length), counts);
    assertEquals(1, renewal(days, new Parametric(17, 5)).estimate(new Window(82, 88)).mean(), 0.01);
  }

  @Test
  void monthsOfUnequalLengthAreExactUnderSteadyGrowth() {
    Timeline months = Timeline.from(LocalDate.of(2023, 1, 1), Step.MONTH, 15);
    double rate = 0.01;
    CaseSeries series =
        new CaseSeries(
            months,
            IntStream.range(0, 15)
                .mapToDouble(
                    i ->
                        1e7
                            * (Math.exp(rate * months.elapsed(i + 1))
                                - Math.exp(rate * months.elapsed(i))))
                .toArray());
    Parametric interval = new Parametric(45, 15);
    assertEquals(
        interval.reproductionNumber(rate),
        renewal(series, interval).estimate(new Window(13, 13)).mean(),
        2e-3);
    assertEquals(rate, new CountRegression(series).fit(new Window(0, 3)).rate().value(), 2e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, false",
    "1, 0.1, false",
    "1, 0.5, false",
    "7, 0.05, false",
    "7, 0.2, false",
    "1, 0.2, true",
    "7, 0.1, true"
  })
  void intervalsCoverHoweverTheCountsScatter(int days, double alpha, boolean inReports) {
    RandomDataGenerator random = new RandomDataGenerator(new Well19937c(7));
    SerialInterval interval =
        days == 1 ? new Parametric(6, 3) : Tabulated.of(7, 0, .1, .45, .35, .1);
    double[] weights = interval.weights();
    double r = 1.15;
    int runs = 400;
    int covered = 0;
    for (int run = 0; run < runs; run++) {
      double[] infections = new double[45];
      double[] counts = new double[infections.length];
      for (int t = 0; t < counts.length; t++) {
        int now = t;
        double mean =
            t < 8
                ? 150
                : r
                    * IntStream.range(1, Math.min(t + 1, weights.length))
                        .mapToDouble(lag -> weights[lag] * infections[now - lag])
                        .sum();
        counts[t] =
            random.nextPoisson(1e-9 + mean * (alpha == 0 ? 1 : random.nextGamma(1 / alpha, alpha)));
        infections[t] = inReports ? mean : counts[t];
      }
      Renewal renewal =
          renewal(
              new CaseSeries(
                  Timeline.numbered(1, days == 1 ? Step.DAY : Step.WEEK, counts.length), counts),
              interval);
      Window window = new Window(days == 1 ? 38 : 42, 44);
      GammaBelief poisson = renewal.estimate(window);
      covered += renewal.widened(window, poisson).orElse(poisson).interval().contains(r) ? 1 : 0;
    }

    assertEquals(0.95, covered / (double) runs, 0.045);
  }
}
