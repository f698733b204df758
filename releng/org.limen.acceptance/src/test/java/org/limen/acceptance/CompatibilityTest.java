package org.limen.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Code that was written against a release's supported packages still compiles and links. */
class CompatibilityTest {
  @Test
  void everyReleasedSignatureIsStillThere() throws IOException, ClassNotFoundException {
    Set<String> today = Signatures.of(Product.home().resolve("plugins"));
    List<Path> releases = Product.sources("releng/org.limen.acceptance/src", ".signatures");
    assertFalse(releases.isEmpty());
    for (Path release : releases) {
      assertEquals(
          List.of(),
          Files.readAllLines(release).stream().filter(line -> !today.contains(line)).toList(),
          "Gone or changed since " + release.getFileName());
    }
  }
}
