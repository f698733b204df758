package org.limen.analyses.surveillance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.limen.model.AnalysisException;
import org.limen.scenario.Data;
import org.limen.scenario.Request;
import org.limen.scenario.Result;
import org.limen.scenario.Table;

class ForecastAnalysisTest {
  private final ForecastAnalysis analysis = new ForecastAnalysis();

  @TempDir private Path folder;

  /** Seasonal counts with a wandering level. */
  private static double[] seasonal(int weeks, long seed) {
    Random random = new Random(seed);
    double[] counts = new double[weeks];
    double drift = 0;
    for (int t = 0; t < weeks; t++) {
      drift = 0.95 * drift + random.nextGaussian(0, 0.08);
      double mean = 200 * Math.exp(Math.sin(2 * Math.PI * t / 52.18) + drift);
      counts[t] = Math.rint(random.nextGaussian(mean, Math.sqrt(mean)));
    }
    return counts;
  }

  private static List<List<Data>> rows(Result result, String id) {
    Table table =
        result.tables().stream().filter(one -> one.id().equals(id)).findFirst().orElseThrow();
    return result.rows(table).stream()
        .map(row -> IntStream.range(0, table.columns().size()).mapToObj(row::cell).toList())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "singapore-cases-climate.csv, 2008-12-28:2023-10-29, 33.10, 38.22",
    "sao-paulo-cases-climate.csv, 2014-12-28:2022-10-30, 139.88, 187.50"
  })
  void beatsASeasonalRegression(String name, String span, double regression, double flat) {
    Result result =
        Request.EMPTY
            .withCases(Inputs.published("weather/" + name))
            .with("backtest", span)
            .run(analysis);
    assertTrue(result.number("wis") < 0.95 * regression, "" + result.number("wis"));
    assertEquals(flat, result.number("baseline_wis"), 0.005);
    assertEquals(0.9, result.number("coverage_90"), 0.05);
  }

  @Test
  void nothingAfterTheAsOfDateIsRead() throws IOException {
    double[] counts = seasonal(160, 1);
    Result cut = Inputs.weekly(folder, Arrays.copyOf(counts, 120)).run(analysis);
    String asOf = LocalDate.of(2023, 1, 1).plusWeeks(119).toString();
    Result tested = Inputs.weekly(folder, counts).with("backtest", asOf + ":" + asOf).run(analysis);
    Arrays.fill(counts, 120, 160, 1e7);
    Result limited = Inputs.weekly(folder, counts).with("as-of", asOf).run(analysis);
    assertEquals(rows(cut, "forecast"), rows(limited, "forecast"));
    assertEquals(cut.values(), limited.values());
    assertEquals(
        rows(cut, "forecast").stream().map(row -> row.subList(1, 10)).toList(),
        rows(tested, "backtest").stream().map(row -> row.subList(4, 13)).toList());
  }

  @Test
  void intervalsAndAlertsAreCalibratedOnMadeUpCounts() throws IOException {
    Result tested =
        Inputs.weekly(folder, seasonal(500, 2)).with("backtest", "2026-W01:").run(analysis);
    assertEquals(0.9, tested.number("coverage_90"), 0.05);
    assertTrue(tested.number("wis") < 0.6 * tested.number("baseline_wis"));
    Request request = Inputs.weekly(folder, seasonal(200, 3)).with("ahead", "1");
    double upperQuartile = rows(request.run(analysis), "forecast").getFirst().get(6).number();
    assertEquals(
        0.25, request.with("alert", "" + upperQuartile).run(analysis).number("alert_chance"), 0.02);
  }

  @Test
  void incompleteWeeksDoNotDragTheForecastDown() throws IOException {
    double[] counts = seasonal(200, 4);
    List<List<Data>> before =
        rows(
            Inputs.weekly(folder, Arrays.copyOf(counts, 198)).with("ahead", "10").run(analysis),
            "forecast");
    counts[198] = Math.rint(0.6 * counts[198]);
    counts[199] = Math.rint(0.1 * counts[199]);
    Result guessed = Inputs.weekly(folder, counts).run(analysis);
    assertTrue(guessed.warns("incomplete"));
    assertEquals(before.subList(2, 10), rows(guessed, "forecast"));
    counts[199] *= 4;
    assertTrue(Inputs.weekly(folder, counts).run(analysis).warns("maybe-incomplete"));
    assertEquals(
        before.subList(2, 10),
        rows(Inputs.weekly(folder, counts).with("incomplete", "2").run(analysis), "forecast"));
  }

  @Test
  void oddSeriesGetOrderedQuantilesOrAReason() throws IOException {
    Random random = new Random(5);
    for (int run = 0; run < 30; run++) {
      double top = Math.pow(10, run % 7);
      double[] counts =
          random
              .doubles(random.nextInt(8, 60))
              .map(u -> u < 0.4 ? 0 : Math.floor(top * u * u))
              .toArray();
      for (List<Data> row :
          rows(Inputs.weekly(folder, counts).with("cumulative", "no").run(analysis), "forecast")) {
        double[] quantiles = row.stream().skip(1).mapToDouble(Data::number).toArray();
        assertArrayEquals(Arrays.stream(quantiles).sorted().toArray(), quantiles);
        assertTrue(quantiles[0] >= 0 && quantiles[8] < 100 * top, row.toString());
      }
    }
    assertThrows(AnalysisException.class, () -> Inputs.weekly(folder, 1, 5, 2).run(analysis));
  }

  @Test
  void everyPlaceByMonthInTheHubsFormat() throws IOException {
    StringBuilder text = new StringBuilder("month,place,cases");
    for (int month = 0; month < 48; month++) {
      text.append(
          "\n%s,Wet,%d"
              .formatted(YearMonth.of(2020, 1).plusMonths(month), 100 + 90 * (month % 12 / 6)));
      text.append(
          month < 47
              ? "\n%s,Dry,%d".formatted(YearMonth.of(2020, 1).plusMonths(month), month % 3)
              : "");
    }
    Result result =
        Request.EMPTY
            .withCases(Files.writeString(folder.resolve("m.csv"), text))
            .with("by", "place")
            .run(analysis);
    List<List<Data>> hub = rows(result, "hub");
    assertEquals(2 * 3 * 23, hub.size());
    assertEquals(
        List.of(
            Data.of("2023-12-31"),
            Data.of("month inc case"),
            Data.of(3),
            Data.of("2024-03-31"),
            Data.of("Dry")),
        hub.getLast().subList(0, 5));
  }

  @Test
  void daysAreAddedUpIntoWeeks() {
    Result result =
        Request.EMPTY
            .withCases(Inputs.published("surveillance/zika-girardot-2015.csv"))
            .run(analysis);
    assertEquals(Data.of("2016-01-24"), rows(result, "forecast").getFirst().getFirst());
    assertTrue(result.warns("part-period") && result.warns("skill-unknown"));
  }
}
