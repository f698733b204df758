package org.limen.model.text;

import java.util.List;

/**
 * A word of the source. Its text is in plain spelling: {@code −} reads as {@code -}.
 *
 * @param subscripts what stands in the brackets after an indexed name, once the parser has seen
 *     them
 */
record Token(Kind kind, String text, Span span, List<Subscript> subscripts) {
  Token(Kind kind, String text, Span span) {
    this(kind, text, span, List.of());
  }

  enum Kind {
    NAME,
    NUMBER,
    STRING,
    SYMBOL,
    /** A raised exponent, such as the end of {@code 10⁻³}. */
    SUPERSCRIPT,
    /** A character that has no meaning in the language. */
    STRAY,
    END
  }

  /** Its span, with that of its subscripts. */
  Span extent() {
    return subscripts.isEmpty() ? span : new Span(span.start(), subscripts.getLast().end());
  }

  /** A plain name in its place. */
  Token named(String name) {
    return new Token(Kind.NAME, name, extent());
  }

  /** The formulas among its subscripts. */
  List<Syntax> indexFormulas() {
    return subscripts.stream().flatMap(each -> each.formula().stream()).toList();
  }

  boolean is(String symbol) {
    return kind == Kind.SYMBOL && text.equals(symbol);
  }

  boolean isName() {
    return kind == Kind.NAME;
  }

  boolean isWord(String word) {
    return kind == Kind.NAME && text.equals(word);
  }

  boolean isEnd() {
    return kind == Kind.END;
  }

  boolean opens() {
    return is("(") || is("[") || is("{");
  }

  boolean closes() {
    return is(")") || is("]") || is("}");
  }

  /** The bracket that closes this one. */
  String closer() {
    return is("(") ? ")" : is("[") ? "]" : "}";
  }

  /** By how much the token changes the number of open brackets. */
  int nesting() {
    return opens() ? 1 : closes() ? -1 : 0;
  }

  boolean isOperator() {
    return kind == Kind.SYMBOL
        && switch (text) {
          case "+", "-", "*", "/", "^", "=", "<", "<=", ">", ">=", "==", "!=" -> true;
          default -> false;
        };
  }

  /** The token as an error message names it. */
  String describe() {
    return switch (kind) {
      case END -> "the end of the line";
      case STRING -> "text in quotes";
      default -> Problems.quote(text);
    };
  }
}
