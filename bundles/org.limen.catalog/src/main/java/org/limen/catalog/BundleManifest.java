package org.limen.catalog;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import org.limen.model.InputException;
import org.limen.model.TextFiles;

/**
 * The headers of a model bundle.
 *
 * @param modelsFolder the folder of model and scenario files, relative to the bundle
 */
record BundleManifest(String id, String title, String version, String modelsFolder) {
  static final String MODELS_HEADER = "Limen-Models";

  private static final int LONGEST_ID = 100;
  private static final int LONGEST_TITLE = 200;
  private static final Pattern ID = Pattern.compile("[A-Za-z0-9][\\w-]*(\\.[\\w-]+)*");
  private static final Pattern VERSION =
      Pattern.compile("\\d{1,9}(\\.\\d{1,9}(\\.\\d{1,9}(\\.[\\w-]{1,64})?)?)?");

  BundleManifest {
    if (id.length() > LONGEST_ID || !ID.matcher(id).matches()) {
      throw new InputException(
          BundlePaths.quoted(id)
              + " cannot be a bundle's id. Use letters, digits, - and _, in parts joined by dots, such as org.example.malaria.");
    }
    if (!VERSION.matcher(version).matches()) {
      throw new InputException(
          BundlePaths.quoted(version) + " is not a version. Write one like 1.2.0.");
    }
    if (title.isBlank()
        || title.length() > LONGEST_TITLE
        || title.chars().anyMatch(Character::isISOControl)) {
      throw new InputException(
          "A bundle's title must be one line of 1 to " + LONGEST_TITLE + " characters.");
    }
    if (!modelsFolder.equals(".")) {
      BundlePaths.check(modelsFolder);
    }
  }

  /** The headers of an unpacked bundle, or nothing if it is not a model bundle. */
  static Optional<BundleManifest> read(Path bundle) {
    // Java's reader drops a last line that has no line end, as in a manifest written by hand.
    String text = TextFiles.read(bundle.resolve(JarFile.MANIFEST_NAME)) + "\n";
    Attributes headers;
    try {
      headers =
          new Manifest(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)))
              .getMainAttributes();
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException("Its manifest is malformed: " + e.getMessage() + ".", e);
    }
    String models = headers.getValue(MODELS_HEADER);
    if (models == null) {
      return Optional.empty();
    }
    String symbolicName = headers.getValue("Bundle-SymbolicName");
    if (symbolicName == null) {
      throw new InputException("Its manifest has no Bundle-SymbolicName.");
    }
    String id = symbolicName.replaceFirst(";.*", "").strip();
    return Optional.of(
        new BundleManifest(
            id,
            header(headers, "Bundle-Name", id),
            header(headers, "Bundle-Version", "0.0.0"),
            models.strip().replaceFirst("/$", "")));
  }

  private static String header(Attributes headers, String name, String otherwise) {
    String value = headers.getValue(name);
    return value == null || value.isBlank() ? otherwise : value.strip();
  }

  Manifest toManifest() {
    Manifest manifest = new Manifest();
    Attributes headers = manifest.getMainAttributes();
    headers.putValue("Manifest-Version", "1.0");
    headers.putValue("Bundle-ManifestVersion", "2");
    headers.putValue("Bundle-SymbolicName", id);
    headers.putValue("Bundle-Name", title);
    headers.putValue("Bundle-Version", version);
    headers.putValue(MODELS_HEADER, modelsFolder);
    return manifest;
  }
}
