package org.limen.catalog;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.limen.model.InputException;
import org.limen.model.TextFiles;

/** Reads an unpacked bundle. */
final class BundleFolder {
  static final String MODEL = ".model";
  static final String SCENARIO = ".scenario";

  private BundleFolder() {}

  /** The bundle in this folder, or nothing if the folder is not a model bundle. */
  static Optional<ModelBundle> read(Path folder, boolean builtIn) {
    if (!Files.isRegularFile(folder.resolve(JarFile.MANIFEST_NAME))) {
      return Optional.empty();
    }
    return BundleManifest.read(folder).map(manifest -> read(folder, manifest, builtIn));
  }

  private static ModelBundle read(Path folder, BundleManifest manifest, boolean builtIn) {
    Path library = folder.resolve(manifest.modelsFolder()).normalize();
    List<Path> files = Files.isDirectory(library) ? files(library) : List.of();
    boolean holdsCode =
        !builtIn
            && files(folder).stream().anyMatch(file -> BundlePaths.isCode(relative(folder, file)));
    return new ModelBundle(
        manifest.id(),
        manifest.title(),
        manifest.version(),
        folder,
        builtIn,
        holdsCode,
        entries(files, MODEL, manifest.id()),
        entries(files, SCENARIO, manifest.id()));
  }

  static List<Entry> entries(List<Path> files, String extension, String bundleId) {
    List<Entry> entries = new ArrayList<>();
    for (Path file : files) {
      String name = file.getFileName().toString();
      int stem = name.length() - extension.length();
      if (name.regionMatches(true, stem, extension, 0, extension.length())) {
        entries.add(new Entry(name.substring(0, stem), file, bundleId));
      }
    }
    entries.sort(Comparator.comparing(Entry::name));
    return entries;
  }

  /** The files in and below a folder, sorted, without hidden files and other litter. */
  static List<Path> files(Path folder) {
    List<Path> files = new ArrayList<>();
    var collector =
        new SimpleFileVisitor<Path>() {
          @Override
          public FileVisitResult preVisitDirectory(Path below, BasicFileAttributes attributes) {
            return !below.equals(folder) && BundlePaths.isLitter(below.getFileName().toString())
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile()
                && !BundlePaths.isLitter(file.getFileName().toString())) {
              files.add(file);
              BundleArchive.checkCount(files.size());
            }
            return FileVisitResult.CONTINUE;
          }
        };
    try {
      Files.walkFileTree(
          folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, collector);
    } catch (IOException e) {
      throw new InputException("Cannot read " + folder + ": " + TextFiles.reason(e) + ".", e);
    }
    files.sort(null);
    return files;
  }

  /** The paths of a folder's files, as a jar writes them. */
  static List<String> paths(Path folder) {
    return files(folder).stream().map(file -> relative(folder, file)).toList();
  }

  /** Whether the second folder holds every file of the first unchanged, the manifest apart. */
  static boolean isWithin(Path part, Path whole) throws IOException {
    for (String path : paths(part)) {
      if (!JarFile.MANIFEST_NAME.equals(path)
          && (!Files.isRegularFile(whole.resolve(path))
              || Files.mismatch(part.resolve(path), whole.resolve(path)) >= 0)) {
        return false;
      }
    }
    return true;
  }

  /** The file's path inside the folder, as a jar writes it. */
  static String relative(Path folder, Path file) {
    return folder.relativize(file).toString().replace(File.separatorChar, '/');
  }

  /** Deletes a folder and all in it, if it exists. Links are removed, not followed. */
  static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> tree = Files.walk(folder)) {
        for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
