package org.limen.catalog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.limen.model.InputException;

/**
 * The headers of a model bundle.
 *
 * @param modelsFolder the folder of model and scenario files, relative to the bundle
 */
record BundleManifest(String id, String title, String version, String modelsFolder) {
  static final String MODELS_HEADER = "Limen-Models";

  static final String ID_HEADER = "Bundle-SymbolicName";
  private static final String PACKED_AS_HEADER = "Limen-Packed-As";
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
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    headers.putAll(ManifestText.read(bundle.resolve(JarFile.MANIFEST_NAME)));
    String models = headers.get(MODELS_HEADER);
    if (models == null) {
      return Optional.empty();
    }
    String symbolicName = headers.get(ID_HEADER);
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

  /** Gives an unpacked bundle another id, and notes the one that it came with. */
  static void rename(Path bundle, String from, String to) throws IOException {
    Path file = bundle.resolve(JarFile.MANIFEST_NAME);
    Map<String, String> headers = ManifestText.read(file);
    headers.keySet().removeIf(ID_HEADER::equalsIgnoreCase);
    headers.put(ID_HEADER, to);
    headers.put(PACKED_AS_HEADER, from);
    Files.write(file, ManifestText.write(headers));
  }

  static boolean wasRenamed(Path bundle) {
    return ManifestText.read(bundle.resolve(JarFile.MANIFEST_NAME)).containsKey(PACKED_AS_HEADER);
  }

  private static String header(Map<String, String> headers, String name, String otherwise) {
    String value = headers.get(name);
    return value == null || value.isBlank() ? otherwise : value.strip();
  }

  byte[] toBytes() {
    Map<String, String> headers = new LinkedHashMap<>();
    headers.put("Manifest-Version", "1.0");
    headers.put("Bundle-ManifestVersion", "2");
    headers.put(ID_HEADER, id);
    headers.put("Bundle-Name", title);
    headers.put("Bundle-Version", version);
    headers.put(MODELS_HEADER, modelsFolder);
    return ManifestText.write(headers);
  }
}
