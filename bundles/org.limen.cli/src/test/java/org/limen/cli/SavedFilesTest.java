package org.limen.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.cli.Invocation.limen;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No command loses what a file held. */
class SavedFilesTest {
  private static final String PLAN = "--goal x<1 --by 1 --vary k=0:9 --init x=e^3 --save";

  @TempDir Path folder;
  private Path model;
  private Path scenario;

  @BeforeEach
  void writeInputs() throws IOException {
    model = write("work/decay.model", "param k = 1\nx' = -k*x\nx(0) = 1\n");
    write("counts.csv", "date,cases\n2024-01-01,3\n2024-01-08,5\n");
    scenario = write("work/city.scenario", "model = \"decay.model\"\ncases = \"../counts.csv\"\n");
  }

  @Test
  void everyEarlierTextIsKeptOnce() throws IOException {
    Path script = write("run.py", "by hand");
    Invocation first = limen("export", model, "-o", script);
    assertTrue(first.err().contains("is kept as " + script + ".bak"), first.err());
    limen("export", model, "-o", script).quietly();
    limen("export", model, "--set k=2 -o", script);
    assertEquals("by hand", Files.readString(folder.resolve("run.py.bak")));
    assertTrue(Files.readString(folder.resolve("run.py.2.bak")).contains("k = 1"));
  }

  @Test
  void saveImportAndReportKeepHandMadeFiles() throws IOException {
    Path sbml = folder.resolve("decay.xml");
    limen("export", model, "-o", sbml).quietly();
    limen("import", sbml, "-o", write("mine.model", "mine"));
    limen("plan", model, PLAN, write("mine.scenario", "mine"));
    limen("report", model, "-o", write("mine.html", "mine"));
    for (String name : List.of("mine.model", "mine.scenario", "mine.html")) {
      assertEquals("mine", Files.readString(folder.resolve(name + ".bak")));
      assertNotEquals("mine", Files.readString(folder.resolve(name)));
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void inputsAreRefusedByAnyNameBeforeTheWork() throws IOException {
    Path counts = folder.resolve("counts.csv");
    String before = Files.readString(counts);
    String refusal = "is the file that is being read";
    limen("export", scenario, "--format r -o", counts).assertRefused(refusal);
    limen("plan", scenario, PLAN, Files.createSymbolicLink(folder.resolve("a.scenario"), counts))
        .assertRefused(refusal);
    limen("cases", counts, "--plot", Files.createLink(folder.resolve("a.svg"), counts))
        .assertRefused(refusal);
    limen("report", scenario, "-o", Files.createSymbolicLink(folder.resolve("a.html"), model))
        .assertRefused(refusal);
    limen("plan", scenario, PLAN, folder.resolve("absent/a.scenario"))
        .assertRefused("There is no folder");
    limen("simulate", model, "--plot", Files.createDirectory(folder.resolve("d.svg")))
        .assertRefused("is a folder");
    assertEquals(before, Files.readString(counts));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksAreWrittenThrough() throws IOException {
    Path deep = Files.createDirectories(folder.resolve("a/b/c"));
    Path link = Files.createSymbolicLink(folder.resolve("late.py"), deep.resolve("late.py"));
    limen("export", model, "-o", link).quietly();
    assertTrue(Files.isSymbolicLink(link) && Files.size(deep.resolve("late.py")) > 0);

    Path saved = Files.createSymbolicLink(folder.resolve("short"), deep).resolve("least.scenario");
    limen("plan", model, PLAN, saved).quietly();
    limen("check", saved).quietly();
  }

  @ParameterizedTest
  @CsvSource({"Broken pipe, 0", "No space left on device, 1"})
  void theFigureIsFinishedWhenTheOutputIsNot(String reason, int status) throws IOException {
    Path figure = write("p.svg", "old");
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException(reason);
          }
        };
    String[] args = {"simulate", model.toString(), "--to", "5000", "--plot", figure.toString()};
    assertEquals(status, Main.run(failing, new ByteArrayOutputStream(), args));
    assertTrue(Files.readString(figure).contains("</svg>"));
  }

  @Test
  void aBundleHoldsWhatWasPickedAndWhatThatNeeds() throws IOException {
    write("work/private.csv", "name\nAna\n");
    Path jar = folder.resolve("city.jar");
    Object[] pack = {"bundle", scenario.getParent(), "--id city --only city.scenario -o", jar};
    limen(pack).assertRefused("--gather");
    assertFalse(Files.exists(jar));
    limen(pack[0], pack[1], pack[2], jar, "--gather").quietly();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      assertEquals(
          List.of(
              "META-INF/MANIFEST.MF",
              "models/city.scenario",
              "models/data/counts.csv",
              "models/decay.model"),
          zip.stream().map(ZipEntry::getName).toList());
    }
    limen("bundle", scenario.getParent(), "--gather -o", model).assertRefused("being read");
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }
}
