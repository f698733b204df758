package org.limen.model.text;

import java.util.List;
import org.limen.model.text.Token.Kind;

/** A position in a list of tokens. Past the last one it reads an end token. */
final class Cursor {

  private final List<Token> tokens;
  private final Token end;
  private int index;

  Cursor(List<Token> tokens, Span end) {
    this.tokens = tokens;
    this.end = new Token(Kind.END, "", end);
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    int at = index + ahead;
    return at >= 0 && at < tokens.size() ? tokens.get(at) : end;
  }

  Token previous() {
    return peek(-1);
  }

  Token next() {
    Token token = peek();
    index = Math.min(index + 1, tokens.size());
    return token;
  }

  boolean accept(String symbol) {
    boolean found = peek().is(symbol);
    if (found) {
      index++;
    }
    return found;
  }

  /** Passes over the tokens if they all come next, and otherwise over none. */
  boolean acceptAll(String... texts) {
    for (int i = 0; i < texts.length; i++) {
      if (peek(i).kind() == Kind.STRING || !peek(i).text().equals(texts[i])) {
        return false;
      }
    }
    index += texts.length;
    return true;
  }

  boolean atEnd() {
    return index >= tokens.size();
  }

  int mark() {
    return index;
  }

  void reset(int mark) {
    index = mark;
  }

  /** The tokens passed since the mark. */
  List<Token> since(int mark) {
    return tokens.subList(mark, index);
  }

  /** Whether what comes next reads {@code x =}, {@code x' =}, {@code f(x) =} or {@code dx/dt =}. */
  boolean atDefinition() {
    if (!peek().isName()) {
      return false;
    }
    int ahead = pastSubscripts(1);
    while (peek(ahead).is("'")) {
      ahead++;
    }
    ahead = pastArguments(ahead);
    if (peek(ahead).is("/") && peek(ahead + 1).isWord("dt")) {
      ahead = peek(ahead + 2).isName() ? pastSubscripts(ahead + 3) : pastArguments(ahead + 2);
    }
    return peek(ahead).is("=");
  }

  /** Whether a flow comes next: an arrow, with only states, their numbers and signs before it. */
  boolean atFlow() {
    int ahead = 0;
    while (peek(ahead).isName() && (ahead == 0 || !peek(ahead - 1).isName())
        || peek(ahead).kind() == Kind.NUMBER
        || peek(ahead).is("+")
        || peek(ahead).is("*")
        || "∅".equals(peek(ahead).text())) {
      ahead = pastSubscripts(ahead + 1);
    }
    return peek(ahead).is("->");
  }

  /** Whether a statement word comes next, and is not being used as a name. */
  boolean atStatementWord() {
    return peek().isName()
        && Vocabulary.isStatementWord(peek().text())
        && !atDefinition()
        && !atFlow();
  }

  /** Passes over the brackets of an index, if they come next. */
  void skipSubscripts() {
    index += pastSubscripts(0);
  }

  private int pastSubscripts(int from) {
    if (!peek(from).is("[")) {
      return from;
    }
    int ahead = from + 1;
    while (!peek(ahead).isEnd()
        && !peek(ahead).is("]")
        && !peek(ahead).is("[")
        && !peek(ahead).is("=")) {
      ahead++;
    }
    return peek(ahead).is("]") ? ahead + 1 : from;
  }

  private int pastArguments(int from) {
    if (!peek(from).is("(")) {
      return from;
    }
    int ahead = from + 1;
    while (!peek(ahead).isEnd() && peek(ahead).nesting() == 0 && !peek(ahead).is("=")) {
      ahead = pastSubscripts(ahead + 1);
    }
    return peek(ahead).is(")") ? ahead + 1 : from;
  }
}
