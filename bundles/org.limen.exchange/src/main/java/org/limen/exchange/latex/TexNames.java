package org.limen.exchange.latex;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sets names as a paper does: {@code mu_h} as μ with a subscript. No two names look the same. */
final class TexNames {

  private static final Pattern SUBSCRIPTED = Pattern.compile("([^_]+)_(.+)|([^\\d_]+)(\\d+)");

  private final TexText text;
  private final Map<String, String> known = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  TexNames(TexText text) {
    this.text = text;
  }

  /** Gives a symbol that is no name of the model its look. */
  void define(String name, String tex) {
    known.put(name, tex);
  }

  String of(String name) {
    return known.computeIfAbsent(
        name,
        key -> {
          String usual = usual(name);
          return taken.add(usual) ? usual : "\\text{\\textsf{" + text.escaped(name) + "}}";
        });
  }

  private String usual(String name) {
    Matcher parts = SUBSCRIPTED.matcher(name);
    if (!parts.matches()) {
      return word(name);
    }
    int first = parts.group(1) == null ? 3 : 1;
    String stem = parts.group(first);
    boolean letter = stem.length() <= 2 || TexText.isGreekCommand(stem);
    return letter ? word(stem) + "_{" + word(parts.group(first + 1)) + "}" : word(name);
  }

  private String word(String word) {
    if (word.matches("[A-Za-z]|\\d+")) {
      return word;
    }
    if (TexText.isGreekCommand(word)) {
      return "\\" + word;
    }
    if (word.length() == 1 && TexText.greek(word.charAt(0)).isPresent()) {
      return TexText.greek(word.charAt(0)).orElseThrow();
    }
    return word.matches("\\w+")
        ? "\\mathit{" + word.replace("_", "\\_") + "}"
        : "\\textit{" + text.escaped(word) + "}";
  }
}
