package org.limen.acceptance;

import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The built product, used from a shell in a folder of its own, as a new user would. */
final class Product {
  static final Path CHECKOUT = Path.of(System.getProperty("limen.root"));

  private static final int PATIENCE_MINUTES = 5;

  private final Path scratch;
  private final Path folder;

  record Outcome(int status, String out, String err) {}

  Product(Path scratch) throws IOException {
    this.scratch = scratch;
    folder = Files.createDirectory(scratch.resolve("my work"));
    Files.createSymbolicLink(folder.resolve("limen"), home().resolve("limen"));
  }

  /** The folder that holds the launcher and {@code plugins}. */
  static Path home() throws IOException {
    try (Stream<Path> tree =
        Files.walk(CHECKOUT.resolve("releng/org.limen.product/target/products"))) {
      return tree.filter(path -> path.endsWith("plugins")).findFirst().orElseThrow().getParent();
    }
  }

  /** The files in and below a folder of the checkout whose names end so. */
  static List<Path> sources(String folder, String ending) throws IOException {
    try (Stream<Path> tree = Files.walk(CHECKOUT.resolve(folder))) {
      return tree.filter(
              file ->
                  file.toString().endsWith(ending)
                      && !CHECKOUT.relativize(file).toString().contains("/target/"))
          .sorted()
          .toList();
    }
  }

  void write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  /** Runs a line of shell. It is passed in a file, which keeps its UTF-8 in any locale. */
  Outcome run(String line) throws IOException, InterruptedException {
    Path script = Files.writeString(scratch.resolve("command.sh"), line + "\n");
    Path out = scratch.resolve("out");
    Path err = scratch.resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder("sh", script.toString())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder
        .environment()
        .keySet()
        .removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY", "JAVA_TOOL_OPTIONS"));
    builder.environment().put("LIMEN_HOME", scratch.resolve("home").toString());
    builder.environment().put("CHECKOUT", CHECKOUT.toString());
    Process process = builder.start();
    process.getOutputStream().close();
    if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      fail("This did not end: " + line);
    }
    return new Outcome(process.exitValue(), text(out), text(err));
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
