package org.limen.analyses.chance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.limen.analyses.Fixtures;
import org.limen.ensemble.ShardMerge;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Request;
import org.limen.scenario.Result;
import org.limen.scenario.Row;
import org.limen.scenario.Table;
import org.limen.scenario.print.Csv;
import org.limen.scenario.run.Library;

class ChanceAnalysesTest {
  private static final String SIR =
      "S' = -0.3*S*I/400\nI' = 0.3*S*I/400 - 0.1*I\nS(0) = 398\nI(0) = 2\ninfected I\n";

  private static Request request(String text) {
    return Request.of(Values.of(ModelParser.parse(text, "test")));
  }

  private static Result run(String analysis, Request request) {
    return request.run(Library.standard().analyses().find(analysis).orElseThrow());
  }

  private static String csv(Result result, String id) {
    Table table =
        result.tables().stream().filter(each -> each.id().equals(id)).findFirst().orElseThrow();
    return Csv.table(table.columns(), result.rows(table));
  }

  @ParameterizedTest
  @CsvSource({
    "0.72, 0, 0.93584409, 0.59280743",
    "0.72, 3, 0.93497106, 0.71276001",
    "0, 0, 0.45636266, 0.0637828"
  })
  void dengueUnderSpraying(double phi, String at, double person, double mosquito) {
    Result result =
        Request.of(Fixtures.shipped("dengue", "dengue-culling").withParameter("phi", phi))
            .with("at", at)
            .run(new Outbreak());
    assertEquals(person, result.number("extinction", "Ih"), 1e-7);
    assertEquals(mosquito, result.number("extinction", "Im"), 1e-7);
    assertEquals(
        1 - Math.pow(person, 20) * Math.pow(mosquito, 10), result.number("outbreak_chance"), 1e-7);
    assertTrue(result.warns("not-rare"));
  }

  @Test
  void todaysImmunityCountsOnlyWhenAskedFor() {
    Request request =
        request(
            "S' = 1e-3 - 0.4*S*I/1e6 - 1e-9*S\nI' = 0.4*S*I/1e6 - 0.1*I\nS(0) = 5e5\nI(0) = 1\ninfected I");
    Result settled = request.run(new Outbreak());
    assertEquals(0.25, settled.number("extinction", "I"), 1e-7);
    assertTrue(settled.finding("settled-background").isPresent());
    assertEquals(
        0.5, request.with("into", "start").run(new Outbreak()).number("extinction", "I"), 1e-6);
  }

  @Test
  void sharesNeedTheirPopulations() {
    Request shares =
        request(
            "x' = 0.3*z*(1 - x) - 0.1*x\nz' = 0.2*x*(1 - z) - 0.1*z\nx(0) = 0.001\ninfected x, z");
    assertTrue(
        assertThrows(InputException.class, () -> shares.run(new Outbreak()))
            .getMessage()
            .contains("--population"));
    // A person infects 6 mosquitoes, and each of those 1 person.
    assertEquals(
        2 / 7.0,
        shares.with("population", "x=1000,z=3000").run(new Outbreak()).number("extinction", "x"),
        1e-7);
  }

  @Test
  void doubtfulEventsAreNamedUntilTheyAreDeclared() {
    Result guessed =
        request("N' = N*(2 - N/50)*(N - 1)/50\nN(0) = 20")
            .with("n", "5")
            .with("to", "1")
            .run(new Stochastic());
    assertTrue(guessed.warns("doubtful-events"));
    Result declared =
        request("N -> 2*N: N\nN ->: N^2/50\nN(0) = 20")
            .with("n", "5")
            .with("to", "1")
            .run(new Stochastic());
    assertEquals(List.of(), declared.warnings());
    assertEquals(
        "Event,Rate,How it was read\n'-> N,N,as written\nN ->,N^2/50,as written\n",
        csv(declared, "events"));
  }

  @Test
  void earlyExtinctionsAreThoseOfTheBranchingProcess() {
    Result result =
        request(SIR.replace("400", "1e6").replace("398", "1e6"))
            .with("n", "3000")
            .with("to", "40")
            .with("step", "40")
            .run(new Stochastic());
    assertEquals(1 / 9.0, result.number("eliminated"), 4 * result.number("eliminated_se"));
    assertEquals(
        1e6 - result.number("final", "S", "mean"), result.number("final_size", "mean"), 1e-6);
  }

  @Test
  void threadsAndShardsGiveTheSameBytes(@TempDir Path folder) throws IOException {
    Request request =
        request(SIR)
            .with("n", "101")
            .with("to", "90")
            .with("step", "9")
            .with("output", "I, S/400, integral(I)");
    Result whole = request.with("threads", "1").run(new Stochastic());
    assertEquals(
        csv(whole, "series"), csv(request.with("threads", "3").run(new Stochastic()), "series"));
    for (String table : List.of("series", "runs")) {
      List<Path> files = new ArrayList<>();
      for (int shard = 3; shard > 0; shard--) {
        files.add(
            Files.writeString(
                folder.resolve(table + shard + ".csv"),
                csv(request.with("shard", shard + "/3").run(new Stochastic()), table)));
      }
      StringBuilder merged = new StringBuilder();
      ShardMerge.merge(
          files,
          number -> Csv.table(List.of("x"), List.of(Row.of(number))).substring(2).strip(),
          line -> merged.append(line).append('\n'),
          Progress.NONE);
      assertEquals(csv(whole, table), merged.toString());
    }
  }

  @Test
  void aPlanKeepsTheRiskUnderALevel() {
    Request request = request("param u = 0\nI' = 0.3*(1 - u)*I - 0.1*I\nI(0) = 1\ninfected I");
    Result plan =
        run("plan", request.with("goal", "outbreak_chance() < 0.05").with("vary", "u=0:1"));
    assertEquals(1 - 1 / (3 * 0.95), plan.offers().getFirst().values().get("u"), 1e-3);
  }

  /** Each of the 20 escapes n culls with a chance of 0.5^n, so 7 leave none in 85% and 8 in 92%. */
  @Test
  void aPlanFindsTheFewestPulsesThatEliminate() {
    Request request =
        request("param n = 1\nI' = -1e-9*I\nI(0) = 20\nevery 1 times n: I = 0.5*I\ninfected I");
    Result plan =
        run(
            "plan",
            request
                .with("goal", "elimination_chance() >= 0.9")
                .with("at", "20")
                .with("vary", "n=1:15"));
    assertEquals(8, plan.offers().getFirst().values().get("n"));
    assertTrue(
        plan.warnings().stream().anyMatch(text -> text.contains("standard error")),
        plan.warnings().toString());
  }

  @Test
  void uncertaintyCanUseTheRuns() {
    Request request =
        request("param a = 1\nX' = a")
            .with("vary", "a=1:3")
            .with("n", "8")
            .with("to", "10")
            .with("output", "expected(X) - 10*a");
    Result result = run("uncertainty", request);
    Table runs =
        result.tables().stream()
            .filter(table -> table.id().equals("runs"))
            .findFirst()
            .orElseThrow();
    assertEquals(8, result.rows(runs).size());
    result.rows(runs).forEach(row -> assertEquals(0, row.number(1), 4 * Math.sqrt(30.0 / 1000)));
  }
}
