package org.limen.analyses.surveillance;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.limen.analyses.Fixtures;
import org.limen.model.Values;
import org.limen.scenario.Request;

/** The models and case files that these tests read. */
final class Inputs {
  private Inputs() {}

  static Path shipped(String name) {
    return Path.of(System.getProperty("limen.bundles"), "org.limen.models.dengue", "models", name);
  }

  static Values dengue(String name) {
    return Fixtures.shipped("dengue", name);
  }

  static Path published(String name) {
    Path file = Path.of(System.getProperty("limen.shared", "."), "data", name);
    assumeTrue(Files.exists(file), "Skipped: the public data file " + name + " is absent");
    return file;
  }

  static Request singapore(Values values) {
    return Request.of(values)
        .withCases(published("singapore/weekly-infectious-disease-bulletin-cases.csv"))
        .with("where", "disease=Dengue Fever");
  }

  /** Counts for the weeks from 2023-W01. */
  static Request weekly(Path folder, double... counts) throws IOException {
    StringBuilder text = new StringBuilder("date,cases\n");
    for (int i = 0; i < counts.length; i++) {
      text.append(LocalDate.of(2023, 1, 1).plusWeeks(i)).append(',').append(counts[i]).append('\n');
    }
    return Request.EMPTY.withCases(Files.writeString(folder.resolve("counts.csv"), text));
  }
}
