package org.limen.model.text;

/** A word of the source. Its text is in plain spelling: {@code −} reads as {@code -}. */
record Token(Kind kind, String text, Span span) {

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
