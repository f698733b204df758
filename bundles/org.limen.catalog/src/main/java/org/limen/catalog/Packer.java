package org.limen.catalog;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarFile;
import org.limen.model.InputException;
import org.limen.model.TextFiles;

/** Packs models, scenarios and their data into a bundle. */
public final class Packer {
  private static final String FOLDER = "models";

  /** Leaves room in an id for the mark that makes it the user's own. */
  private static final int LONGEST_STEM = 80;

  private Packer() {}

  /** What a bundle is called: its id for good, its title in the library, and this version. */
  public record Label(String id, String title, String version) {
    /** A first version, named after the folder. */
    public static Label forFolder(Path folder) {
      Path name = folder.toAbsolutePath().normalize().getFileName();
      return forTitle(name == null ? FOLDER : name.toString());
    }

    /** A first version, whose id is its title in plain letters. */
    public static Label forTitle(String title) {
      String plain =
          Normalizer.normalize(title, Normalizer.Form.NFD)
              .replaceAll("\\p{M}", "")
              .toLowerCase(Locale.ROOT)
              .replaceAll("[^a-z0-9_.]+|\\.{2,}", "-");
      String id =
          plain
              .substring(0, Math.min(plain.length(), LONGEST_STEM))
              .replaceAll("^[-_.]+|[-.]+$", "");
      return new Label(
          id.isEmpty() ? FOLDER + "-" + Integer.toHexString(title.hashCode()) : id, title, "1.0.0");
    }

    /** Whether the id is one that many people's folders would give. */
    public boolean isCommon() {
      return BundleIds.isCommon(id);
    }

    /** With an id that only this user gets, and only for this folder and title. */
    public Label madeOwn(Path folder, Catalog catalog) {
      return new Label(id + "-" + BundleIds.mark(catalog, folder, title), title, version);
    }

    /** The usual name of the jar. */
    public String fileName() {
      return id + "-" + version + ".jar";
    }
  }

  /**
   * One file of a bundle.
   *
   * @param path where it lies in the bundle's folder of models
   * @param text what is packed in place of the file's own text
   */
  public record Item(String path, Path file, Optional<String> text) {}

  /** The files of a folder that can be packed, and those that cannot for being code. */
  public record Listing(List<Path> data, List<Path> code) {}

  /** A bundle, with the paths in it and the bytes of its jar. */
  public record Packed(Label label, List<String> files, byte[] jar) {}

  /** The files in and below a folder, as absolute paths, without hidden files and backups. */
  public static Listing list(Path source) {
    if (!Files.isDirectory(source)) {
      throw new InputException("It is not a folder.");
    }
    Path folder = source.toAbsolutePath().normalize();
    List<Path> files =
        BundleFolder.files(folder).stream()
            .filter(file -> !file.toString().endsWith(".bak"))
            .toList();
    List<Path> code =
        files.stream()
            .filter(file -> BundlePaths.isCode(BundleFolder.relative(folder, file)))
            .toList();
    return new Listing(files.stream().filter(file -> !code.contains(file)).toList(), code);
  }

  /** The bundle, or an {@link InputException} with the reason why it could not be installed. */
  public static Packed pack(List<Item> items, Label label, FileCheck scenarios) {
    var manifest = new BundleManifest(label.id(), label.title(), label.version(), FOLDER);
    var jar = new ByteArrayOutputStream();
    checkInstallable(items);
    try {
      // The checks see only what is packed, as they will when it is installed.
      Path draft = Files.createTempDirectory("limen-bundle");
      try {
        lay(manifest, items, draft);
        ModelBundle bundle = BundleFolder.read(draft, false).orElseThrow();
        if (bundle.models().isEmpty() && bundle.examples().isEmpty()) {
          throw new InputException("It holds no .model or .scenario file.");
        }
        Contents.check(draft.resolve(FOLDER), bundle.models(), bundle.examples(), scenarios);
        BundleArchive.pack(draft, jar);
      } finally {
        BundleFolder.delete(draft);
      }
    } catch (IOException e) {
      throw new InputException("Cannot gather its files: " + TextFiles.reason(e) + ".", e);
    }
    return new Packed(label, items.stream().map(Item::path).sorted().toList(), jar.toByteArray());
  }

  private static void checkInstallable(List<Item> items) {
    BundleArchive.checkCount(items.size() + 1);
    Set<String> seen = new HashSet<>();
    long bytes = 0;
    for (Item item : items) {
      BundlePaths.check(FOLDER + "/" + item.path());
      if (!seen.add(BundlePaths.key(item.path()))) {
        throw BundleArchive.heldTwice(item.path());
      }
      if (BundlePaths.isCode(item.path())) {
        throw new InputException(item.path() + " is code, and only data is packed.");
      }
      if (List.of(item.path().split("/")).stream().anyMatch(BundlePaths::isLitter)) {
        throw new InputException(
            item.path() + " is hidden, and would not be installed. Rename it.");
      }
      bytes += item.file().toFile().length();
    }
    BundleArchive.checkSize(bytes);
  }

  private static void lay(BundleManifest manifest, List<Item> items, Path draft)
      throws IOException {
    Files.createDirectories(draft.resolve(JarFile.MANIFEST_NAME).getParent());
    Files.write(draft.resolve(JarFile.MANIFEST_NAME), manifest.toBytes());
    for (Item item : items) {
      Path copy = draft.resolve(FOLDER).resolve(item.path());
      Files.createDirectories(copy.getParent());
      if (item.text().isPresent()) {
        Files.writeString(copy, item.text().get());
      } else {
        try (var out = Files.newOutputStream(copy)) {
          Files.copy(item.file(), out);
        }
      }
    }
  }
}
