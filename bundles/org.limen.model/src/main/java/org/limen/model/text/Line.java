package org.limen.model.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.limen.model.text.Token.Kind;

/** The tokens of one line, or of several that continue each other, and how far it is indented. */
record Line(int indent, List<Token> tokens) {

  private static final Set<String> LISTS =
      Set.of(
          "param",
          "infected",
          "invading",
          "hosts",
          "control",
          "at",
          "continuous",
          "population",
          "index",
          "table");

  /** Joins each line to those that continue it. */
  static List<Line> joinContinued(List<Line> lines) {
    List<Line> joined = new ArrayList<>();
    int openBrackets = 0;
    boolean list = false;
    for (Line line : lines) {
      if (joined.isEmpty() || !line.continues(joined.getLast(), openBrackets, list)) {
        joined.add(new Line(line.indent, new ArrayList<>()));
        openBrackets = 0;
        list = LISTS.contains(line.tokens.getFirst().text()) && line.cursor().atStatementWord();
      }
      joined.getLast().tokens.addAll(line.tokens);
      for (Token token : line.tokens) {
        openBrackets = Math.max(0, openBrackets + token.nesting());
      }
    }
    return joined;
  }

  Cursor cursor() {
    return new Cursor(tokens, tokens.getLast().span().atEnd());
  }

  /**
   * A line that is plainly a statement of its own continues nothing. Otherwise one forgotten
   * bracket would swallow the rest of the file, and hide its errors.
   */
  private boolean continues(Line previous, int openBrackets, boolean list) {
    Cursor cursor = cursor();
    Token first = cursor.peek();
    Token second = cursor.peek(1);
    Token last = previous.tokens.getLast();
    boolean worded =
        second.kind() == Kind.NUMBER || second.kind() == Kind.STRING || second.isName();
    boolean unfinished =
        openBrackets > 0 || last.isOperator() || endsWithConnective(previous.tokens);
    boolean mayBeName = unfinished && Vocabulary.isCommonName(first.text());
    if (cursor.atFlow()
        || cursor.atStatementWord() && worded && !isConnective(second) && !mayBeName) {
      return false;
    }
    if (list && previous.tokens.getFirst().isWord("index") && last.is("+")) {
      // The oldest of some ages, as in 75+.
      return false;
    }
    if (list && last.is(",") && openBrackets == 0) {
      boolean defines = cursor.atDefinition();
      cursor.next();
      cursor.skipSubscripts();
      return !defines || cursor.peek().is("=") && previous.tokens.getFirst().isWord("param");
    }
    if (cursor.atDefinition()) {
      return false;
    }
    return unfinished
        || first.isOperator() && (first.is("=") || tokens.stream().noneMatch(t -> t.is("=")));
  }

  private static boolean endsWithConnective(List<Token> tokens) {
    // After an operand, 'and' is an operator. Anywhere else it is somebody's name.
    if (tokens.size() < 3) {
      return false;
    }
    Token last = tokens.getLast();
    Token before = tokens.get(tokens.size() - 2);
    if (last.isWord("not")) {
      return isConnective(before);
    }
    return isConnective(last)
        && (before.kind() != Kind.SYMBOL || before.closes() || before.is("'"));
  }

  private static boolean isConnective(Token token) {
    return token.isWord("and") || token.isWord("or");
  }
}
