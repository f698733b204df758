package org.limen.model.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.limen.model.text.Problems.Abandoned;
import org.limen.model.text.Token.Kind;

/** Reads an {@code index} statement, and the clause that names a file. */
final class IndexParser {
  private static final String FORM =
      "Write index i = north, south, or index i = 1..n, or index i from \"places.csv\" column \"name\".";

  private final Clauses clauses;
  private final Cursor cursor;
  private final Problems problems;

  IndexParser(Clauses clauses, Problems problems) {
    this.clauses = clauses;
    this.cursor = clauses.cursor();
    this.problems = problems;
  }

  Statement.Index index() {
    List<Token> names = new ArrayList<>();
    do {
      names.add(clauses.name(FORM));
    } while (cursor.accept(","));
    int mark = cursor.mark();
    try {
      return new Statement.Index(names, members());
    } catch (Abandoned reported) {
      // The indices must stay known, or each of their uses would be reported too.
      clauses.skipTo(mark, at -> at.peek().is(";"));
      return new Statement.Index(names, new Statement.Listed(List.of()));
    }
  }

  /** Reads what follows the word {@code from}. */
  Syntax.Column column() {
    Token file = quoted("the file's name", "from \"districts.csv\"");
    Optional<Token> column = Optional.empty();
    if (cursor.acceptAll("column")) {
      column = Optional.of(quoted("the column's heading", "column \"population\""));
    }
    List<Token> by = by();
    return new Syntax.Column(file, column, by, file.span().through(cursor.previous().span()));
  }

  /** The columns of a {@code by} clause, if one comes next. */
  List<Token> by() {
    List<Token> by = new ArrayList<>();
    if (cursor.acceptAll("by")) {
      do {
        by.add(quoted("the heading above the names", "by \"district\""));
      } while (cursor.peek(1).kind() == Kind.STRING && cursor.accept(","));
    }
    return by;
  }

  private Token quoted(String what, String example) {
    if (cursor.peek().kind() != Kind.STRING) {
      throw Mistakes.unexpected(
          cursor, what + " in quotes", "Write it like " + example + ".", problems);
    }
    return cursor.next();
  }

  private Statement.Members members() {
    if (cursor.acceptAll("from")) {
      return new Statement.Filed(column());
    }
    clauses.expect("=", FORM);
    int mark = cursor.mark();
    while (!endsMember(cursor.peek()) && !cursor.peek().is("..")
        || cursor.peek().is(",") && isInBrackets(mark)) {
      cursor.next();
    }
    boolean range = cursor.peek().is("..");
    cursor.reset(mark);
    if (range) {
      Syntax low = clauses.formula();
      clauses.expect("..", FORM);
      return new Statement.Numbered(low, clauses.formula());
    }
    List<Token> members = new ArrayList<>();
    do {
      members.add(member());
    } while (cursor.accept(",") && !cursor.atEnd());
    return new Statement.Listed(members);
  }

  private boolean isInBrackets(int mark) {
    return cursor.since(mark).stream().mapToInt(Token::nesting).sum() > 0;
  }

  /** All up to the next comma is one name, as in {@code 0-4} or {@code San Juan}. */
  private Token member() {
    Token first = cursor.peek();
    if (endsMember(first) || first.opens()) {
      throw Mistakes.unexpected(cursor, "a member's name", FORM, problems);
    }
    if (cursor.next().kind() == Kind.STRING) {
      return first;
    }
    while (!endsMember(cursor.peek()) && cursor.peek().kind() != Kind.STRING) {
      if (cursor.peek().is("..") || cursor.peek().is("=")) {
        throw Mistakes.unexpected(cursor, "a comma", FORM, problems);
      }
      cursor.next();
    }
    Span span = first.span().through(cursor.previous().span());
    return new Token(Kind.STRING, problems.source(span), span);
  }

  private static boolean endsMember(Token token) {
    return token.isEnd() || token.is(",") || token.is(";");
  }
}
