package org.limen.catalog;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.limen.model.InputException;
import org.limen.model.Suggestions;
import org.limen.model.TextFiles;

/** What was installed when it was read. It never changes; {@link #reread()} gives a fresh one. */
public final class Catalog {
  private final Path productBundles;
  private final Path userFolder;
  private final List<ModelBundle> bundles = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();
  private final Map<String, Entry> models;
  private final Map<String, Entry> examples;

  private Catalog(Path productBundles, Path userFolder) {
    this.productBundles = productBundles;
    this.userFolder = userFolder;
    children(productBundles).forEach(folder -> add(folder, true));
    children(installFolder()).stream()
        .filter(Installer::isInstalled)
        .forEach(folder -> add(folder, false));
    bundles.sort(
        Comparator.comparing((ModelBundle bundle) -> !bundle.builtIn())
            .thenComparing(ModelBundle::title));
    models = index("model", ModelBundle::models);
    examples = index("example", ModelBundle::examples);
  }

  /** The product's bundles and this user's. */
  public static Catalog standard() {
    return read(Locations.productBundles(), Locations.userFolder());
  }

  /** The bundles in a product's folder and a per-user folder. Neither need exist. */
  public static Catalog read(Path productBundles, Path userFolder) {
    return new Catalog(productBundles, userFolder);
  }

  public Catalog reread() {
    return read(productBundles, userFolder);
  }

  /** The built-in bundles, then the user's, each by title. */
  public List<ModelBundle> bundles() {
    return List.copyOf(bundles);
  }

  public List<Entry> models() {
    return List.copyOf(models.values());
  }

  public List<Entry> examples() {
    return List.copyOf(examples.values());
  }

  /** A sentence on each bundle that could not be read, and each name that hides another. */
  public List<String> problems() {
    return List.copyOf(problems);
  }

  /** The model of this name, in any case. */
  public Optional<Entry> findModel(String name) {
    return Optional.ofNullable(models.get(BundlePaths.key(name)));
  }

  /** The example of this name, in any case. */
  public Optional<Entry> findExample(String name) {
    return Optional.ofNullable(examples.get(BundlePaths.key(name)));
  }

  public Optional<ModelBundle> findBundle(String id) {
    return bundles.stream().filter(bundle -> bundle.id().equalsIgnoreCase(id)).findFirst();
  }

  /** The model of this name, or an {@link InputException} that suggests another. */
  public Entry model(String name) {
    return findModel(name).orElseThrow(() -> unknown("model", name, models()));
  }

  /** The example of this name, or an {@link InputException} that suggests another. */
  public Entry example(String name) {
    return findExample(name).orElseThrow(() -> unknown("example", name, examples()));
  }

  /** The bundle that a file lies in. Such a file is copied rather than edited. */
  public Optional<ModelBundle> bundleHolding(Path file) {
    Path real = real(file);
    return bundles.stream().filter(bundle -> real.startsWith(real(bundle.folder()))).findFirst();
  }

  /** The path past any links, as far as it exists. */
  private static Path real(Path path) {
    Path absolute = path.toAbsolutePath().normalize();
    try {
      return absolute.toRealPath();
    } catch (IOException absent) {
      Path above = absolute.getParent();
      return above == null ? absolute : real(above).resolve(absolute.getFileName());
    }
  }

  /**
   * A class loader in which to look for services. It adds to {@code parent} the code that the user
   * agreed to install, and is {@code parent} itself if there is none.
   */
  public ClassLoader withInstalledCode(ClassLoader parent) {
    List<URL> classPath = new ArrayList<>();
    for (ModelBundle bundle : bundles) {
      if (bundle.holdsCode()) {
        classPath.add(url(bundle.folder()));
        BundleFolder.files(bundle.folder()).stream()
            .filter(file -> file.toString().endsWith(".jar"))
            .forEach(jar -> classPath.add(url(jar)));
      }
    }
    return classPath.isEmpty() ? parent : new URLClassLoader(classPath.toArray(URL[]::new), parent);
  }

  Path installFolder() {
    return userFolder.resolve("bundles");
  }

  private void add(Path folder, boolean builtIn) {
    try {
      Optional<ModelBundle> found = BundleFolder.read(folder, builtIn);
      if (found.isEmpty() && !builtIn) {
        throw new InputException("It is not an installed bundle. Add jars with \"limen install\".");
      }
      if (found.flatMap(bundle -> findBundle(bundle.id())).isPresent()) {
        throw new InputException("Another bundle has the id " + found.get().id() + ".");
      }
      found.ifPresent(bundles::add);
    } catch (InputException e) {
      problems.add(folder + " is left out. " + e.getMessage());
    }
  }

  /** The user's entry wins, so that an upgrade never changes what the user's scenarios mean. */
  private Map<String, Entry> index(String kind, Function<ModelBundle, List<Entry>> entriesOf) {
    Map<String, Entry> index = new LinkedHashMap<>();
    for (ModelBundle bundle : bundles) {
      for (Entry entry : entriesOf.apply(bundle)) {
        Entry hidden = index.put(BundlePaths.key(entry.name()), entry);
        if (hidden != null) {
          problems.add(
              "The "
                  + kind
                  + " \""
                  + entry.name()
                  + "\" of "
                  + bundle.id()
                  + " hides the one of "
                  + hidden.bundleId()
                  + ".");
        }
      }
    }
    return index;
  }

  private List<Path> children(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(folder)) {
      return children.sorted().toList();
    } catch (IOException e) {
      problems.add("Cannot read " + folder + ": " + TextFiles.reason(e) + ".");
      return List.of();
    }
  }

  private static InputException unknown(String kind, String name, List<Entry> known) {
    return new InputException(
        "No "
            + kind
            + " named \""
            + name
            + "\" is installed. "
            + Suggestions.advice(name, known.stream().map(Entry::name).toList()));
  }

  private static URL url(Path path) {
    try {
      return path.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
