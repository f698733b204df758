package org.limen.analyses.chance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.structure.Structure;
import org.limen.scenario.Request;
import org.limen.scenario.Result;
import org.limen.scenario.Row;
import org.limen.scenario.run.Library;

/**
 * The Discrete Stochastic Model Test Suite, by its own rule, under which a right simulator misses a
 * point or two by chance. Where the default method leaps, the exact one is tried too.
 */
class DsmtsTest {
  private static final Path SUITE = Path.of(System.getProperty("limen.shared"), "data", "dsmts");
  private static final int RUNS = 10_000;
  private static final int MOST_MISSES = 2;

  /** Nearly all its runs die out, and the rule for variances holds only for near-normal counts. */
  private static final String HEAVY_TAILED = "00003";

  @TestFactory
  Stream<DynamicTest> everyCase() throws IOException {
    assumeTrue(Files.isDirectory(SUITE), "The public data are absent");
    return Files.readAllLines(SUITE.resolve("index.csv")).stream()
        .skip(1)
        .map(line -> line.substring(0, line.indexOf(',')))
        .map(name -> DynamicTest.dynamicTest(name, () -> check(name, "auto")));
  }

  private static void check(String name, String method) throws IOException {
    Path folder = SUITE.resolve(name);
    Model model =
        Library.standard()
            .open(folder.resolve(name + "-sbml-l3v2.xml").toString())
            .model()
            .orElseThrow();
    List<String[]> table =
        Files.readAllLines(folder.resolve(name + "-results.csv")).stream()
            .filter(line -> !line.isBlank())
            .map(line -> line.split(","))
            .toList();
    List<String> columns = Stream.of(table.getFirst()).map(String::strip).toList();
    List<String> species =
        columns.stream()
            .filter(each -> each.endsWith("-mean"))
            .map(each -> each.replace("-mean", ""))
            .toList();
    Result result =
        Request.of(Values.of(model))
            .with("to", "50")
            .with("n", "" + RUNS)
            .with("method", method)
            .with(
                "output", species.stream().map(each -> amount(each, model)).toArray(String[]::new))
            .run(new Stochastic());
    List<Row> rows = result.rows(result.primaryTable().orElseThrow());
    for (int k = 0; k < species.size(); k++) {
      List<String> misses = new ArrayList<>();
      for (int t = 0; t <= 50; t++) {
        double mean =
            Double.parseDouble(table.get(t + 1)[columns.indexOf(species.get(k) + "-mean")]);
        double sd = Double.parseDouble(table.get(t + 1)[columns.indexOf(species.get(k) + "-sd")]);
        double z = Math.sqrt(RUNS) * (rows.get(t).number(1 + 5 * k) - mean) / sd;
        double y = Math.sqrt(RUNS / 2.0) * (Math.pow(rows.get(t).number(2 + 5 * k) / sd, 2) - 1);
        if (sd == 0) {
          assertEquals(mean, rows.get(t).number(1 + 5 * k), 1e-9);
        } else if (!(Math.abs(z) < 3
            && Math.abs(y) < 5 * (name.equals(HEAVY_TAILED) ? spreadOfVariance(t) : 1))) {
          misses.add("t = " + t + ": " + z + ", " + y);
        }
      }
      assertTrue(misses.size() <= MOST_MISSES, method + " " + species.get(k) + " " + misses);
    }
    if (result.number("events_leapt") > 0) {
      check(name, "exact");
    }
  }

  /** The suite gives amounts, where the model may have concentrations. */
  private static String amount(String species, Model model) {
    boolean diluted =
        model.findState(species).stream()
            .anyMatch(state -> Structure.of(model).population(state).isPresent());
    return diluted ? species + "*Cell" : species;
  }

  /**
   * The true standard deviation of the suite's statistic in that case, which the rule takes to be
   * 1. Each of 100 lines of births at rate 1 and deaths at 1.1 is extinct, or else geometric in
   * size.
   */
  private static double spreadOfVariance(double t) {
    double mean = Math.exp(-0.1 * t);
    double ratio = (mean - 1) / (mean - 1.1);
    double extinct = 1.1 * ratio;
    double[] central = new double[5];
    for (int size = 0; size < 2000; size++) {
      double chance = size == 0 ? extinct : (1 - extinct) * (1 - ratio) * Math.pow(ratio, size - 1);
      central[2] += chance * Math.pow(size - mean, 2);
      central[4] += chance * Math.pow(size - mean, 4);
    }
    return Math.sqrt(1 + (central[4] / (central[2] * central[2]) - 3) / 100 / 2);
  }
}
