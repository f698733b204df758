package org.limen.catalog;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.limen.model.InputException;
import org.limen.model.TextFiles;

/**
 * The main headers of a jar's manifest. Java's own writer folds a line in the middle of a letter,
 * and its reader knows only UTF-8 and drops a last line that has no line end.
 */
final class ManifestText {
  private static final int LINE_BYTES = 72;
  private static final Pattern FOLD = Pattern.compile("(\\r\\n|\\r|\\n) ");
  private static final Pattern HEADER = Pattern.compile("(?s)([\\w-]{1,70}): (.*)");

  private ManifestText() {}

  static SequencedMap<String, String> read(Path file) {
    SequencedMap<String, String> headers = new LinkedHashMap<>();
    for (String line : unfolded(file).lines().takeWhile(each -> !each.isEmpty()).toList()) {
      Matcher header = HEADER.matcher(line);
      if (!header.matches()) {
        throw new InputException(
            "Its manifest is malformed: " + BundlePaths.quoted(line) + " is not a header.");
      }
      headers.put(header.group(1), header.group(2));
    }
    return headers;
  }

  static byte[] write(Map<String, String> headers) {
    StringBuilder text = new StringBuilder();
    headers.forEach(
        (name, value) -> {
          int used = 0;
          for (int letter : (name + ": " + value).codePoints().toArray()) {
            int size = Character.toString(letter).getBytes(StandardCharsets.UTF_8).length;
            if (used + size > LINE_BYTES) {
              text.append("\r\n ");
              used = 1;
            }
            text.appendCodePoint(letter);
            used += size;
          }
          text.append("\r\n");
        });
    return text.append("\r\n").toString().getBytes(StandardCharsets.UTF_8);
  }

  /** The bytes are joined before they are decoded, and the text again in case it was UTF-16. */
  private static String unfolded(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      String bytes = new String(in.readNBytes(TextFiles.LARGEST), StandardCharsets.ISO_8859_1);
      byte[] joined = FOLD.matcher(bytes).replaceAll("").getBytes(StandardCharsets.ISO_8859_1);
      return FOLD.matcher(TextFiles.decode(joined)).replaceAll("");
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + ": " + TextFiles.reason(e) + ".", e);
    }
  }
}
