package org.limen.catalog;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.catalog.Machine.DECAY;
import static org.limen.catalog.Machine.REPLACING;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.jar.Manifest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.catalog.Packer.Label;
import org.limen.model.InputException;

class PackerTest {
  private static final Label LABEL =
      new Label("org.example.zika", "Zika em São Paulo ".repeat(6).strip(), "1.2.3");

  private Machine machine;

  @BeforeEach
  void setUp(@TempDir Path root) throws IOException {
    machine = new Machine(root);
    machine.write("work/zika.model", DECAY);
  }

  @Test
  void whatIsPackedInstallsWithItsData() throws IOException {
    machine.write("work/city.scenario", "format = 1\n");
    machine.write("work/data/cases.csv", "date,cases\n");
    machine.write("work/.git/config", "");
    machine.write("work/earlier.jar", "");
    machine.write("work/zika.model.bak", "");
    Packer.Packed packed = pack(LABEL, "zika.jar");
    assertEquals(List.of("city.scenario", "data/cases.csv", "zika.model"), packed.files());
    assertEquals(
        List.of(machine.path("work/earlier.jar")), Packer.list(machine.path("work")).code());
    assertTrue(Installer.isModelBundle(machine.path("zika.jar")));

    ModelBundle bundle = machine.installer().install(machine.path("zika.jar"), REPLACING).bundle();
    assertEquals(LABEL, new Label(bundle.id(), bundle.title(), bundle.version()));
    assertEquals(
        "date,cases\n",
        Files.readString(
            machine.catalog().example("city").file().resolveSibling("data/cases.csv")));
  }

  @Test
  void theSameFilesGiveTheSameJar() throws IOException {
    pack(LABEL, "first.jar");
    machine.write("work/zika.model", DECAY);
    pack(LABEL, "second.jar");
    assertArrayEquals(
        Files.readAllBytes(machine.path("first.jar")),
        Files.readAllBytes(machine.path("second.jar")));
  }

  @Test
  void refusesWhatCouldNotBeInstalled() throws IOException {
    assertRefused(new Label("my models", "A", "1"), "cannot be a bundle's id");
    assertRefused(new Label("a", "A\nBundle-Activator: b", "1"), "one line");
    assertRefused(new Label("a", "A", "v2"), "not a version");
    machine.write("work/zika.model", "x' = -k*x\n");
    assertRefused(LABEL, "zika.model:1:7");
    Files.delete(machine.path("work/zika.model"));
    assertRefused(LABEL, "no .model or .scenario");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Лихорадка денге ", "登革热的传播模型", "Épidémie à 🦟 "})
  void aLongTitleSurvivesItsFolding(String words) throws IOException {
    for (int shift = 0; shift < 4; shift++) {
      String title = ("x".repeat(shift) + words.repeat(190 / words.length())).strip();
      pack(new Label("a", title, "1"), "a.jar");
      assertEquals(
          title, machine.installer().install(machine.path("a.jar"), REPLACING).bundle().title());
      // As Java folds it, in the middle of a letter.
      var folded =
          new Manifest(
              new ByteArrayInputStream(
                  Machine.manifest("a", "1").getBytes(StandardCharsets.UTF_8)));
      folded.getMainAttributes().putValue("Bundle-Name", title);
      try (var out = Files.newOutputStream(machine.path("home/bundles/a/" + Machine.MANIFEST))) {
        folded.write(out);
      }
      assertEquals(title, machine.catalog().findBundle("a").orElseThrow().title());
    }
  }

  @Test
  void anOwnIdIsStableAndDiffersBetweenPeople(@TempDir Path other) throws IOException {
    Path folder = Path.of("/home/ana/Limen");
    Label common = Label.forFolder(folder);
    String mine = common.madeOwn(folder, machine.catalog()).id();
    assertTrue(common.isCommon());
    assertEquals(mine, common.madeOwn(folder, machine.catalog()).id());
    assertNotEquals(mine, common.madeOwn(folder, new Machine(other).catalog()).id());
  }

  @Test
  void aFoldersNameGivesAValidId() {
    assertEquals(
        new Label("my-models-2", "My Models (2)", "1.0.0"),
        Label.forFolder(Path.of("My Models (2)")));
    assertEquals("org.example", Label.forFolder(Path.of("a/org.example/.")).id());
    assertTrue(Label.forFolder(Path.of("+++")).id().startsWith("models-"));
  }

  private Packer.Packed pack(Label label, String jar) throws IOException {
    Path work = machine.path("work");
    List<Packer.Item> items =
        Packer.list(work).data().stream()
            .map(file -> new Packer.Item(BundleFolder.relative(work, file), file, Optional.empty()))
            .toList();
    Packer.Packed packed = Packer.pack(items, label, Machine.ANY_SCENARIO);
    Files.write(machine.path(jar), packed.jar());
    return packed;
  }

  private void assertRefused(Label label, String reason) {
    String message = assertThrows(InputException.class, () -> pack(label, "zika.jar")).getMessage();
    assertTrue(message.contains(reason), message);
    assertFalse(Files.exists(machine.path("zika.jar")));
  }
}
