package org.limen.catalog;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.limen.model.AtomicFiles;
import org.limen.model.InputException;
import org.limen.model.TextFiles;

/** Tells an update from another person's bundle that happens to have the same id. */
final class BundleIds {
  /** The names of the folders in which Limen keeps everybody's files. */
  private static final Set<String> COMMON = Set.of("files", "limen");

  private static final String SEED = "bundle-seed.txt";
  private static final int MARK_LENGTH = 8;

  private BundleIds() {}

  static boolean isCommon(String id) {
    return COMMON.contains(BundlePaths.key(id));
  }

  /** A few characters that differ between users, folders and titles, and tell nothing of them. */
  static String mark(Catalog catalog, Path folder, String title) {
    Path seed = catalog.installFolder().resolveSibling(SEED);
    if (!Files.exists(seed)) {
      try {
        Files.createDirectories(seed.getParent());
      } catch (IOException e) {
        throw new InputException("Cannot write " + seed + ": " + TextFiles.reason(e) + ".", e);
      }
      AtomicFiles.write(seed, UUID.randomUUID() + "\n");
    }
    String whole = TextFiles.read(seed) + folder.toAbsolutePath().normalize() + "\n" + title;
    return UUID.nameUUIDFromBytes(whole.getBytes(StandardCharsets.UTF_8))
        .toString()
        .substring(0, MARK_LENGTH);
  }

  /** The installed bundle of which the offered one is a new version. */
  static Optional<ModelBundle> predecessor(ModelBundle offered, Catalog catalog) {
    Pattern family = Pattern.compile("(?i)" + Pattern.quote(offered.id()) + "(-\\d{1,4})?");
    return catalog.bundles().stream()
        .filter(old -> !old.builtIn() && family.matcher(old.id()).matches())
        .filter(
            old ->
                old.id().equalsIgnoreCase(offered.id()) || BundleManifest.wasRenamed(old.folder()))
        .filter(old -> !Collections.disjoint(old.names(), offered.names()))
        .findFirst()
        .or(() -> catalog.findBundle(offered.id()).filter(old -> isSequel(offered, old)));
  }

  /** The id itself, or else the id with the first number that is free. */
  static String free(String id, Catalog catalog) {
    String free = id;
    for (int number = 2; catalog.findBundle(free).isPresent(); number++) {
      free = id + "-" + number;
    }
    return free;
  }

  static boolean isNewer(String version, String than) {
    return Arrays.compare(numbers(version), numbers(than)) > 0;
  }

  /** For two bundles that have an id in common, and no model or example. */
  private static boolean isSequel(ModelBundle offered, ModelBundle old) {
    boolean chosenWithCare = offered.id().contains(".") || offered.holdsCode();
    return chosenWithCare || !isCommon(offered.id()) && isNewer(offered.version(), old.version());
  }

  private static int[] numbers(String version) {
    List<String> parts = List.of(version.split("\\."));
    return Arrays.copyOf(parts.stream().limit(3).mapToInt(Integer::parseInt).toArray(), 3);
  }
}
