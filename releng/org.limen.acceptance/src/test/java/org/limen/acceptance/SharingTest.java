package org.limen.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.limen.acceptance.Product.Outcome;

/** Bundles travel from one user's folder to another's commands. */
class SharingTest {
  private static final String ANALYSIS =
      """
      package count;

      import java.util.List;
      import org.limen.model.Progress;
      import org.limen.scenario.*;

      public class Count implements AnalysisProvider, Analysis {
        public List<Analysis> analyses() { return List.of(this); }
        public String id() { return "count"; }
        public String title() { return "Count"; }
        public String help() { return "Count the states."; }
        public List<String> examples() { return List.of(); }
        public List<Setting<?>> settings() { return List.of(); }
        public void run(Request request, Sink sink, Progress progress) {
          sink.finding(Finding.detail("States: " + request.model().states().size()));
        }
      }
      """;

  private Product product;

  @BeforeEach
  void saveAModel(@TempDir Path scratch) throws IOException {
    product = new Product(scratch);
    product.write("mine/fading.model", "param k = 1\nx' = -k*x\nx(0) = 8\n");
  }

  @Test
  void anInstalledExampleRunsWithoutItsSources() throws Exception {
    product.write(
        "mine/cases/halving.scenario",
        "format = 1\nmodel = \"../fading.model\"\n[values]\nk = \"ln(2)\"\n");
    expect(
        0, "Installed mine", "./limen bundle mine && rm -r mine && ./limen install mine-1.0.0.jar");
    Outcome rows = product.run("./limen simulate halving --to 3 | tail -n 1 | cut -d, -f2");
    assertEquals(1, Double.parseDouble(rows.out()), 1e-7);
    expect(2, "halving", "./limen uninstall mine >/dev/null && ./limen simulate halving --to 3");
  }

  @Test
  void aScenarioThatWouldNotWorkElsewhereIsNotPacked() throws Exception {
    product.write("outside.model", "y' = 1\n");
    refusedScenario("model = \"../outside.model\"", "would not travel");
    refusedScenario("model = \"fading\"\ncases = \"cases.csv\"", "is missing");
    refusedScenario("model = \"unheard-of\"", "neither in this bundle nor installed");
    refusedScenario("model = \"fading\"\n[values]\nq = 1", "a.scenario:4");
  }

  @Test
  void aBundleAddsAnAnalysisOnlyWithConsent() throws Exception {
    product.write("Count.java", ANALYSIS);
    product.write("code/META-INF/services/org.limen.scenario.AnalysisProvider", "count.Count\n");
    product.write("manifest", "Bundle-SymbolicName: count\nLimen-Models: models\n");
    String tools = "'" + System.getProperty("java.home") + "'/bin/";
    expect(
        0,
        "",
        tools
            + "javac --release 21 -proc:none -cp '"
            + Product.home()
            + "/plugins/*' -d code Count.java && "
            + tools
            + "jar -cfm count.jar manifest -C code .");
    expect(2, "--allow-code", "./limen install count.jar");
    expect(2, "no command", "./limen count mine/fading.model");
    expect(
        0,
        "States: 1",
        "./limen install count.jar --allow-code && ./limen count mine/fading.model");
  }

  @Test
  void theExtraModelsInstallFromTheRepositorysJar() throws Exception {
    expect(
        0,
        "  model    ",
        "./limen install \"$CHECKOUT\"/releng/org.limen.repository/target/repository/plugins/*.jar");
  }

  private void refusedScenario(String body, String reason) throws Exception {
    product.write("mine/a.scenario", "format = 1\n" + body + "\n");
    expect(2, reason, "./limen bundle mine");
  }

  private void expect(int status, String text, String line) throws Exception {
    Outcome outcome = product.run(line);
    assertEquals(status, outcome.status(), outcome.err());
    assertTrue((status == 0 ? outcome.out() : outcome.err()).contains(text), outcome.toString());
  }
}
