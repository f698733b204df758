package org.limen.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.cli.Invocation.limen;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.limen.scenario.file.Job;
import org.limen.scenario.run.CommandText;
import org.limen.scenario.run.Library;
import org.limen.scenario.run.Study;

class ScenarioRunTest {
  private static final String SCENARIO =
      """
      format = 1
      model = "models/decay.model"

      [values]
      k = 2

      [[variant]]
      name = "../Faster"
      values = { k = "2*3" }
      start = { x = 5 }

      [[analysis]]
      run = "threshold"

      [[analysis]]
      run = "simulate"
      to = 1
      output = ["k", "initial(x)"]
      log = true
      """;

  @TempDir Path folder;

  private Path scenario(String text) throws IOException {
    Path models = Files.createDirectories(folder.resolve("models"));
    Files.writeString(models.resolve("decay.model"), "param k = 1\nx' = -k*x\nx(0) = 1\n");
    return Files.writeString(folder.resolve("plan.scenario"), text);
  }

  @Test
  void aFailedAnalysisDoesNotStopTheOthers() throws IOException {
    Path out = folder.resolve("out");
    Invocation run = limen("run", scenario(SCENARIO), "--out", out);
    assertEquals(1, run.status());
    assertTrue(run.out().contains("k is 2") && run.out().contains("k is 6"), run.out());
    assertEquals(
        "t,k,initial(x)\n0,6,5\n1,6,5\n",
        Files.readString(out.resolve("2-simulate-faster-series.csv")));
    assertTrue(Files.readString(out.resolve("2-simulate-series.svg")).contains("../Faster"));
  }

  @Test
  void aCommandTakesWhatItLeavesOutFromTheScenario() throws IOException {
    assertEquals(
        "t,k,initial(x)\n0,2,7\n",
        limen("simulate", scenario(SCENARIO), "--to 0 --init x=7").quietly());
  }

  @Test
  void theCopiedCommandRepeatsAVariant() throws IOException {
    Library library = Library.standard();
    Study study = library.open(scenario(SCENARIO).toString());
    Job job = study.scenario().jobs(study.scenario().steps().get(1)).get(1);
    List<String> words =
        CommandText.arguments(
            job,
            library.analyses().find("simulate").orElseThrow(),
            study.scenario(),
            study.folder());
    assertEquals(
        "t,k,initial(x)\n0,6,5\n1,6,5\n",
        limen(words.stream().map(StringBuilder::new).toArray()).quietly());
  }

  @Test
  void faultsOfMeaningAreGivenWithTheirLines() throws IOException {
    limen("run", scenario(SCENARIO.replace("k = 2", "kk = 2")))
        .assertRefused("plan.scenario:5:1: error");
    limen("run", scenario(SCENARIO.replace("2*3", "2*q")))
        .assertRefused("plan.scenario:9:12: error");
    limen("run", scenario(SCENARIO.replace("\"threshold", "\"treshold")))
        .assertRefused(":13:1: error");
    limen("run", scenario(SCENARIO.replace("to = 1", "too = 1"))).assertRefused(":17:1: error");
    limen("run", scenario(SCENARIO.replace("log = true", "log = 3")))
        .assertRefused("true or false");
  }

  @Test
  void savedValuesMakeAScenarioThatFindsItsModel() throws IOException {
    Path saved = Files.createDirectory(folder.resolve("elsewhere")).resolve("least.scenario");
    limen("plan", scenario(SCENARIO), "--goal x<1 --by 1 --vary k=0:9 --init x=e^3 --save", saved)
        .quietly();
    String last =
        limen("simulate", saved, "--to 0 --output k").quietly().lines().toList().getLast();
    assertEquals(3, Double.parseDouble(last.substring("0,".length())), 1e-3);
  }

  @Test
  void aMissingModelNamesItsBundle() throws IOException {
    limen("run", scenario("model = \"rare\"\nbundle = \"org.example.rare\"\n"))
        .assertRefused("org.example.rare");
  }
}
