package org.limen.catalog;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.limen.model.InputException;
import org.limen.model.Suggestions;
import org.limen.model.TextFiles;

/** Installs, updates and removes the user's bundles. A refusal or a failure changes nothing. */
public final class Installer {
  /** Marks the copy that an update sets aside. It counts as installed until the new one is in. */
  private static final String PREVIOUS = ".previous-";

  private static final String SCRATCH = ".scratch";

  private final Catalog catalog;
  private final FileCheck scenarios;

  /** What an install did, and the version that it replaced, if it was an update. */
  public record Installed(ModelBundle bundle, Optional<String> replacedVersion) {}

  @FunctionalInterface
  private interface Change<T> {
    T apply(Catalog current) throws IOException;
  }

  public Installer(Catalog catalog, FileCheck scenarios) {
    this.catalog = catalog;
    this.scenarios = scenarios;
  }

  /**
   * Installs a bundle's jar, in place of any version of it that is there.
   *
   * @throws ConsentException if it holds code and {@code allowCode} is false
   * @throws InputException with the reason, if it is broken or one of its names is taken
   */
  public Installed install(Path jar, boolean allowCode) {
    try {
      if (Files.isDirectory(jar)) {
        throw new InputException("It is a folder. Pack it first, with \"limen bundle\".");
      }
      if (!Files.isRegularFile(jar) || !Files.isReadable(jar)) {
        throw new InputException("There is no such file that you may read.");
      }
      return change(current -> install(jar, allowCode, current));
    } catch (ConsentException e) {
      throw e;
    } catch (InputException e) {
      throw new InputException("Cannot install " + jar + ". " + e.getMessage(), e);
    }
  }

  /** Removes one of the user's bundles, even one that can no longer be read. */
  public void uninstall(String id) {
    change(
        current -> {
          Path folder = folderToRemove(id, current);
          BundleFolder.delete(previous(folder));
          // Moved first, so that a deletion that is cut short leaves no half of a bundle.
          return Files.move(folder, folder.resolveSibling(SCRATCH), StandardCopyOption.ATOMIC_MOVE);
        });
  }

  /** Whether the file is a jar that declares itself a model bundle. It may still be refused. */
  public static boolean isModelBundle(Path jar) {
    try (JarFile archive = new JarFile(jar.toFile(), false)) {
      Manifest manifest = archive.getManifest();
      return manifest != null
          && manifest.getMainAttributes().getValue(BundleManifest.MODELS_HEADER) != null;
    } catch (IOException notAJar) {
      return false;
    }
  }

  static boolean isInstalled(Path folder) {
    String name = folder.getFileName().toString();
    return name.startsWith(PREVIOUS)
        ? !Files.exists(folder.resolveSibling(name.substring(PREVIOUS.length())))
        : !BundlePaths.isLitter(name);
  }

  private Installed install(Path jar, boolean allowCode, Catalog current) throws IOException {
    Path draft = Files.createDirectory(current.installFolder().resolve(SCRATCH));
    BundleArchive.unpack(jar, draft);
    ModelBundle offered =
        BundleFolder.read(draft, false)
            .orElseThrow(
                () ->
                    new InputException(
                        "It is not a model bundle: it has no "
                            + JarFile.MANIFEST_NAME
                            + " with a "
                            + BundleManifest.MODELS_HEADER
                            + " header."));
    if (offered.models().isEmpty() && offered.examples().isEmpty() && !offered.holdsCode()) {
      throw new InputException("The folder that its manifest names holds no model or scenario.");
    }
    Optional<ModelBundle> old = current.findBundle(offered.id());
    if (old.filter(ModelBundle::builtIn).isPresent()) {
      throw new InputException("Its id " + offered.id() + " is that of a built-in bundle.");
    }
    checkFree("model", offered.models(), current::findModel);
    checkFree("example", offered.examples(), current::findExample);
    if (offered.holdsCode() && !allowCode) {
      throw new ConsentException(offered.id());
    }
    Contents.check(draft, offered.models(), offered.examples(), scenarios);
    Path folder = draft.resolveSibling(BundlePaths.key(offered.id()));
    if (Files.exists(folder)) {
      BundleFolder.delete(previous(folder));
      Files.move(folder, previous(folder), StandardCopyOption.ATOMIC_MOVE);
    }
    Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
    BundleFolder.delete(previous(folder));
    return new Installed(
        BundleFolder.read(folder, false).orElseThrow(), old.map(ModelBundle::version));
  }

  private static void checkFree(
      String kind, List<Entry> offered, Function<String, Optional<Entry>> find) {
    for (Entry entry : offered) {
      Optional<Entry> taken = find.apply(entry.name());
      if (taken.isPresent() && !taken.get().bundleId().equalsIgnoreCase(entry.bundleId())) {
        throw new InputException(
            "The "
                + kind
                + " name \""
                + entry.name()
                + "\" is taken by the bundle "
                + taken.get().bundleId()
                + ". Rename the file, and pack it again.");
      }
    }
  }

  private static Path folderToRemove(String id, Catalog current) {
    Optional<ModelBundle> bundle = current.findBundle(id);
    if (bundle.filter(found -> !found.builtIn()).isPresent()) {
      return bundle.get().folder();
    }
    if (id.matches("[A-Za-z0-9][\\w.-]*")
        && Files.isDirectory(current.installFolder().resolve(BundlePaths.key(id)))) {
      return current.installFolder().resolve(BundlePaths.key(id));
    }
    if (bundle.isPresent()) {
      throw new InputException(id + " is built in, and cannot be removed.");
    }
    List<String> removable =
        current.bundles().stream().filter(each -> !each.builtIn()).map(ModelBundle::id).toList();
    String advice =
        current
            .findModel(id)
            .map(model -> "The model of that name is in the bundle " + model.bundleId() + ".")
            .orElseGet(
                () ->
                    removable.isEmpty()
                        ? "You have installed none."
                        : Suggestions.advice(id, removable));
    throw new InputException("No bundle \"" + id + "\" is installed. " + advice);
  }

  private static Path previous(Path folder) {
    return folder.resolveSibling(PREVIOUS + folder.getFileName());
  }

  /** Makes one change at a time, across threads and processes. */
  private <T> T change(Change<T> change) {
    Path folder = catalog.installFolder();
    synchronized (Installer.class) {
      try {
        Files.createDirectories(folder);
        try (FileChannel lock =
            FileChannel.open(
                folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
          lock.lock();
          BundleFolder.delete(folder.resolve(SCRATCH));
          try {
            return change.apply(catalog.reread());
          } finally {
            BundleFolder.delete(folder.resolve(SCRATCH));
          }
        }
      } catch (IOException e) {
        throw new InputException("Cannot change " + folder + ": " + TextFiles.reason(e) + ".", e);
      }
    }
  }
}
