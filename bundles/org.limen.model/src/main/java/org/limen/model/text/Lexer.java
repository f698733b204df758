package org.limen.model.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.limen.model.text.Diagnostic.Fix;
import org.limen.model.text.Token.Kind;

/** Splits text into lines of tokens. */
final class Lexer {

  private static final int TAB_WIDTH = 8;
  private static final String SYMBOLS = "+-*/^=<>()[]{},;:'";
  private static final Set<String> PAIRS = Set.of("<=", ">=", "==", "!=", "**", "->", "..");
  private static final Set<String> FOREIGN_PAIRS = Set.of("&&", "||", "//", "<>", "~=", "=<", "=>");
  private static final Map<Character, String> RELATIONS =
      Map.of('≤', "<=", '⩽', "<=", '≥', ">=", '⩾', ">=", '≠', "!=", '→', "->", '⟶', "->");
  private static final Map<Character, String> SIGNS_FOR_NAMES = Map.of('∞', "inf", '√', "sqrt");

  private final String text;
  private final Problems problems;
  private final List<Span> comments = new ArrayList<>();
  private int position;

  Lexer(String text, Problems problems) {
    this.text = text;
    this.problems = problems;
  }

  /** The lines that hold any token. */
  List<Line> lines() {
    List<Line> lines = new ArrayList<>();
    while (position < text.length()) {
      int indent = skipSpace();
      List<Token> tokens = new ArrayList<>();
      while (!atLineEnd() && peek(0) != '#') {
        tokens.add(token());
        skipSpace();
      }
      skipComment();
      position++;
      if (!tokens.isEmpty()) {
        lines.add(new Line(indent, tokens));
      }
    }
    return lines;
  }

  /** The comments that {@link #lines} passed over. */
  List<Span> comments() {
    return comments;
  }

  private Token token() {
    int start = position;
    int c = peek(0);
    if (Characters.isDigit(c) || c == '.' && Characters.isDigit(peek(1))) {
      return number(start);
    }
    if (Names.isStart(text.codePointAt(position))) {
      while (position < text.length() && Names.isPart(text.codePointAt(position))) {
        position = text.offsetByCodePoints(position, 1);
      }
      return made(Kind.NAME, Names.canonical(text.substring(start, position)), start);
    }
    if (c == '"') {
      return string(start);
    }
    if (Characters.superscript(c) >= 0 || c == '⁻' && Characters.superscript(peek(1)) >= 0) {
      return superscript(start);
    }
    return symbol(start);
  }

  private Token symbol(int start) {
    char c = (char) peek(0);
    String pair = String.valueOf(new char[] {c, (char) peek(1)});
    if (PAIRS.contains(pair) || FOREIGN_PAIRS.contains(pair)) {
      position += 2;
      return made(
          PAIRS.contains(pair) ? Kind.SYMBOL : Kind.STRAY, "**".equals(pair) ? "^" : pair, start);
    }
    position = text.offsetByCodePoints(position, 1);
    if (SYMBOLS.indexOf(c) >= 0) {
      return made(Kind.SYMBOL, String.valueOf(c), start);
    }
    if (RELATIONS.containsKey(c)) {
      return made(Kind.SYMBOL, RELATIONS.get(c), start);
    }
    if (SIGNS_FOR_NAMES.containsKey(c)) {
      return made(Kind.NAME, SIGNS_FOR_NAMES.get(c), start);
    }
    return made(Kind.STRAY, text.substring(start, position), start);
  }

  private Token number(int start) {
    skipDigits();
    if (peek(0) == '.' && peek(1) != '.') {
      position++;
      skipDigits();
    }
    int sign = peek(1) == '-' || peek(1) == '+' ? 1 : 0;
    if ((peek(0) == 'e' || peek(0) == 'E') && Characters.isDigit(peek(1 + sign))) {
      position += 1 + sign;
      skipDigits();
    }
    StringBuilder digits = new StringBuilder();
    text.substring(start, position).chars().map(Characters::plain).forEach(digits::appendCodePoint);
    return made(Kind.NUMBER, digits.toString(), start);
  }

  private Token superscript(int start) {
    StringBuilder digits = new StringBuilder();
    if (peek(0) == '⁻') {
      digits.append('-');
      position++;
    }
    while (Characters.superscript(peek(0)) >= 0) {
      digits.append(Characters.superscript(peek(0)));
      position++;
    }
    return made(Kind.SUPERSCRIPT, digits.toString(), start);
  }

  private Token string(int start) {
    // Curly quotes are text inside straight ones, unless no straight one follows.
    boolean straight = text.charAt(start) == '"' && hasStraightQuoteAfter(start);
    StringBuilder content = new StringBuilder();
    position++;
    while (!atLineEnd()) {
      char c = text.charAt(position++);
      if (straight ? c == '"' : Characters.plain(c) == '"') {
        return made(Kind.STRING, content.toString(), start);
      }
      if (c == '\\' && (text.startsWith("\"", position) || text.startsWith("\\", position))) {
        c = text.charAt(position++);
      }
      content.append(Characters.isSpace(c) || Character.isISOControl(c) ? ' ' : c);
    }
    Token token = made(Kind.STRING, content.toString(), start);
    problems.error(
        token.span(),
        "This quotation mark is never closed.",
        "End the text with \" on the same line.",
        new Fix("Close the quotes", token.span().atEnd(), "\""));
    return token;
  }

  private boolean hasStraightQuoteAfter(int start) {
    for (int i = start + 1; i < text.length() && !Characters.isLineBreak(text.charAt(i)); i++) {
      if (text.charAt(i) == '"') {
        return true;
      }
    }
    return false;
  }

  /** Returns the width of what it skipped. */
  private int skipSpace() {
    int width = 0;
    for (; Characters.isSpace(peek(0)) || Characters.isInvisible(peek(0)); position++) {
      if (peek(0) == '\t') {
        width += TAB_WIDTH - width % TAB_WIDTH;
      } else if (Characters.isSpace(peek(0))) {
        width++;
      }
    }
    return width;
  }

  private void skipComment() {
    int start = position;
    while (!atLineEnd()) {
      position++;
    }
    if (position > start) {
      comments.add(new Span(start, position));
    }
  }

  private void skipDigits() {
    while (Characters.isDigit(peek(0))) {
      position++;
    }
  }

  private boolean atLineEnd() {
    return Characters.isLineBreak(peek(0));
  }

  private int peek(int ahead) {
    return position + ahead < text.length()
        ? Characters.plain(text.charAt(position + ahead))
        : '\n';
  }

  private Token made(Kind kind, String spelling, int start) {
    return new Token(kind, spelling, new Span(start, position));
  }
}
