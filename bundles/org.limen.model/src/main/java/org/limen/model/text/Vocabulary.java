package org.limen.model.text;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.limen.model.Suggestions;
import org.limen.model.expr.Op;

/** The words of the language. None but {@code t} is reserved. */
public final class Vocabulary {

  private static final List<String> STATEMENT_WORDS =
      List.of(
          "title",
          "description",
          "citation",
          "time",
          "param",
          "every",
          "at",
          "when",
          "history",
          "infected",
          "invading",
          "hosts",
          "new",
          "period",
          "control",
          "continuous",
          "population",
          "index",
          "start",
          "input",
          "table");
  private static final Set<String> COMMON_NAMES =
      Set.of("hosts", "continuous", "population", "index", "start", "input", "table");
  private static final Map<String, Double> CONSTANTS =
      Map.of("pi", Math.PI, "π", Math.PI, "e", Math.E, "inf", Double.POSITIVE_INFINITY);
  private static final Map<String, String> WORDS_OF_OTHER_TOOLS =
      Map.of(
          "parameter",
          "param",
          "parameters",
          "param",
          "par",
          "param",
          "const",
          "param",
          "let",
          "param",
          "infectious",
          "infected",
          "each",
          "every",
          "if",
          "when");

  private Vocabulary() {}

  /** The words that can start a statement. */
  public static List<String> statementWords() {
    return STATEMENT_WORDS;
  }

  /** The names of the built-in functions. */
  public static List<String> functions() {
    Stream<String> own = Arrays.stream(Op.values()).filter(Op::isFunction).map(Op::symbol);
    return Stream.concat(own, Stream.of("log")).sorted().toList();
  }

  /** The names of the built-in numbers. */
  public static List<String> constants() {
    return List.of("e", "inf", "pi");
  }

  static Optional<Double> constant(String name) {
    return Optional.ofNullable(CONSTANTS.get(name));
  }

  static boolean isStatementWord(String word) {
    return STATEMENT_WORDS.contains(word);
  }

  /** Whether models also use the word as a name, so that it may go on with an unfinished line. */
  static boolean isCommonName(String word) {
    return COMMON_NAMES.contains(word);
  }

  static Optional<String> statementWordLike(String word) {
    return Optional.ofNullable(WORDS_OF_OTHER_TOOLS.get(word))
        .or(() -> Suggestions.closest(word, STATEMENT_WORDS));
  }
}
