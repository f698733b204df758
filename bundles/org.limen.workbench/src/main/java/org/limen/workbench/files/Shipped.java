package org.limen.workbench.files;

import java.nio.file.Path;
import java.util.Optional;
import org.limen.catalog.Locations;

/** Finds the folders that a package holds beside its programs. */
public final class Shipped {
  private Shipped() {}

  /**
   * The folder of this name, or the one that the property {@code limen.NAME} gives in its place.
   */
  public static Path folder(String name) {
    return Optional.ofNullable(System.getProperty("limen." + name))
        .map(Path::of)
        .orElseGet(() -> Locations.productBundles().resolveSibling(name));
  }
}
