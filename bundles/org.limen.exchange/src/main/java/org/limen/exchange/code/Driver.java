package org.limen.exchange.code;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The fixed part of a script. In its file, {@code # if FEATURE} and {@code # end} enclose what only
 * some models need, and {@code # MODEL} marks the model's place.
 */
final class Driver {

  private static final String MODEL_MARK = "# MODEL\n";
  private static final String OPENING = "# if ";

  private final String text;

  Driver(String resource, Set<String> features) {
    StringBuilder kept = new StringBuilder();
    Deque<Boolean> open = new ArrayDeque<>();
    for (String line : read(resource).lines().toList()) {
      if (line.strip().startsWith(OPENING)) {
        open.push(features.contains(line.strip().substring(OPENING.length())));
      } else if ("# end".equals(line.strip())) {
        open.pop();
      } else if (!open.contains(false)) {
        kept.append(line).append('\n');
      }
    }
    text = kept.toString();
  }

  /** The words of its code that match a pattern, which a model's names must keep clear of. */
  Set<String> words(String pattern) {
    String code = text.replaceAll("(?s)\"\"\".*?\"\"\"|\"[^\"\\n]*\"|#[^\\n]*", "");
    return Pattern.compile(pattern)
        .matcher(code)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }

  String around(String model) {
    return text.replace(MODEL_MARK, model);
  }

  private static String read(String resource) {
    try (InputStream in = Driver.class.getResourceAsStream(resource)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
