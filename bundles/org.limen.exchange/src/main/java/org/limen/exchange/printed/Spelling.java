package org.limen.exchange.printed;

import java.util.HashMap;
import java.util.Map;
import org.limen.exchange.naming.Greek;
import org.limen.model.text.Names;

/** Gives each symbol of a text one name in the model, however it is written from place to place. */
final class Spelling {
  private final boolean spellsGreek;
  private final Map<String, String> names = new HashMap<>();

  /** LaTeX's {@code \beta} is typed as a word, and a pasted β stays a letter. */
  Spelling(boolean spellsGreek) {
    this.spellsGreek = spellsGreek;
  }

  /** The same for β₁, beta_1 and beta1. */
  static String key(String symbol) {
    return spelled(flat(symbol)).replaceAll("_(?=\\d)", "");
  }

  /** The same also for μH and μ_H, which in a formula may differ, and for two forms of a letter. */
  static String looseKey(String symbol) {
    return key(symbol).replace("_", "").replaceFirst("^var(?=[a-z]{2})", "");
  }

  String name(String symbol) {
    return names.computeIfAbsent(
        key(symbol),
        key ->
            Names.canonical(spellsGreek ? spelled(flat(symbol)) : flat(symbol).replace("π", "pi")));
  }

  private static String flat(String symbol) {
    return symbol
        .replaceAll("\\^\\{?\\*}?", "_star")
        .replace("'", "_prime")
        .replace("\uFFFD", "lost")
        .replaceAll("[{}()‹›\\s]", "")
        .replaceAll("[^\\p{L}\\d]+", "_")
        .replaceFirst("_$", "");
  }

  private static String spelled(String text) {
    StringBuilder out = new StringBuilder();
    text.codePoints()
        .forEach(letter -> out.append(Greek.nameOf(letter).orElse(Character.toString(letter))));
    return out.toString();
  }
}
