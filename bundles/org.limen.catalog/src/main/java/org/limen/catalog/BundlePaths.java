package org.limen.catalog;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.limen.model.InputException;

/** What a path inside a bundle may be: one that stays inside it, on every operating system. */
final class BundlePaths {
  private static final int LONGEST = 240;
  private static final Pattern FORBIDDEN = Pattern.compile("[\\\\:*?\"<>|\\p{Cc}]");
  private static final Pattern WINDOWS_DEVICE =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");
  private static final Pattern CODE =
      Pattern.compile(
          "(?i).*\\.(class|jar|so|dll|dylib|jnilib|exe)|plugin\\.xml|fragment\\.xml|META-INF/services/.+");

  private BundlePaths() {}

  static void check(String path) {
    if (path.length() > LONGEST) {
      throw new InputException(
          "The path " + quoted(path) + " is longer than the limit of " + LONGEST + " characters.");
    }
    for (String part : path.split("/", -1)) {
      if (part.isEmpty() || part.equals("..")) {
        throw new InputException("The path " + quoted(path) + " does not stay inside the bundle.");
      }
      if (part.endsWith(".")
          || part.endsWith(" ")
          || FORBIDDEN.matcher(part).find()
          || WINDOWS_DEVICE.matcher(part).matches()) {
        throw new InputException(
            "The path " + quoted(path) + " is not a name that every system allows. Rename it.");
      }
    }
  }

  /** Whether the file is a program, or tells Java or Eclipse to run one. */
  static boolean isCode(String path) {
    return CODE.matcher(path).matches();
  }

  /** Whether the file is one that systems and editors leave behind. */
  static boolean isLitter(String name) {
    return name.startsWith(".")
        || name.startsWith("~$")
        || name.endsWith("~")
        || name.equals("__MACOSX")
        || name.equalsIgnoreCase("Thumbs.db")
        || name.equalsIgnoreCase("desktop.ini");
  }

  /** The same for all the spellings that Windows or macOS takes as one name. */
  static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /** A stranger's text, made short and safe to print. */
  static String quoted(String text) {
    String shown = text.length() > 80 ? text.substring(0, 80) + "…" : text;
    return '"' + shown.replaceAll("\\p{Cc}", "?") + '"';
  }
}
