package org.limen.analyses.surveillance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.limen.chart.Figure;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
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
}
