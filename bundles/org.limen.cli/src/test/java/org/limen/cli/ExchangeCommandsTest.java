package org.limen.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.cli.Invocation.limen;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExchangeCommandsTest {

  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void writeModel() throws IOException {
    model =
        Files.writeString(
            folder.resolve("sis.model"),
            "param b = 0.5, g = 0.25\nS' = g*I - b*S*I\nI' = b*S*I - g*I\nS(0) = 1");
  }

  @Test
  void anExportedModelGivesR0AsSbmlAndOnceImported() {
    Path sbml = folder.resolve("sis.xml");
    Path kept = folder.resolve("kept.model");
    assertEquals("", limen("export", model, "--set b=0.75 --out", sbml).quietly());
    assertEquals("", limen("import", sbml, "--infected I --out", kept).quietly());
    assertTrue(limen("threshold", sbml, "--infected I").quietly().contains("R0 is 3."));
    limen("import", sbml, "--infected b").assertRefused("\"b\"");
    limen("import", model).assertRefused("is a model already");
    assertTrue(limen("threshold", kept).quietly().contains("R0 is 3."));
  }

  @Test
  void aScriptTakesTheScenariosRunAndVariant() throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve("plan.scenario"),
            """
            format = 1
            model = "sis.model"
            values = { g = 0.1 }
            variant = [{ name = "Nets", values = { b = 0.2 } }]
            analysis = [{ run = "simulate", to = 40, step = 2 }]
            """);
    String script = limen("export", scenario, "--format r --variant Nets --step 5").quietly();
    assertTrue(script.contains("b <- 0.2\ng <- 0.1\n"), script);
    assertTrue(script.contains("end_time <- 40\ntime_step <- 5\n"), script);
    limen("export", scenario, "--format r --variant Net").assertRefused("Did you mean \"Nets\"?");
  }

  @Test
  void latexGivesR0AsAFormula() {
    String document = limen("export", model, "--infected I --format latex").quietly();
    assertTrue(document.contains("\\frac{dI}{dt} &= b\\,S\\,I - g\\,I"), document);
    assertTrue(
        document.contains("R_0 &= \\frac{b\\,S^{*}}{g}") && document.contains("which is $2$"),
        document);
  }

  @Test
  void refusesBadInputAndLosesNothing() throws IOException {
    String before = Files.readString(model);
    limen("export", model).assertRefused("Give --format");
    limen("export", model, "--format pyhton").assertRefused("Did you mean \"python\"?");
    limen("export", model, "--format r --to -1").assertRefused("-1");
    limen("export", model, "--format r --out", model)
        .assertRefused("is the file that is being read");
    limen("import", model, "--out", model).assertRefused("is the file that is being read");
    limen("import", folder.resolve("absent.xml")).assertRefused("no such file");
    assertEquals(before, Files.readString(model));
  }
}
