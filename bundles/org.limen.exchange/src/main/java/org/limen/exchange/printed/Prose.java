package org.limen.exchange.printed;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.limen.exchange.naming.Greek;

/** Tells the words of a sentence from the names in a formula. */
final class Prose {
  /** Words that end a formula where they stand in a sentence. */
  private static final String WORDS =
      "is are was were be and or with where which that the for from per in of on at as if when then"
          + " otherwise else elsewhere denotes denote represents being let we take set while all each"
          + " day days week weeks month months year years yr";

  static final Pattern BREAK =
      Pattern.compile(
          "(?<![\\p{L}\\d_{‹])(?i:"
              + WORDS.replace(" or ", " ").replace(' ', '|')
              + ")(?![\\p{L}\\d_(]|\\s*[=*/])");

  private static final Set<String> KNOWN = Set.of(WORDS.split(" "));
  private static final Pattern LONG_WORD =
      Pattern.compile("(?<![\\p{L}\\d_{‹\\\\])[A-Za-z][a-z]{3,}(?![\\p{L}\\d_])");

  private Prose() {}

  static boolean isWord(String word) {
    return KNOWN.contains(word);
  }

  /** How many words of four letters or more it has that name no letter or function. */
  static long wordsIn(String text) {
    return LONG_WORD
        .matcher(text)
        .results()
        .map(word -> word.group().toLowerCase(Locale.ROOT))
        .filter(word -> !Greek.isName(word) && !FormulaTokens.FUNCTIONS.containsKey(word))
        .count();
  }
}
