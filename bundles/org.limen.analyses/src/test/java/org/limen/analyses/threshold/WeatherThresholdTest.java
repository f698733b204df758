package org.limen.analyses.threshold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.limen.ensemble.output.Evaluation;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.Outputs;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Request;
import org.limen.scenario.Result;
import org.limen.threshold.season.Standstill;

/** Thresholds under a typical year, and under a record. */
class WeatherThresholdTest {
  private static final String EQUATIONS =
      """
      time days
      start 2021-01-01
      param u = 0 in [0, 1]
      a = 2.02e-4*temp*(temp - 13.35)*sqrt(40.08 - temp)
      x' = 1.5*a*z*(1 - x) - x/6
      z' = 0.5*(1 - u)*a*x*(1 - z) - 0.1*z
      infected x, z
      control u
      input temp from "weather.csv" column "temp"
      """;
  private static final int[] TEMPERATURES = {18, 22, 29, 31, 26, 20};

  @TempDir Path folder;

  /** With a row every 60 days. */
  private Values model(int rows, String ending) throws IOException {
    Files.writeString(
        folder.resolve("weather.csv"),
        IntStream.range(0, rows)
            .mapToObj(k -> 60 * k + "," + TEMPERATURES[k % TEMPERATURES.length])
            .collect(Collectors.joining("\n", "t,temp\n", "\n")));
    return Values.of(
        ModelParser.check(EQUATIONS.strip() + ending, "test", folder.resolve("test.model"))
            .model()
            .orElseThrow());
  }

  private static double r0Now(double temp) {
    return 2.02e-4 * temp * (temp - 13.35) * Math.sqrt(40.08 - temp) * Math.sqrt(45);
  }

  private static double temperature(double time) {
    int row = (int) (time / 60);
    return TEMPERATURES[row % 6]
        + (time / 60 - row) * (TEMPERATURES[(row + 1) % 6] - TEMPERATURES[row % 6]);
  }

  @ParameterizedTest
  @CsvSource({"6, ' repeats 360'", "7, ''", "19, ''"})
  void aRecordOfLikeYearsIsTheirTypicalYear(int rows, String repeats) throws IOException {
    Result result = Request.of(model(rows, repeats)).run(new ThresholdAnalysis());
    assertEquals(1.4161063935, result.number("r0"), 1e-8);
    assertEquals(1 - 1 / Math.pow(1.4161063935, 2), result.number("controls", "u", "0"), 1e-8);
    assertEquals(repeats.isEmpty(), result.finding("record").isPresent());
    assertEquals(1, r0Now(temperature(result.number("season", "0", "from"))), 1e-6);
    assertEquals(1, r0Now(temperature(result.number("season", "0", "to"))), 1e-6);
    Result halved =
        Request.of(model(rows, repeats + "\nevery 60: z = z/2"))
            .with("no-advice", "true")
            .run(new ThresholdAnalysis());
    assertEquals(1.3454547652, halved.number("r0"), 1e-8);
  }

  @Test
  void r0NowFollowsTheTime() throws IOException {
    Values values = model(6, " repeats 360");
    List<OutputFormula> formulas =
        Stream.of("r0_now()", "initial(r0_now())", "peak(r0_now())", "first(r0_now() > 1)")
            .map(text -> OutputFormula.parse(text, values.model()))
            .toList();
    Evaluation found =
        Outputs.of(values.model(), formulas)
            .evaluator(Horizon.until(200))
            .evaluate(values, Progress.NONE);
    assertEquals(r0Now(temperature(200)), found.require(0), 1e-9);
    assertEquals(r0Now(18), found.require(1), 1e-9);
    assertEquals(r0Now(31), found.require(2), 1e-6);
    assertEquals(1, r0Now(temperature(found.require(3))), 1e-4);
  }

  @Test
  void r0NowIsNotMadeUpPastTheData() throws IOException {
    Standstill still = new Standstill(model(7, ""), Progress.NONE);
    assertEquals(r0Now(18), still.r0(360), 1e-12);
    assertThrows(InputException.class, () -> still.r0(361));
  }
}
