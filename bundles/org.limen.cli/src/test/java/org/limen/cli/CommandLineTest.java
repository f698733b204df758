package org.limen.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.cli.Invocation.limen;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.limen.scenario.Analysis;
import org.limen.scenario.Setting;
import org.limen.scenario.run.Library;

class CommandLineTest {
  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void writeModel() throws IOException {
    model = Files.writeString(folder.resolve("a line.model"), "param μ = 1, b = 2*μ\nx' = b\n");
  }

  @Test
  void overridesAreFormulasThatOthersFollow() {
    String out =
        limen("simulate", model, "--to 1 --output b,initial(x) --set µ=max(1,3) --init x(0)=b/4")
            .quietly();
    assertEquals("t,b,initial(x)\n0,6,1.5\n1,6,1.5\n", out);
  }

  @Test
  void theLocaleChangesNothing() {
    String expected =
        limen("sensitivity", model, "--vary μ=0.5:1 --output x --method PRCC -n 20").quietly();
    Locale before = Locale.getDefault();
    try {
      for (Locale locale : List.of(Locale.GERMANY, Locale.of("tr"))) {
        Locale.setDefault(locale);
        assertEquals(
            expected,
            limen("sensitivity", model, "--vary μ=0.5:1 --output x --method PRCC -n 20").quietly());
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void badInputSaysWhatToDo() {
    limen("simulat").assertRefused("Did you mean simulate?");
    limen("simulate").assertRefused("MODEL");
    limen("simulate dengue-cullin").assertRefused("dengue-culling");
    limen("simulate", folder.resolve("none.model")).assertRefused("none.model");
    limen("simulate", model, "--too 3").assertRefused("Did you mean --to?");
    limen("simulate", model, "--to abc --json").assertRefused("--to abc");
    limen("simulate", model, "--to=").assertRefused("empty value");
    limen("simulate", model, "--set b=0,5").assertRefused("decimal point");
    limen("simulate", model, "--set x=1").assertRefused("--init");
    limen("simulate", model, "--set b=μ,μ=b").assertRefused("defined by itself");
    limen("simulate", model, "--plot a.jpg").assertRefused(".svg or .png");
    limen("simulate", model, "--table rows").assertRefused("The tables are series");
    limen("sweep", model, "--vary b=0:1 --vary b=1:2").assertRefused("twice");
  }

  @Test
  void aFailureKeepsItsRowsAndItsJsonIsWhole() throws IOException {
    Files.writeString(model, "x' = x^2\nx(0) = 1");
    Invocation csv = limen("simulate", model, "--to 2 --step 0.4");
    assertEquals(1, csv.status());
    assertEquals(4, csv.out().lines().count());
    assertTrue(csv.err().startsWith("error: ") && !csv.err().contains("Exception"), csv.err());
    String json = limen("simulate", model, "--to 2 --json").out();
    assertTrue(json.contains("\"error\": ") && json.endsWith("}\n"), json);
  }

  @Test
  void anImpossiblePeriodOrDelayIsBadInput() throws IOException {
    Files.writeString(model, "param T = 1, tau = 1\nx' = -x(t - tau)\nevery T: x = x + 1");
    assertEquals(2, limen("simulate", model, "--to 2 --set T=0").status());
    assertEquals(2, limen("simulate", model, "--to 2 --set tau=-1").status());
  }

  @Test
  void aScenarioIsNeverWrittenOverByWhatReadsIt() throws IOException {
    Files.writeString(model, "param b = 0.3\nI' = b*I*(1 - I) - 0.2*I\nI(0) = 0.1");
    String text =
        "format = 1\nmodel = \""
            + model.getFileName()
            + "\"\ninfected = [\"I\"]\n[[analysis]]\nrun = \"simulate\"\noutput = \"r0()\"\n";
    Path scenario = Files.writeString(model.resolveSibling("own.scenario"), text);
    assertEquals(0, limen("check", scenario).status());
    assertEquals(2, limen("export", scenario, "--format r --out", scenario).status());
    assertEquals(
        2, limen("plan", scenario, "--goal r0()<1 --vary b=0:1 --save", scenario).status());
    assertEquals(text, Files.readString(scenario));
  }

  @Test
  void aNullHasItsReasonUnderNotes() {
    String json = limen("sensitivity", model, "--vary b=0:1 --output 3 -n 9 --json").quietly();
    assertTrue(json.contains("\"b\": null") && json.contains("\"prcc.b\": \"Undefined"), json);
  }

  @Test
  void aHeadingCannotBecomeASpreadsheetFormula() {
    assertEquals(
        "t,'-b,\"min(b,1)\"\n0,-2,1\n",
        limen("simulate", model, "--to 0 --output -b --output min(b,1)").quietly());
  }

  @Test
  void checkListsEveryErrorWithItsPlace() throws IOException {
    Files.writeString(model, "param gamma = 1\nx' = -gama*x\ny' = z\n");
    Invocation checked = limen("check", model, "--json");
    assertEquals(2, checked.status());
    assertTrue(checked.err().contains(":2:7: error") && checked.err().contains(":3:6: error"));
    assertTrue(checked.out().contains("\"ok\": false"));
  }

  @Test
  void aPlotIsWritten() throws IOException {
    limen("simulate", model, "--plot", folder.resolve("x.svg")).quietly();
    assertTrue(Files.readString(folder.resolve("x.svg")).contains("Time series"));
  }

  @Test
  void aClosedPipeEndsQuietlyAndAFullDiskDoesNot() {
    for (String reason : List.of("Broken pipe", "No space left on device")) {
      OutputStream failing =
          new OutputStream() {
            @Override
            public void write(int b) throws IOException {
              throw new IOException(reason);
            }
          };
      ByteArrayOutputStream err = new ByteArrayOutputStream();
      int status = Main.run(failing, err, "simulate", model.toString(), "--to", "5e7");
      assertEquals(reason.contains("pipe") ? 0 : 1, status);
      assertEquals(reason.contains("pipe"), err.size() == 0);
    }
  }

  @Test
  void progressShowsOnlyForLongWorkOnATerminal() {
    for (boolean watched : new boolean[] {true, false}) {
      StringWriter err = new StringWriter();
      AtomicLong clock = new AtomicLong();
      ProgressLine line = new ProgressLine(new PrintWriter(err), () -> watched, clock::get);
      line.report(0.1);
      assertEquals("", err.toString());
      clock.set(3_000_000_000L);
      line.report(0.25);
      assertEquals(watched, err.toString().endsWith("25%, about 9 s left"));
    }
  }

  @Test
  void everyCommandHasHelpAndEveryExampleUsesItsOptions() {
    String overview = limen("--help").quietly();
    for (String name : Commands.BUILT_IN) {
      assertTrue(limen(name, "--help").quietly().startsWith("Usage: limen " + name));
    }
    for (Analysis analysis : Library.standard().analyses().all()) {
      assertTrue(overview.contains("  " + analysis.id() + " "));
      String help = limen("help", analysis.id()).quietly();
      assertFalse(help.contains("%%"), analysis.id());
      String options = help.substring(0, help.indexOf("Examples:"));
      for (String word : String.join(" ", analysis.examples()).split(" ")) {
        assertTrue(!word.startsWith("--") || options.contains(word), analysis.id() + " " + word);
      }
      for (Setting<?> setting : analysis.settings()) {
        // A scenario file keeps these keys for itself.
        assertFalse(List.of("run", "title", "enabled", "variants").contains(setting.name()));
      }
    }
  }
}
