package org.limen.catalog;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.limen.model.AtomicFiles;
import org.limen.model.InputException;

/** Packs a folder of models, scenarios and their data into a bundle. */
public final class Packer {
  private static final String FOLDER = "models";

  /** A fixed date makes the same files give the same jar. */
  private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

  private Packer() {}

  /** What a bundle is called: its id for good, its title in the library, and this version. */
  public record Label(String id, String title, String version) {
    /** A first version, named after the folder. */
    public static Label forFolder(Path folder) {
      Path name = folder.toAbsolutePath().normalize().getFileName();
      String title = name == null ? FOLDER : name.toString();
      String id =
          Normalizer.normalize(title, Normalizer.Form.NFD)
              .replaceAll("\\p{M}", "")
              .toLowerCase(Locale.ROOT)
              .replaceAll("[^a-z0-9_.]+|\\.{2,}", "-")
              .replaceAll("^[-_.]+|[-.]+$", "");
      return new Label(
          id.isEmpty() ? FOLDER + "-" + Integer.toHexString(title.hashCode()) : id, title, "1.0.0");
    }

    /** The usual name of the jar. */
    public String fileName() {
      return id + "-" + version + ".jar";
    }
  }

  /** What went into a bundle, and what was left out for being code, by path in the folder. */
  public record Packed(List<String> files, List<String> leftOut) {}

  /** Writes the jar, or throws an {@link InputException} with the reason and writes nothing. */
  public static Packed pack(Path source, Label label, Path jar, FileCheck scenarios) {
    try {
      BundleManifest manifest =
          new BundleManifest(label.id(), label.title(), label.version(), FOLDER);
      if (!Files.isDirectory(source)) {
        throw new InputException("It is not a folder.");
      }
      Path folder = source.toAbsolutePath().normalize();
      Path output = jar.toAbsolutePath().normalize();
      if (!BundlePaths.key(output.toString()).endsWith(".jar")) {
        throw new InputException(
            "The name of the bundle's file must end in .jar, unlike " + jar + ".");
      }
      List<Path> files =
          BundleFolder.files(folder).stream().filter(file -> !file.equals(output)).toList();
      List<Entry> models = BundleFolder.entries(files, BundleFolder.MODEL, label.id());
      List<Entry> examples = BundleFolder.entries(files, BundleFolder.SCENARIO, label.id());
      if (models.isEmpty() && examples.isEmpty()) {
        throw new InputException("It holds no .model or .scenario file.");
      }
      List<String> paths = files.stream().map(file -> BundleFolder.relative(folder, file)).toList();
      List<String> data = paths.stream().filter(path -> !BundlePaths.isCode(path)).toList();
      checkInstallable(folder, data);
      Contents.check(folder, models, examples, scenarios);
      AtomicFiles.write(jar, out -> write(manifest, folder, data, out));
      return new Packed(data, paths.stream().filter(BundlePaths::isCode).toList());
    } catch (InputException e) {
      throw new InputException("Cannot pack " + source + ". " + e.getMessage(), e);
    }
  }

  private static void checkInstallable(Path folder, List<String> paths) {
    BundleArchive.checkCount(paths.size() + 1);
    Set<String> seen = new HashSet<>();
    long bytes = 0;
    for (String path : paths) {
      BundlePaths.check(FOLDER + "/" + path);
      if (!seen.add(BundlePaths.key(path))) {
        throw BundleArchive.heldTwice(path);
      }
      bytes += folder.resolve(path).toFile().length();
    }
    BundleArchive.checkSize(bytes);
  }

  private static void write(
      BundleManifest manifest, Path folder, List<String> paths, OutputStream out)
      throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.putNextEntry(entry(JarFile.MANIFEST_NAME));
      manifest.toManifest().write(zip);
      for (String path : paths) {
        zip.putNextEntry(entry(FOLDER + "/" + path));
        Files.copy(folder.resolve(path), zip);
      }
    }
  }

  private static ZipEntry entry(String name) {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(DATE);
    return entry;
  }
}
