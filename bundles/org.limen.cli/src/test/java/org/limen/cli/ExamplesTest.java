package org.limen.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.limen.cli.Invocation.limen;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.limen.catalog.Catalog;
import org.limen.catalog.Entry;

/** The shipped examples. The manual's console blocks check the papers' other numbers. */
class ExamplesTest {
  private static final String DOWNLOAD = "singapore-bulletin.csv";

  @TempDir Path folder;

  @Test
  void everyExampleChecksClean() {
    List<Entry> examples = Catalog.standard().examples();
    assertTrue(examples.stream().anyMatch(example -> example.name().startsWith("zhang-fig")));
    for (Entry example : examples) {
      String said = limen("check", example.file()).quietly();
      assertTrue(said.contains("no errors, no warnings"), said);
    }
  }

  @Test
  void anExampleSaysWhereToGetItsCountsAndWhereToPutThem() {
    Invocation lacking = limen("rt wu-wong-fig-2");
    lacking.assertRefused("data.gov.sg");
    lacking.assertRefused(Path.of(DOWNLOAD).toAbsolutePath().toString());
  }

  @Test
  void aGalleryListsAnExampleThatAwaitsItsCountsAndSucceeds() {
    Invocation gallery = limen("report wu-wong-fig-2 yang-nie-fig-6-3 --out -");
    assertEquals(0, gallery.status(), gallery.err());
    assertTrue(gallery.err().contains("wu-wong-fig-2 was not run"), gallery.err());
    for (String part : List.of("waiting for the file " + DOWNLOAD, "data.gov.sg", "0.388633")) {
      assertTrue(gallery.out().contains(part), part);
    }
  }

  @Test
  void theSingaporeExamplesGiveThePapersNumbers() throws IOException {
    Path bulletin =
        Path.of(System.getProperty("limen.shared", "."))
            .resolve("data/singapore/weekly-infectious-disease-bulletin-cases.csv");
    assumeTrue(Files.exists(bulletin), "Skipped: the Singapore bulletin is absent");
    Files.copy(bulletin, folder.resolve(DOWNLOAD));
    assertPrints("wu-wong-fig-2", "0.01428673 ± 0.00085342", "2.7229", "2.2134", "2.05 to 3.61");
    assertPrints("wu-wong-fig-3a", "0.009766676 ± 0.00032394", "0.995628", "2.3429");
    assertPrints("wu-wong-fig-3b", "0.00691878 ± 0.00011301", "0.999355", "2.1265");
    assertPrints("wu-wong-fig-1-4", "119554 cases", "Ministry of Health");
  }

  private void assertPrints(String example, String... parts) throws IOException {
    Path copy = folder.resolve(example + ".scenario");
    Files.writeString(copy, limen("models", example).quietly());
    Invocation ran = limen("run", copy);
    assertEquals(0, ran.status(), ran.err());
    for (String part : parts) {
      assertTrue(ran.out().contains(part), part + " in " + ran.out());
    }
  }
}
