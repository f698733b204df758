package org.limen.catalog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.catalog.Machine.DECAY;
import static org.limen.catalog.Machine.MANIFEST;
import static org.limen.catalog.Machine.REPLACING;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.catalog.Installer.Consent;
import org.limen.model.InputException;

class InstallerTest {
  private Machine machine;

  @BeforeEach
  void installAFirstVersion(@TempDir Path root) throws IOException {
    machine = new Machine(root);
    machine.installer().install(machine.bundle("1.0.0", "models/old.model", DECAY), REPLACING);
  }

  @Test
  void anUpdateReplacesTheWholeBundle() throws IOException {
    var installed =
        machine.installer().install(machine.bundle("1.1.0", "models/new.model", DECAY), REPLACING);
    assertEquals(Optional.of("1.0.0"), installed.replacedVersion());
    assertEquals(List.of("decay", "new"), machine.modelNames());
  }

  @Test
  void anotherPersonsBundleOfTheSameIdGoesBeside() throws IOException {
    for (String name : List.of("ana", "ben")) {
      machine.installer().install(common("1.0.0", name, DECAY), Set.of());
    }
    assertEquals(List.of("decay", "ana", "ben", "old"), machine.modelNames());

    var update = machine.installer().install(common("2", "ben", "x' = -2*x"), Set.of());
    assertEquals("files-2", update.bundle().id());
    assertEquals("x' = -2*x", machine.catalog().model("ben").text());
    assertEquals("files", machine.catalog().model("ana").bundleId());

    machine.installer().install(common("3", "cleo", DECAY), Set.of());
    assertEquals(List.of("decay", "ana", "ben", "cleo", "old"), machine.modelNames());
  }

  @Test
  void differentContentNeedsConsentAndCanBeBroughtBack() throws IOException {
    machine.installer().install(machine.bundle("1.0.0", "models/old.model", DECAY), Set.of());
    assertFalse(Files.exists(machine.path("home/replaced")), "The same content needs no copy");

    Path jar = machine.bundle("1.0.0", "models/old.model", "x' = x");
    assertEquals(
        Consent.REPLACE,
        assertThrows(ConsentException.class, () -> machine.installer().install(jar, Set.of()))
            .needed());
    assertEquals(DECAY, machine.catalog().model("old").text());

    Path kept = machine.path("home/replaced/mine-1.0.0.jar");
    assertTrue(
        machine.installer().install(jar, REPLACING).notes().getFirst().contains(kept.toString()));
    machine.installer().install(kept, REPLACING);
    assertEquals(DECAY, machine.catalog().model("old").text());
  }

  private Path common(String version, String model, String text) throws IOException {
    return machine.jar(
        MANIFEST, Machine.manifest("files", version), "models/" + model + ".model", text);
  }

  @Test
  void anUpdateThatWasCutShortLeavesTheOldVersion() throws IOException {
    Files.move(machine.path("home/bundles/mine"), machine.path("home/bundles/.previous-mine"));
    machine.write("home/bundles/.scratch/models/half.model", "x' =");
    assertEquals(List.of("decay", "old"), machine.modelNames());
    machine.installer().install(machine.bundle("2", "models/new.model", DECAY), REPLACING);
    assertEquals(List.of("decay", "new"), machine.modelNames());
    machine.installer().uninstall("mine");
    assertEquals(List.of("decay"), machine.modelNames());
  }

  @Test
  void removesOnlyTheUsersBundles() {
    assertTrue(removalFailure("base").contains("built in"));
    assertTrue(removalFailure("mien").contains("Did you mean \"mine\"?"));
    assertTrue(removalFailure("old").contains("in the bundle mine"));
    assertTrue(removalFailure("..").contains("No bundle"));
    machine.installer().uninstall("mine");
    assertEquals(List.of("decay"), machine.modelNames());
  }

  @Test
  void refusesNamesThatAreTaken() throws IOException {
    assertRefused(
        machine.bundle("2", "models/Decay.model", DECAY), "\"Decay\" is taken by the bundle base");
    assertRefused(
        machine.jar(MANIFEST, Machine.manifest("base", "2"), "models/a.model", DECAY), "built-in");
    assertRefused(
        machine.bundle("2", "models/a/x.model", DECAY, "models/b/x.model", DECAY), "same name");
    assertRefused(machine.bundle("2", "models/x.model", DECAY, "models/X.model", DECAY), "twice");
    assertRefused(machine.bundle("2", "models", "", "models/a/x.model", DECAY), "twice");
  }

  @Test
  void refusesWhatIsNotAModelBundle() throws IOException {
    assertRefused(machine.write("offered.jar", "text"), "not a jar");
    assertRefused(machine.jar("models/a.model", DECAY), "Limen-Models");
    assertRefused(machine.jar(MANIFEST, "Limen-Models: models"), "Bundle-SymbolicName");
    assertRefused(machine.jar(MANIFEST, Machine.manifest("../up", "1")), "cannot be a bundle's id");
    assertRefused(
        machine.jar(MANIFEST, "Bundle-SymbolicName: a\nLimen-Models: ../..\n"),
        "inside the bundle");
    assertRefused(machine.bundle("one"), "not a version");
    assertRefused(machine.bundle("2", "elsewhere/a.model", DECAY), "no model or scenario");
    assertRefused(machine.path("absent.jar"), "no such file");
    assertRefused(machine.path("product"), "Pack it first");
  }

  @Test
  void refusesABrokenModelByItsPlaceInTheBundle() throws IOException {
    assertRefused(machine.bundle("2", "models/a.model", "x' = -k*x\n"), " models/a.model:1:7");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../a.model",
        "models/../../a.model",
        "..\\a.model",
        "C:a.model",
        "models//a.model",
        "models/nul.model",
        "models/a\u001b.model"
      })
  void refusesPathsThatLeaveTheBundleOrDoNotTravel(String path) throws IOException {
    assertRefused(machine.bundle("2", "models/fine.model", DECAY, path, DECAY), "The path");
  }

  @Test
  void refusesAnAbsolutePath() throws IOException {
    assertRefused(machine.bundle("2", machine.path("outside.model").toString(), DECAY), "The path");
  }

  @Test
  void refusesAJarThatUnpacksToTooMuch() throws IOException {
    assertRefused(withListedSize(300 << 20), "limit of 256 MB");
    assertRefused(withListedSize(10), "damaged");
    String[] many =
        IntStream.range(0, 2 * BundleArchive.MOST_FILES)
            .mapToObj(i -> "f" + i)
            .toArray(String[]::new);
    assertRefused(machine.bundle("2", many), "limit of 10000 files");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a/B.class",
        "a/B.CLASS",
        "lib/a.jar",
        "a.so",
        "plugin.xml",
        "META-INF/services/a.B"
      })
  void codeNeedsConsent(String path) throws IOException {
    Path jar = machine.bundle("2", "models/a.model", DECAY, path, "");
    assertThrows(ConsentException.class, () -> machine.installer().install(jar, REPLACING));
    assertEquals(List.of("decay", "old"), machine.modelNames());
    assertTrue(machine.installer().install(jar, EnumSet.allOf(Consent.class)).bundle().holdsCode());
  }

  @Test
  void ignoresWhatMacOsAddsToAnArchive() throws IOException {
    machine
        .installer()
        .install(
            machine.bundle(
                "2",
                "models/a.model",
                DECAY,
                "models/._a.model",
                "\0",
                "__MACOSX/models/a.model",
                "\0"),
            REPLACING);
    assertEquals(List.of("decay", "a"), machine.modelNames());
  }

  @Test
  void aDamagedJarIsRefusedOrInstallsUnharmed() throws IOException {
    Path jar = machine.bundle("1.0.0", "models/old.model", DECAY);
    byte[] sound = Files.readAllBytes(jar);
    Random random = new Random(1);
    for (int trial = 0; trial < 1000; trial++) {
      byte[] bytes =
          trial % 10 == 0 ? Arrays.copyOf(sound, 1 + random.nextInt(sound.length)) : sound.clone();
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
      Files.write(jar, bytes);
      try {
        machine.installer().install(jar, REPLACING);
      } catch (InputException refused) {
        assertFalse(refused.getMessage().contains("Cannot change"), refused.getMessage());
      }
      assertEquals(
          DECAY, machine.catalog().findBundle("mine").orElseThrow().models().getFirst().text());
    }
  }

  /** A bundle whose listing gives this size for a file of 100,000 bytes. */
  private Path withListedSize(int size) throws IOException {
    Path jar = machine.bundle("2", "models/a.model", DECAY, "models/big.csv", "0".repeat(100_000));
    byte[] bytes = Files.readAllBytes(jar);
    int listing = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(listing + 24, size);
    return Files.write(jar, bytes);
  }

  private void assertRefused(Path jar, String reason) throws IOException {
    List<Path> before = machine.files();
    String message =
        assertThrows(InputException.class, () -> machine.installer().install(jar, REPLACING))
            .getMessage();
    assertTrue(message.contains(reason), message);
    assertEquals(before, machine.files());
  }

  private String removalFailure(String id) {
    return assertThrows(InputException.class, () -> machine.installer().uninstall(id)).getMessage();
  }
}
