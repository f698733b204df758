package org.limen.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
  private static final String HOSTILE = "<script>alert(1)</script>";

  @TempDir Path folder;

  private record Ran(int status, String out, String err) {}

  private static Ran limen(Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(out, err, Stream.of(words).map(Object::toString).toArray(String[]::new));
    return new Ran(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  private Path scenario(String rate) throws IOException {
    Files.writeString(
        folder.resolve("own.model"),
        "title \""
            + HOSTILE
            + "\"\nparam k = 1 \""
            + HOSTILE
            + "\"\nx' = "
            + rate
            + "\nx(0) = 1\n");
    return Files.writeString(
        folder.resolve("my plan.scenario"),
        """
        title = "TEXT"
        description = "TEXT"
        model = "own.model"
        [[variant]]
        name = "TEXT"
        values = { k = 0.125 }
        [[analysis]]
        run = "simulate"
        title = "TEXT"
        to = 2
        """
            .replace("TEXT", HOSTILE));
  }

  @Test
  void isOnePageThatFetchesNothingAndKeepsTextAsText() throws IOException {
    Ran ran = limen("report", scenario("-k*x"), "--out", "-");
    assertEquals(0, ran.status(), ran.err());
    for (String part :
        List.of("<svg", "<mfrac>", "<mark>0.125</mark>", "&lt;script&gt;", "0.135")) {
      assertTrue(ran.out().contains(part), part);
    }
    assertFalse(
        Pattern.compile("<script|<link|url\\(|(src|href)=\"(?!data:|#)").matcher(ran.out()).find());
  }

  @Test
  void theFilesInItRepeatTheRunWithWhatTheCommandLineChanged() throws IOException {
    Path scenario = scenario("-k*x");
    String html = limen("report", scenario, "--set", "k=3", "--init", "x=7", "--out", "-").out();
    Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
    Matcher link = Pattern.compile("download=\"([^\"]+)\" href=\"[^,]+,([^\"]+)\"").matcher(html);
    while (link.find()) {
      Files.write(elsewhere.resolve(link.group(1)), Base64.getDecoder().decode(link.group(2)));
    }
    Ran original = limen("run", scenario, "--set", "k=3", "--init", "x=7", "--json");
    assertEquals(0, original.status());
    assertEquals(original, limen("run", elsewhere.resolve("my-plan.scenario"), "--json"));
  }

  @Test
  void aFailedAnalysisIsInTheReportAndInTheExitStatus() throws IOException {
    Path file = folder.resolve("failed.html");
    assertEquals(1, limen("report", scenario("k*x^2"), "--out", file).status());
    String verdict = Files.readString(file).split("<h2>Verdict</h2>")[1].split("</section>")[0];
    assertTrue(
        verdict.contains("<p class=\"warning\"><b>") && verdict.contains("No result. "), verdict);
  }

  @Test
  void aGalleryIndexesEveryScenarioAlsoOneThatIsMissing() throws IOException {
    Ran ran = limen("report", scenario("-k*x"), folder.resolve("gone.scenario"), "--out", "-");
    assertEquals(2, ran.status());
    for (String part :
        List.of("href=\"#scenario-2\"", "id=\"scenario-2\"", "could not be opened", "<svg")) {
      assertTrue(ran.out().contains(part), part);
    }
  }

  @Test
  void itDoesNotWriteOverTheScenario() throws IOException {
    Path scenario = scenario("-k*x");
    String before = Files.readString(scenario);
    Ran ran = limen("report", scenario, "--out", scenario);
    assertEquals(2, ran.status());
    assertTrue(ran.err().contains(".html"));
    assertEquals(before, Files.readString(scenario));
  }
}
