package org.limen.analyses.surveillance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.limen.chart.Figure;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Data;
import org.limen.scenario.Request;
import org.limen.scenario.Result;
import org.limen.scenario.Row;

class RtAnalysisTest {
  private static final Values DENGUE = Inputs.dengue("dengue-delay");

  private final RtAnalysis analysis = new RtAnalysis();

  @TempDir private Path folder;

  private Result cumulative(Request request, String window) {
    return request
        .with("method", "cumulative")
        .with("susceptible", "0.6")
        .with("window", window)
        .run(analysis);
  }

  private Request geometric(double ratio) throws IOException {
    return Inputs.weekly(
        folder, IntStream.range(0, 26).mapToDouble(i -> 100 * Math.pow(ratio, i)).toArray());
  }

  private static List<Row> series(Result result) {
    return result.rows(result.primaryTable().orElseThrow());
  }

  @Test
  void theDelayModelGivesThePapersNumbers() {
    Request singapore = Inputs.singapore(DENGUE);
    Result first = cumulative(singapore, "2013-W01:2013-W26");
    assertEquals(2.7229, first.number("r_all_susceptible"), 5e-5);
    assertEquals(1.63, first.number("rt"), 5e-3);
    assertEquals(2.05, first.number("r_all_susceptible_range", "0"), 5e-3);
    assertEquals(3.61, first.number("r_all_susceptible_range", "1"), 5e-3);
    assertEquals(1 - 1 / 2.7229, first.number("vaccination_threshold"), 1e-5);
    double rate = first.number("growth_rate");
    assertEquals(-rate / (rate + 0.064), first.number("elasticities", "mu_V"), 1e-6);
    assertEquals(rate * 8.5, first.number("elasticities", "tau1"), 1e-6);
    assertEquals(0, first.number("elasticities", "m"));
    assertEquals(
        2.3429, cumulative(singapore, "2014-W09:2014-W31").number("r_all_susceptible"), 5e-5);
    assertEquals(
        2.1265, cumulative(singapore, "2015-W11:2015-W24").number("r_all_susceptible"), 5e-5);
    Request noDelays =
        singapore.withValues(DENGUE.withParameter("tau1", 0).withParameter("tau2", 0));
    assertEquals(2.21, cumulative(noDelays, "2013-W01:2013-W26").number("r_all_susceptible"), 5e-3);
    Result searched = cumulative(singapore.with("search", "true"), "2013-W01:2013-W52");
    assertEquals(Data.of("2013-W01:2013-W26"), searched.values().at("window"));
    assertEquals(List.of("rt", "search"), searched.figures().stream().map(Figure::id).toList());
  }

  @Test
  void theCumulativeMethodSaysThatItCannotSeeADecline() throws IOException {
    assertEquals(
        2.35, cumulative(geometric(1).withValues(DENGUE), ":").number("r_all_susceptible"), 5e-3);
    Result falling = cumulative(geometric(0.95).withValues(DENGUE), ":");
    assertEquals(2.17, falling.number("r_all_susceptible"), 5e-3);
    assertTrue(falling.findings().getFirst().text().contains("cannot see a decline"));
    assertTrue(
        falling.findings().stream().anyMatch(finding -> finding.text().contains("are falling")));
  }

  @Test
  void flatCountsGiveOneWhateverTheSusceptibleShare() throws IOException {
    Result flat =
        geometric(1)
            .withValues(DENGUE)
            .with("susceptible", "0.6")
            .with("window", ":")
            .run(analysis);
    assertEquals(1, flat.number("rt"), 1e-9);
    assertEquals(1 / 0.6, flat.number("r_all_susceptible"), 1e-9);
  }

  @Test
  void aModelAndItsSerialIntervalAgreeInAnyUnitOfTime() throws IOException {
    Values weekly =
        Values.of(
            ModelParser.parse(
                "time weeks\nS' = -3*S*I\nI' = 3*S*I - 0.7*I\nS(0) = 1\ninfected I", "sir"));
    Request request = geometric(1.2).with("window", ":");
    double expected = 1 + Math.log(1.2) / 0.7;
    assertEquals(expected, request.withValues(weekly).run(analysis).number("rt"), 1e-8);
    assertEquals(
        expected, request.with("serial-interval", "10,10").run(analysis).number("rt"), 1e-8);
    assertEquals(
        0,
        geometric(0.4).with("window", ":2023-W05").withValues(weekly).run(analysis).number("rt"));
  }

  @Test
  void withoutAWindowSixWeeksSlide() throws IOException {
    List<Row> rows = series(geometric(0.95).with("serial-interval", "14,0").run(analysis));
    assertEquals(21, rows.size());
    assertEquals(Data.of("2023-02-05"), rows.getFirst().cell(0));
    rows.forEach(row -> assertEquals(0.95 * 0.95, row.number(2), 1e-9));
  }

  @Test
  void renewalTakesAnIntervalInDaysOrByPeriod() throws IOException {
    Request doubling =
        Inputs.weekly(folder, 10, 20, 40, 80).with("method", "renewal").with("width", "1");
    assertEquals(
        2.014925,
        series(doubling.with("serial-interval", "7,0").run(analysis)).getLast().number(2),
        1e-6);
    assertEquals(
        2.014925,
        series(doubling.with("serial-weights", "0,1").run(analysis)).getLast().number(2),
        1e-6);
  }

  @Test
  void renewalReadsEpiEstimsInputs() {
    Request renewal = Request.EMPTY.with("method", "renewal");
    String weights = Inputs.published("epiestim/flu2009-si-distr.csv").toString();
    List<Row> flu =
        series(
            renewal
                .withCases(Inputs.published("epiestim/flu2009-incidence.csv"))
                .with("serial-weights", weights)
                .run(analysis));
    assertEquals(25, flu.size());
    assertEquals(1.7356089, flu.getFirst().number(2), 1e-6);
    List<Row> imported =
        series(
            renewal
                .withCases(Inputs.published("epiestim/example2-incidence.csv"))
                .with("count", "local")
                .with("imported", "imported")
                .with("serial-interval", "2.6,1.5")
                .run(analysis));
    assertEquals(20, imported.size());
    assertEquals(0.6413590, imported.getFirst().number(2), 1e-6);
  }

  @Test
  void noCasesGiveNoEstimate() throws IOException {
    Request zeros = Inputs.weekly(folder, 0, 0, 0, 0).with("serial-interval", "7,2");
    for (String method : List.of("growth", "cumulative", "renewal")) {
      assertThrows(AnalysisException.class, () -> zeros.with("method", method).run(analysis));
      assertThrows(
          AnalysisException.class,
          () -> zeros.with("method", method).with("window", ":").run(analysis));
    }
  }

  @Test
  void badSettingsAreBadInput() throws IOException {
    Request counts = geometric(1.1);
    assertThrows(InputException.class, () -> counts.run(analysis));
    for (String interval : List.of("7", "0,1", "7,-1", "1e9,1", "a,b")) {
      assertThrows(
          InputException.class,
          () -> counts.with("serial-interval", interval).run(analysis),
          interval);
    }
    for (String weights : List.of("0,0.5", "1", "0,2,-1", ",", "absent.csv")) {
      assertThrows(
          InputException.class,
          () -> counts.with("serial-weights", weights).run(analysis),
          weights);
    }
    Values timeless = Values.of(ModelParser.parse("I' = 2*I - I\ninfected I", "timeless"));
    assertThrows(InputException.class, () -> counts.withValues(timeless).run(analysis));
  }

  private Request file(String text) throws IOException {
    return Request.EMPTY.withCases(Files.writeString(folder.resolve("file.csv"), text));
  }

  private static Request stored(String name) {
    return Request.EMPTY.withCases(
        Path.of(
            System.getProperty("limen.bundles"),
            "org.limen.surveillance/src/test/resources/files",
            name));
  }

  @Test
  void awkwardFilesGiveTheRightRt() {
    Result totals =
        stored("running-total.csv")
            .with("serial-interval", "17,5")
            .with("window", "2024-W11:2024-W18")
            .run(analysis);
    assertEquals(0.333, totals.number("rt"), 5e-4);
    Result months =
        stored("sixdigit-months.csv")
            .with("serial-interval", "45,15")
            .with("window", "202301:202308")
            .run(analysis);
    assertEquals(1.23, months.number("rt"), 0.01);
    Result typo =
        stored("year-typo.csv").with("count", "rows").with("serial-interval", "17,5").run(analysis);
    assertEquals(1, typo.number("rt"), 1e-6);
    assertTrue(typo.warns("stray-dates"));
    assertEquals(
        1,
        stored("weekdays.csv")
            .with("serial-interval", "17,5")
            .with("method", "renewal")
            .run(analysis)
            .number("rt"),
        0.02);
  }

  @Test
  void anOldEstimateIsNotCalledTheLatest() throws IOException {
    Result result =
        Inputs.weekly(folder, 5, 9, 20, 41, 80, 150, 70, 0, 0, 0, 0, 0, 0, 0, 0, 0)
            .with("serial-interval", "dengue")
            .run(analysis);
    assertEquals("no-recent-rt", result.findings().getFirst().id());
    assertTrue(Double.isNaN(result.number("rt")));
  }

  @Test
  void renewalWithAModelIsExactUnderSteadyGrowth() throws IOException {
    Values sir =
        Values.of(
            ModelParser.parse(
                "time days\nS' = -0.5*S*I\nI' = 0.5*S*I - 0.25*I\nS(0) = 1\ninfected I", "sir"));
    Request counts =
        file(
            IntStream.range(0, 30)
                .mapToObj(day -> "\n" + day + "," + Math.round(20 * Math.exp(0.25 * day)))
                .collect(Collectors.joining("", "day,cases", "")));
    Result result =
        counts.withValues(sir).with("method", "renewal").with("window", "23:29").run(analysis);
    assertEquals(2, result.number("rt"), 1e-3);
    assertEquals(4, result.number("generation_time", "mean"), 1e-3);
  }

  @Test
  void aModelsSprayingIsNotAssumedInSilence() throws IOException {
    Values sprayed = Inputs.dengue("dengue-culling");
    Request counts = geometric(1.2).with("window", ":");
    Result result = counts.withValues(sprayed).run(analysis);
    Result without = counts.withValues(sprayed.withParameter("phi", 0)).run(analysis);
    assertEquals(0.72, result.number("active_controls", "phi"));
    assertTrue(result.warns("active-controls"));
    assertTrue(
        result.findings().stream().anyMatch(finding -> "model-not-fitted".equals(finding.id())));
    assertTrue(
        result.warnings().getLast().contains("give Rt " + Numbers.brief(without.number("rt"))),
        result.warnings().toString());
    assertFalse(without.warns("active-controls"));
  }

  @Test
  void placesAreRankedAndEachIsAsIfChosenAlone() throws IOException {
    StringBuilder text = new StringBuilder("week,place,cases");
    for (int week = 1; week <= 12; week++) {
      text.append(
          "\n2024-W%02d,Calm,%d\n2024-W%1$02d,Hot,%d\n2024-W%1$02d,Empty,0"
              .formatted(week, 900 - 60 * week, 10 * week * week));
      text.append(week < 8 ? "\n2024-W%02d,Silent,%d".formatted(week, 7 << week) : "");
    }
    for (String method : List.of("growth", "renewal")) {
      Request request =
          file(text.toString()).with("serial-interval", "dengue").with("method", method);
      Result all = request.with("by", "place").run(analysis);
      assertEquals(
          Stream.of("Hot", "Calm", "Empty", "Silent").map(Data::of).toList(),
          IntStream.range(0, 4).mapToObj(i -> all.values().at("places", "" + i, "name")).toList());
      assertEquals(
          request.with("where", "place=Hot").run(analysis).number("rt_low"),
          all.number("places", "0", "rt_low"));
      assertEquals(
          Data.missing("Its counts end in 2024-W07."), all.values().at("places", "3", "rt"));
      assertTrue(all.figures().getFirst().panels().getFirst().title().startsWith("Hot: "));
    }
  }

  @Test
  void aFailureOfReportingIsNotTakenForAnOutbreak() throws IOException {
    Request dipped =
        Inputs.weekly(folder, 60, 70, 57, 58, 64, 52, 0, 1, 54, 65, 70, 63)
            .with("serial-interval", "dengue");
    assertTrue(dipped.run(analysis).warns("reporting-dip"));
    assertFalse(
        geometric(0.7).with("serial-interval", "dengue").run(analysis).warns("reporting-dip"));
  }
}
