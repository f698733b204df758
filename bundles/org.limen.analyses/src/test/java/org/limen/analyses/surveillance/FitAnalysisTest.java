package org.limen.analyses.surveillance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.limen.model.InputException;
import org.limen.model.TextFiles;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Request;
import org.limen.scenario.Result;

class FitAnalysisTest {
  private final FitAnalysis analysis = new FitAnalysis();

  private static Request example() {
    Values values = Inputs.dengue("dengue-delay-counts").withStart(0, 99_930).withStart(1, 30);
    return Request.of(values)
        .withCases(Inputs.shipped("synthetic-dengue-counts.csv"))
        .with("starts", "3");
  }

  private static void assertCovers(double truth, double low, double high) {
    assertTrue(low < truth && truth < high && high < 4 * low, low + " to " + high);
  }

  @Test
  void theSyntheticExampleGivesItsTruthBack() {
    Result fit =
        example()
            .with("flow", "bites")
            .with("estimate", "NV=50000:500000", "IV=1:1000")
            .with("reporting", "0.01:1")
            .run(analysis);
    assertCovers(
        260_000, fit.number("estimates", "NV", "low"), fit.number("estimates", "NV", "high"));
    assertCovers(
        40, fit.number("estimates", "IV(0)", "low"), fit.number("estimates", "IV(0)", "high"));
    assertCovers(0.1, fit.number("reporting_share", "low"), fit.number("reporting_share", "high"));
    // The host-to-host number is proportional to the mosquitoes, and so is its interval.
    double perMosquito = 1.4686077919 / 150_000;
    assertEquals(
        perMosquito * fit.number("estimates", "NV", "low"),
        fit.number("r0_host_to_host_low"),
        1e-3);
    assertEquals(
        perMosquito * fit.number("estimates", "NV", "high"),
        fit.number("r0_host_to_host_high"),
        1e-3);
    assertEquals(
        Map.of("NV", fit.number("estimates", "NV", "value")), fit.offers().getFirst().values());
    assertEquals(
        Map.of("IV", fit.number("estimates", "IV(0)", "value")), fit.offers().getFirst().start());
    assertTrue(fit.warnings().isEmpty(), fit.warnings().toString());
  }

  @Test
  void theFitToSingaporesRiseAgreesWithItsGrowthRate() {
    Request rise =
        Inputs.singapore(Inputs.dengue("dengue-delay").withStart(0, 0.6))
            .with("window", "2013-W01:2013-W26");
    Result fit =
        rise.with("flow", "5.4e6*bites")
            .with("estimate", "m=0.1:20", "iH=1e-7:1e-2", "iV=1e-8:1e-2")
            .with("starts", "3")
            .run(analysis);
    double fromGrowth =
        rise.with("susceptible", "0.6").run(new RtAnalysis()).number("r_all_susceptible");
    assertCovers(fromGrowth, fit.number("r0_host_to_host_low"), fit.number("r0_host_to_host_high"));
    assertFalse(fit.warnings().toString().contains("cannot identify"));
  }

  @Test
  void whatIsLeftOpenIsAskedFor() {
    assertTrue(
        assertThrows(InputException.class, () -> example().run(analysis))
            .getMessage()
            .contains("--estimate"));
    Request estimate = example().with("estimate", "NV");
    assertTrue(
        assertThrows(InputException.class, () -> estimate.run(analysis))
            .getMessage()
            .contains("bites; and meals"));
    assertThrows(
        InputException.class,
        () -> estimate.with("flow", "bites").with("reporting", "2").run(analysis));
  }

  /** From most starts, the search ends out of step with the later epidemics, at -660.5. */
  @Test
  void severalEpidemicsAreFittedInStep() {
    Path folder = Path.of("src/test/resources/fit");
    Result result =
        Request.of(
                Values.of(
                    ModelParser.parse(
                        TextFiles.read(folder.resolve("seasonal.model")), "seasonal")))
            .withCases(folder.resolve("seasonal-counts.csv"))
            .with("flow", "inc")
            .with("estimate", "b=0.2:2", "eps=0:1", "ph=0:365", "S=1e5:1e6", "I=1:10000")
            .with("reporting", "0.001:1")
            .run(new FitAnalysis());
    assertTrue(result.number("log_likelihood") >= -447.13);
    assertEquals(2.75, result.number("r0"), 0.03);
  }

  @Test
  void monthsAreFittedByTheirOwnLengths(@TempDir Path place) throws IOException {
    StringBuilder text = new StringBuilder("month,cases");
    for (int i = 1; i <= 12; i++) {
      YearMonth month = YearMonth.of(2024, i);
      text.append('\n').append(month).append(',').append(1000 * month.lengthOfMonth());
    }
    Values steady = Values.of(ModelParser.parse("time days\nparam k = 500\nx' = k", "steady"));
    Result fit =
        Request.of(steady)
            .withCases(Files.writeString(place.resolve("months.csv"), text))
            .with("flow", "k")
            .with("estimate", "k=100:5000")
            .with("errors", "poisson")
            .run(new FitAnalysis());
    // Each count is met exactly, so the likelihood is that of Poisson counts at their means.
    double atTheMeans =
        IntStream.rangeClosed(1, 12)
            .mapToDouble(
                i -> -0.5 * Math.log(2 * Math.PI * 1000 * YearMonth.of(2024, i).lengthOfMonth()))
            .sum();
    assertEquals(atTheMeans, fit.number("log_likelihood"), 1e-3);
  }
}
