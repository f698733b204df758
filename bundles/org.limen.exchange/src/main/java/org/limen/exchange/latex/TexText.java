package org.limen.exchange.latex;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.limen.exchange.naming.Greek;

/** Sets a user's words as text, whatever they hold. */
final class TexText {

  private static final String CAPITALS_OF_THEIR_OWN = "ΓΔΘΛΞΠΣΥΦΨΩ";
  private static final String LIKE_LATIN = "ΑΒΕΖΗΙΚΜΝΟΡΤΧο";
  private static final String LATIN = "ABEZHIKMNOPTXo";

  /** What pdfLaTeX's standard fonts hold beyond ASCII. */
  private static final String KNOWN =
      "[\u00a1-\u0125\u0128-\u0137\u0139-\u013e\u0141-\u0148\u014a-\u0165\u0168-\u017e–—‘’“”…€]";

  private static final Map<Character, String> SIGNS =
      Map.ofEntries(
          Map.entry('\\', "\\textbackslash{}"),
          Map.entry('^', "\\textasciicircum{}"),
          Map.entry('~', "\\textasciitilde{}"),
          Map.entry('<', "\\textless{}"),
          Map.entry('>', "\\textgreater{}"),
          Map.entry('|', "\\textbar{}"),
          Map.entry('"', "\\textquotedbl{}"),
          Map.entry('[', "{[}"),
          Map.entry('*', "{*}"),
          Map.entry('−', "\\ensuremath{-}"),
          Map.entry('≤', "\\ensuremath{\\le}"),
          Map.entry('≥', "\\ensuremath{\\ge}"),
          Map.entry('≈', "\\ensuremath{\\approx}"),
          Map.entry('→', "\\ensuremath{\\to}"),
          Map.entry('∞', "\\ensuremath{\\infty}"));

  private final Set<Integer> foreign = new TreeSet<>();

  /** A Greek letter in a formula. */
  static Optional<String> greek(int letter) {
    int twin = LIKE_LATIN.indexOf(letter);
    return twin >= 0
        ? Optional.of(LATIN.substring(twin, twin + 1))
        : Greek.nameOf(letter).map(name -> "\\" + name);
  }

  /** Whether LaTeX has a command for the word, as it has for {@code beta} and {@code Gamma}. */
  static boolean isGreekCommand(String word) {
    return Greek.isName(word) && !"omicron".equals(word)
        || CAPITALS_OF_THEIR_OWN
            .chars()
            .anyMatch(letter -> Greek.nameOf(letter).orElseThrow().equals(word));
  }

  String escaped(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(this::escaped)
        .collect(Collectors.joining());
  }

  /**
   * Preamble lines with which pdfLaTeX shows the number of a letter that it lacks, and carries on.
   */
  List<String> fallbacks() {
    return foreign.stream()
        .map(c -> String.format(Locale.ROOT, "  \\DeclareUnicodeCharacter{%04X}{{[U+%1$04X]}}", c))
        .toList();
  }

  private String escaped(int c) {
    String letter = Character.toString(c);
    if (Character.isISOControl(c) || Character.isSpaceChar(c)) {
      return " ";
    }
    if ("#$%&_{}".contains(letter)) {
      return "\\" + letter;
    }
    if (SIGNS.containsKey(letter.charAt(0))) {
      return SIGNS.get(letter.charAt(0));
    }
    Optional<String> greek = greek(c);
    if (greek.isEmpty() && c >= 0x80 && !letter.matches(KNOWN)) {
      foreign.add(c);
    }
    return greek.map(command -> "\\ensuremath{" + command + "}").orElse(letter);
  }
}
