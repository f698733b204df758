package org.limen.catalog;

import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;

/** Where Limen finds its own bundles and keeps what belongs to the user. */
public final class Locations {
  private Locations() {}

  /** The per-user folder, which may not exist yet: {@code LIMEN_HOME}, or else {@code ~/.limen}. */
  public static Path userFolder() {
    String chosen = System.getenv("LIMEN_HOME");
    if (chosen != null && !chosen.isBlank()) {
      return Path.of(chosen).toAbsolutePath();
    }
    // Java takes user.home from the account, while the launcher and the user go by HOME.
    String home = File.separatorChar == '/' ? System.getenv("HOME") : null;
    return Path.of(
            home == null || home.isBlank() ? System.getProperty("user.home") : home, ".limen")
        .toAbsolutePath();
  }

  /**
   * The folder of built-in bundles: the property {@code limen.bundles}, or else beside this jar.
   */
  public static Path productBundles() {
    String chosen = System.getProperty("limen.bundles");
    if (chosen != null) {
      return Path.of(chosen).toAbsolutePath().normalize();
    }
    URL jar = Locations.class.getProtectionDomain().getCodeSource().getLocation();
    try {
      return Path.of(jar.toURI()).getParent();
    } catch (URISyntaxException unescaped) {
      // Equinox leaves spaces in its file URLs as they are.
      return new File(jar.getPath()).toPath().getParent();
    }
  }
}
