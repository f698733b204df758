package org.limen.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The peer of the ensemble benchmark: Taylor series, compiled by LLVM to SIMD code. */
record Heyoka(Path python, Path script) {
  /** The Python that HEYOKA_PYTHON names, or else one that micromamba installs in the checkout. */
  static Optional<Heyoka> find(Path root, Path script) throws InterruptedException {
    String named = System.getenv("HEYOKA_PYTHON");
    Path environment = root.resolve(".cache/heyoka");
    Path python = named == null ? environment.resolve("bin/python") : Path.of(named);
    if (named == null && !Files.exists(python)) {
      try {
        Programs.output(
            "micromamba",
            "create",
            "-y",
            "-q",
            "-p",
            environment.toString(),
            "-c",
            "conda-forge",
            "python=3.10",
            "heyoka.py=7.9.2");
      } catch (IOException e) {
        System.err.println(
            "heyoka is left out: "
                + e.getMessage()
                + ". Install micromamba, or set HEYOKA_PYTHON.");
        return Optional.empty();
      }
    }
    return Optional.of(new Heyoka(python, script));
  }

  /** Writes the end states, and returns the seconds spent solving. */
  double solve(Path samples, String tolerance, Path ends) throws IOException, InterruptedException {
    return Double.parseDouble(
        Programs.output(
            python.toString(), script.toString(), samples.toString(), tolerance, ends.toString()));
  }
}
