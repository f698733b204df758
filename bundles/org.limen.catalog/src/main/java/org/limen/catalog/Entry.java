package org.limen.catalog;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.limen.model.InputException;
import org.limen.model.TextFiles;

/**
 * An installed model or example scenario.
 *
 * @param name the file's name without its extension, by which users ask for it
 * @param file an ordinary file, with its data files beside it; it is never to be written
 * @param bundleId the bundle that it came from
 */
public record Entry(String name, Path file, String bundleId) {
  private static final Pattern TITLE =
      Pattern.compile(
          "(?m)^[ \\t]*+title[ \\t]*+=?[ \\t]*+(?:[\"“]((?:[^\"”\\\\\\r\\n]|\\\\.)++)|'([^'\\r\\n]++))");

  public String text() {
    return TextFiles.read(file);
  }

  /** The title that the file states, or else its name. It is found without parsing the file. */
  public String title() {
    Matcher title;
    try {
      title = TITLE.matcher(text());
    } catch (InputException unreadable) {
      // A list may be drawn while its bundle is being removed. Opening the file says what is wrong.
      return name;
    }
    if (!title.find()) {
      return name;
    }
    return title.group(1) == null ? title.group(2) : title.group(1).replace("\\\"", "\"");
  }
}
