package org.limen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.limen.catalog.Catalog;
import org.limen.catalog.Installer;
import org.limen.scenario.run.BundledScenarios;
import org.limen.workbench.session.Desk;

/** Packing, installing, updating and removing bundles through the dialogs. */
class ShareJourneyTest extends Journey {
  private static final String ID = "org.example.nets";

  @AfterEach
  void removeTheBundle() {
    Catalog catalog = Catalog.standard();
    catalog
        .findBundle(ID)
        .ifPresent(bundle -> new Installer(catalog, new BundledScenarios(catalog)).uninstall(ID));
    Desk.get().rereadLibrary();
  }

  @Test
  void aPackedFolderIsInstalledUpdatedAndRemoved() throws IOException {
    install(pack("nets", "1.0.0"), "Bundle Installed", "1 model and 1 example");
    Ui.openFromLibrary("Half under nets");
    assertR0("2");
    assertTrue(Catalog.standard().findModel("nets").isPresent(), "The command line sees it too");

    install(pack("nets", "1.1.0"), "Bundle Installed", "replaced version 1.0.0");

    Replies.answer("Remove Bundle", "Bed nets", "Remove");
    Replies.inDialog(
        "Bundles",
        dialog -> {
          Table table = Ui.find(dialog, Table.class, "Bundles");
          table.select(
              Ui.cells(table).stream()
                  .map(row -> row.subList(0, 2))
                  .toList()
                  .indexOf(List.of("Bed nets", "1.1.0")));
          table.notifyListeners(SWT.Selection, new Event());
          Ui.click(dialog, "Remove");
          Ui.click(dialog, "Close");
        });
    Ui.menu("File", "Bundles…");
    Ui.waitUntil(
        "the example has left the library", () -> Ui.libraryItem("Half under nets").isEmpty());
  }

  @Test
  void aScenarioWaitsForItsBundleAndRunsOnceACommandInstallsIt() throws IOException {
    Path jar = pack("nets", "1.0.0");
    open(write("mine.scenario", "format = 1\nmodel = \"nets\"\nbundle = \"" + ID + "\"\n"));
    assertTrue(Ui.verdict().contains(ID), Ui.verdict());

    Catalog catalog = Catalog.standard();
    new Installer(catalog, new BundledScenarios(catalog)).install(jar, Set.of());

    Ui.waitUntil("the scenario runs", () -> Ui.verdict().contains("R0"));
    assertR0("2");
  }

  @Test
  void aBrokenBundleAndANameClashAreRefusedWithTheReason() throws IOException {
    install(write("broken.jar", "not a jar"), "Cannot install broken.jar", "broken.jar");
    String taken = Desk.get().catalog().models().getFirst().name();
    install(pack(taken, "1.0.0"), "Cannot install 1.0.0.jar", taken);
    assertTrue(Catalog.standard().findBundle(ID).isEmpty());
  }

  @Test
  void codeIsInstalledOnlyWithConsent() throws IOException {
    Path jar = withCode(pack("nets", "1.0.0"));
    willChoose(jar);
    Replies.answer("This Bundle Holds Code", "trust", "Cancel");
    Ui.menu("File", "Install a Bundle…");
    assertTrue(Catalog.standard().findBundle(ID).isEmpty());

    Replies.answer("This Bundle Holds Code", "trust", "Trust and Install");
    install(jar, "Bundle Installed", "Bed nets");
    assertTrue(Catalog.standard().findBundle(ID).orElseThrow().holdsCode());
  }

  @Test
  void theUserPicksFilesAndTheirDataComesAlong() throws IOException {
    write("elsewhere/counts.csv", "date,cases\n2024-01-01,3\n2024-01-08,5\n");
    write("files/private.csv", "name\nAna\n");
    write("files/other.model", Samples.MODEL);
    write("files/city.scenario", "cases = \"../elsewhere/counts.csv\"\n");
    willChoose(folder.resolve("files"));
    Path jar = willChoose(folder.resolve("city.jar"));
    Replies.answer("Bundle Packed", "2 files", "OK");
    Replies.inDialog(
        "Pack a Bundle",
        dialog -> {
          Ui.click(dialog, "Browse…");
          Table files = Ui.find(dialog, Table.class, "Files to pack");
          assertEquals("city.scenario", files.getItem(0).getText(1));
          files.getItem(2).setChecked(false);
          assertTrue(Ui.find(dialog, Text.class, "Id").getText().matches("city-\\w{8}"));
          Ui.find(dialog, Text.class, "Id").setText(ID);
          Ui.click(dialog, "Pack…");
        });
    Ui.menu("File", "Pack a Bundle…");
    install(jar, "Bundle Installed", "0 models and 1 example");
    Path example = Catalog.standard().example("city").file();
    assertEquals("cases = \"data/counts.csv\"\n", Files.readString(example));
    assertTrue(Files.exists(example.resolveSibling("data/counts.csv")));
  }

  @Test
  void replacingOtherContentIsAskedAbout() throws IOException {
    install(pack("nets", "1.0.0"), "Bundle Installed", "Bed nets");
    Files.delete(folder.resolve("share/nets.model"));
    Path other = pack("sprays", "1.0.0");
    install(other, "Replace a Bundle", "It lacks the model nets", "Cancel");
    assertTrue(Catalog.standard().findModel("nets").isPresent());
    Replies.answer("Replace a Bundle", "will be kept", "Replace");
    install(other, "Bundle Installed", "install that to go back");
  }

  private Path pack(String modelName, String version) throws IOException {
    write("share/" + modelName + ".model", Samples.MODEL);
    write("share/half.scenario", Samples.SCENARIO.replace("nets.model", modelName + ".model"));
    willChoose(folder.resolve("share"));
    Path jar = willChoose(folder.resolve(version + ".jar"));
    Replies.answer("Bundle Packed", "2 files", "OK");
    Replies.inDialog(
        "Pack a Bundle",
        dialog -> {
          Ui.click(dialog, "Browse…");
          Ui.find(dialog, Text.class, "Title").setText("Bed nets");
          Ui.find(dialog, Text.class, "Id").setText(ID);
          Ui.find(dialog, Text.class, "Version").setText(version);
          Ui.click(dialog, "Pack…");
        });
    Ui.menu("File", "Pack a Bundle…");
    return jar;
  }

  private void install(Path jar, String dialog, String saying) {
    install(jar, dialog, saying, "OK");
  }

  private void install(Path jar, String dialog, String saying, String button) {
    willChoose(jar);
    Replies.answer(dialog, saying, button);
    Ui.menu("File", "Install a Bundle…");
  }

  private Path withCode(Path jar) throws IOException {
    Path copy = folder.resolve("with-code.jar");
    try (var in = new JarFile(jar.toFile());
        var out = new JarOutputStream(Files.newOutputStream(copy))) {
      for (JarEntry entry : Collections.list(in.entries())) {
        out.putNextEntry(new JarEntry(entry.getName()));
        in.getInputStream(entry).transferTo(out);
      }
      out.putNextEntry(new JarEntry("org/example/Unused.class"));
    }
    return copy;
  }
}
