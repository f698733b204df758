package org.limen.model.text;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The names in the stretches of text that errors made unreadable. */
final class Skipped {

  private final Set<Token> names = new LinkedHashSet<>();
  private final Set<String> perhapsDefined = new HashSet<>();

  void add(List<Token> stretch) {
    for (int i = 0; i < stretch.size(); i++) {
      Token token = stretch.get(i);
      if (token.isName()) {
        names.add(token);
        Token next = stretch.get(Math.min(i + 1, stretch.size() - 1));
        if (i == 0 || next.is("=") || next.is("'")) {
          perhapsDefined.add(token.text());
        }
        if (i == 0 && token.text().startsWith("d")) {
          perhapsDefined.add(token.text().substring(1));
        }
      }
    }
  }

  Set<Token> names() {
    return names;
  }

  /** The names that stand where a definition would put them. */
  Set<String> perhapsDefined() {
    return perhapsDefined;
  }
}
