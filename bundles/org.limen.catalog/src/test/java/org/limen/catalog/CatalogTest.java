package org.limen.catalog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.catalog.Machine.DECAY;
import static org.limen.catalog.Machine.MANIFEST;
import static org.limen.catalog.Machine.REPLACING;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.limen.catalog.Installer.Consent;
import org.limen.model.InputException;

class CatalogTest {
  private Machine machine;

  @BeforeEach
  void setUp(@TempDir Path root) throws IOException {
    machine = new Machine(root);
  }

  @Test
  void anEntryWhoseFileIsGoneIsListedByItsName() {
    assertEquals("gone", new Entry("gone", Path.of("no-such-folder", "gone.model"), "b").title());
  }

  @Test
  void findsAModelInAnyCaseAndKnowsItsBundle() {
    Entry model = machine.catalog().model("DECAY");
    assertEquals(DECAY, model.text());
    assertEquals("base", model.bundleId());
    assertEquals("base", machine.catalog().bundleHolding(model.file()).orElseThrow().id());
    assertEquals(
        Optional.empty(), machine.catalog().bundleHolding(machine.path("product/base-2/a.model")));
  }

  @Test
  void suggestsANearName() {
    assertEquals(
        "No model named \"decya\" is installed. Did you mean \"decay\"?",
        assertThrows(InputException.class, () -> machine.catalog().model("decya")).getMessage());
  }

  @Test
  void titlesComeFromTheFiles() throws IOException {
    machine.write(
        "product/base/models/a.scenario", "# title = \"no\"\ntitle = \"A \\\"b\\\"\" # c\n");
    machine.write("product/base/models/more/b.SCENARIO", "\uFEFFtitle='B'\r\n");
    machine.write("product/base/models/c.scenario", "format = 1\n");
    assertEquals("Decay", machine.catalog().model("decay").title());
    assertEquals(
        List.of("A \"b\"", "B", "c"),
        machine.catalog().examples().stream().map(Entry::title).toList());
  }

  @Test
  void aDamagedBundleIsReportedAndCanBeRemoved() throws IOException {
    machine.write("home/bundles/bad/" + MANIFEST, "nonsense");
    assertEquals(List.of("decay"), machine.modelNames());
    assertTrue(machine.catalog().problems().getFirst().contains("manifest is malformed"));
    machine.installer().uninstall("bad");
    assertEquals(List.of(), machine.catalog().problems());
  }

  @Test
  void anUpgradeDoesNotChangeWhatTheUsersNamesMean() throws IOException {
    machine.installer().install(machine.bundle("1", "models/zika.model", DECAY), REPLACING);
    machine.write("product/base/models/zika.model", "y' = y\n");
    assertEquals("mine", machine.catalog().model("zika").bundleId());
    assertEquals(
        List.of("The model \"zika\" of mine hides the one of base."), machine.catalog().problems());
  }

  @Test
  void onlyBundlesWithCodeJoinTheClassPath() throws IOException {
    ClassLoader parent = getClass().getClassLoader();
    machine.installer().install(machine.bundle("1", "models/a.model", DECAY), REPLACING);
    assertSame(parent, machine.catalog().withInstalledCode(parent));
    machine
        .installer()
        .install(machine.bundle("2", "META-INF/services/a.B", "c.D"), EnumSet.allOf(Consent.class));
    assertTrue(
        machine
            .catalog()
            .withInstalledCode(parent)
            .getResources("META-INF/services/a.B")
            .hasMoreElements());
  }

  @Test
  void theBuiltInBundlesHaveNoClashes() {
    Catalog catalog = Catalog.read(Locations.productBundles(), machine.path("home"));
    assertTrue(catalog.bundles().size() >= 3);
    assertEquals(List.of(), catalog.problems());
  }
}
