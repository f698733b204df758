package org.limen.catalog;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.limen.model.AtomicFiles;
import org.limen.model.InputException;
import org.limen.model.Suggestions;
import org.limen.model.TextFiles;

/** Installs, updates and removes the user's bundles. A refusal or a failure changes nothing. */
public final class Installer {
  /** Marks the copy that an update sets aside. It counts as installed until the new one is in. */
  private static final String PREVIOUS = ".previous-";

  private static final String SCRATCH = ".scratch";

  /** Beside the installed bundles: those that were replaced, as jars. */
  private static final String KEPT = "replaced";

  private final Catalog catalog;
  private final FileCheck scenarios;

  /** What the user may be asked to agree to. */
  public enum Consent {
    /** To run the bundle's code. */
    CODE,
    /** To replace files of an installed bundle, by what is not plainly its next version. */
    REPLACE
  }

  /**
   * What an install did.
   *
   * @param replacedVersion the version that it replaced, if it was an update
   * @param notes what the user should know: where what was replaced is kept, or why the id changed
   */
  public record Installed(
      ModelBundle bundle, Optional<String> replacedVersion, List<String> notes) {}

  @FunctionalInterface
  private interface Change<T> {
    T apply(Catalog current) throws IOException;
  }

  public Installer(Catalog catalog, FileCheck scenarios) {
    this.catalog = catalog;
    this.scenarios = scenarios;
  }

  /**
   * Installs a bundle's jar, in place of any version of it that is there, which is kept as a jar if
   * it differs. One that only has the id of another goes beside it.
   *
   * @throws ConsentException if it needs a consent that is not given
   * @throws InputException with the reason, if it is broken or one of its names is taken
   */
  public Installed install(Path jar, Set<Consent> given) {
    try {
      if (Files.isDirectory(jar)) {
        throw new InputException("It is a folder. Pack it first, with \"limen bundle\".");
      }
      if (!Files.isRegularFile(jar) || !Files.isReadable(jar)) {
        throw new InputException("There is no such file that you may read.");
      }
      return change(current -> install(jar, given, current));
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
    return packedId(jar).isPresent();
  }

  /** The id of a jar that declares itself a model bundle. */
  public static Optional<String> packedId(Path jar) {
    try (JarFile archive = new JarFile(jar.toFile(), false)) {
      return Optional.ofNullable(archive.getManifest())
          .map(Manifest::getMainAttributes)
          .filter(headers -> headers.getValue(BundleManifest.MODELS_HEADER) != null)
          .map(headers -> String.valueOf(headers.getValue(BundleManifest.ID_HEADER)));
    } catch (IOException notAJar) {
      return Optional.empty();
    }
  }

  static boolean isInstalled(Path folder) {
    String name = folder.getFileName().toString();
    return name.startsWith(PREVIOUS)
        ? !Files.exists(folder.resolveSibling(name.substring(PREVIOUS.length())))
        : !BundlePaths.isLitter(name);
  }

  private Installed install(Path jar, Set<Consent> given, Catalog current) throws IOException {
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
    if (current.findBundle(offered.id()).filter(ModelBundle::builtIn).isPresent()) {
      throw new InputException("Its id " + offered.id() + " is that of a built-in bundle.");
    }
    Optional<ModelBundle> old = BundleIds.predecessor(offered, current);
    String id = old.map(ModelBundle::id).orElseGet(() -> BundleIds.free(offered.id(), current));
    checkFree("model", offered.models(), id, current::findModel);
    checkFree("example", offered.examples(), id, current::findExample);
    if (offered.holdsCode() && !given.contains(Consent.CODE)) {
      throw ConsentException.toCode(offered.id());
    }
    Contents.check(draft, offered.models(), offered.examples(), scenarios);
    List<String> notes = new ArrayList<>();
    if (!id.equalsIgnoreCase(offered.id())) {
      BundleManifest.rename(draft, offered.id(), id);
      // Refuses an id that the number has made too long.
      BundleManifest.read(draft);
      notes.add(
          "Another bundle has the id " + offered.id() + ". It stays, and this one is " + id + ".");
    }
    if (old.isPresent() && !BundleFolder.isWithin(old.get().folder(), draft)) {
      notes.add(keep(old.get(), offered, given, current));
    }
    Path folder = draft.resolveSibling(BundlePaths.key(id));
    if (Files.exists(folder)) {
      BundleFolder.delete(previous(folder));
      Files.move(folder, previous(folder), StandardCopyOption.ATOMIC_MOVE);
    }
    Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
    BundleFolder.delete(previous(folder));
    return new Installed(
        BundleFolder.read(folder, false).orElseThrow(), old.map(ModelBundle::version), notes);
  }

  /** Saves a bundle that is about to be replaced as a jar, and says where. */
  private static String keep(
      ModelBundle old, ModelBundle offered, Set<Consent> given, Catalog current)
      throws IOException {
    List<String> dropped = new ArrayList<>(old.names());
    dropped.removeAll(offered.names());
    boolean plainUpdate = dropped.isEmpty() && BundleIds.isNewer(offered.version(), old.version());
    if (!plainUpdate && !given.contains(Consent.REPLACE)) {
      throw ConsentException.toReplace(old, offered, dropped);
    }
    Path shelf = Files.createDirectories(current.installFolder().resolveSibling(KEPT));
    String stem = BundlePaths.key(old.id()) + "-" + old.version();
    Path jar = shelf.resolve(stem + ".jar");
    for (int number = 2; Files.exists(jar); number++) {
      jar = shelf.resolve(stem + "-" + number + ".jar");
    }
    AtomicFiles.write(jar, out -> BundleArchive.pack(old.folder(), out));
    return (dropped.isEmpty() ? "" : "The new one lacks " + String.join(", ", dropped) + ". ")
        + "The bundle that it replaced is kept as "
        + jar
        + ": install that to go back.";
  }

  private static void checkFree(
      String kind, List<Entry> offered, String id, Function<String, Optional<Entry>> find) {
    for (Entry entry : offered) {
      Optional<Entry> taken = find.apply(entry.name());
      if (taken.isPresent() && !taken.get().bundleId().equalsIgnoreCase(id)) {
        throw new InputException(
            "The "
                + kind
                + " name \""
                + entry.name()
                + "\" is taken by the bundle "
                + taken.get().bundleId()
                + ". Rename the file and pack it again, or remove that bundle if it is your own.");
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
