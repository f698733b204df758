package org.limen.catalog;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.limen.catalog.Installer.Consent;

/** A product with one built-in model, and a user who has installed nothing yet. */
final class Machine {
  static final String MANIFEST = "META-INF/MANIFEST.MF";
  static final String DECAY = "title \"Decay\"\nx' = -x\nx(0) = 1\n";
  static final Set<Consent> REPLACING = Set.of(Consent.REPLACE);
  static final FileCheck ANY_SCENARIO = (scenario, bundle, models) -> {};

  private final Path root;

  Machine(Path root) throws IOException {
    this.root = root;
    write("product/base/" + MANIFEST, manifest("base", "1.0.0"));
    write("product/base/models/decay.model", DECAY);
    write("product/library.jar", "");
  }

  static String manifest(String id, String version) {
    return "Manifest-Version: 1.0\nBundle-SymbolicName: "
        + id
        + "\nBundle-Version: "
        + version
        + "\nLimen-Models: models\n";
  }

  Path path(String name) {
    return root.resolve(name);
  }

  Path write(String name, String text) throws IOException {
    Files.createDirectories(path(name).getParent());
    return Files.writeString(path(name), text);
  }

  Catalog catalog() {
    return Catalog.read(path("product"), path("home"));
  }

  Installer installer() {
    return new Installer(catalog(), ANY_SCENARIO);
  }

  List<String> modelNames() {
    return catalog().models().stream().map(Entry::name).toList();
  }

  /** Every file on the machine, but for the offered jar and the installer's lock. */
  List<Path> files() throws IOException {
    try (Stream<Path> tree = Files.walk(root)) {
      return tree.filter(Files::isRegularFile)
          .filter(file -> !file.endsWith("offered.jar") && !file.endsWith(".lock"))
          .sorted()
          .toList();
    }
  }

  /** A bundle with the id {@code mine} that holds these files: a name, then its text, and so on. */
  Path bundle(String version, String... files) throws IOException {
    return jar(
        Stream.concat(Stream.of(MANIFEST, manifest("mine", version)), Stream.of(files))
            .toArray(String[]::new));
  }

  Path jar(String... files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < files.length; i += 2) {
        zip.putNextEntry(new ZipEntry(files[i]));
        zip.write(files[i + 1].getBytes(StandardCharsets.UTF_8));
      }
    }
    return Files.write(path("offered.jar"), bytes.toByteArray());
  }
}
