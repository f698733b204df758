package org.limen.surveillance;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Published files that are kept outside the repository. */
public final class PublicData {
  public static final String SINGAPORE = "singapore/weekly-infectious-disease-bulletin-cases.csv";

  private PublicData() {}

  /** The file, or a skipped test if it is absent. */
  public static Path file(String name) {
    Path file = Path.of(System.getProperty("limen.shared", "."), "data", name);
    assumeTrue(Files.exists(file), "Skipped: the public data file " + name + " is absent");
    return file;
  }
}
