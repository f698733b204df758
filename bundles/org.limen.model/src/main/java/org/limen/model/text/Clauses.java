package org.limen.model.text;

import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.limen.model.text.Diagnostic.Fix;
import org.limen.model.text.Problems.Abandoned;
import org.limen.model.text.Token.Kind;

/** Reads the pieces that statements are made of from one line, and recovers after an error. */
final class Clauses {

  private final Cursor cursor;
  private final Problems problems;
  private final OwnNames own;
  private final Skipped skipped;

  Clauses(Cursor cursor, Problems problems, OwnNames own, Skipped skipped) {
    this.cursor = cursor;
    this.problems = problems;
    this.own = own;
    this.skipped = skipped;
  }

  Cursor cursor() {
    return cursor;
  }

  Syntax formula(String... clauseWords) {
    return new ExpressionParser(cursor, problems, Set.of(clauseWords), own).formula();
  }

  /**
   * Reads {@code = formula}. What is being defined must stay known even if its formula is
   * unreadable, or each of its uses would be reported too.
   */
  Syntax value(String example, String... clauseWords) {
    int mark = cursor.mark();
    try {
      expect("=", "Write it like " + example + ".");
      return formula(clauseWords);
    } catch (Abandoned reported) {
      recover(mark);
      return new Syntax.Broken(cursor.previous().span());
    }
  }

  /** Reads {@code = ?}, a value that is left to whoever runs the model. */
  Optional<Syntax> openValue() {
    if (!cursor.peek().is("=") || !"?".equals(cursor.peek(1).text())) {
      return Optional.empty();
    }
    cursor.next();
    return Optional.of(new Syntax.Literal(Double.NaN, cursor.next().span()));
  }

  /** As {@link #value}, for any other way to define a name. */
  Syntax orBroken(Supplier<Syntax> reading) {
    int mark = cursor.mark();
    try {
      return reading.get();
    } catch (Abandoned reported) {
      skipTo(mark, at -> at.peek().is(";"));
      return new Syntax.Broken(cursor.previous().span());
    }
  }

  Token name(String remedy) {
    if (!cursor.peek().isName()) {
      throw Mistakes.unexpected(cursor, "a name", remedy, problems);
    }
    return cursor.next();
  }

  /** A name that a statement defines or is about, with any subscripts. */
  Token subject(String remedy) {
    return Subscript.after(name(remedy), cursor, problems);
  }

  void expect(String symbol, String remedy) {
    if (!cursor.accept(symbol)) {
      throw Mistakes.unexpected(cursor, Problems.quote(symbol), remedy, problems);
    }
  }

  String description() {
    return cursor.peek().kind() == Kind.STRING ? cursor.next().text().strip() : "";
  }

  /** Reads items to the end of the line, parted by commas or semicolons. */
  void eachItem(Runnable item) {
    while (!cursor.atEnd()) {
      int mark = cursor.mark();
      try {
        item.run();
        endItem();
      } catch (Abandoned reported) {
        recover(mark);
        cursor.next();
      }
    }
  }

  /** Passes over all that is left before the first token that the test accepts. */
  void skipTo(int mark, Predicate<Cursor> stop) {
    while (!cursor.atEnd() && !stop.test(cursor)) {
      cursor.next();
    }
    skipped.add(cursor.since(mark));
  }

  private void endItem() {
    // Papers end an equation with a comma or a full stop, and perhaps its number.
    boolean numbered =
        cursor.peek(1).is("(")
            && cursor.peek(2).kind() == Kind.NUMBER
            && cursor.peek(3).is(")")
            && cursor.peek(4).isEnd();
    if ((numbered || cursor.peek(1).isEnd()) && (cursor.acceptAll(".") || cursor.accept(","))) {
      cursor.reset(cursor.mark() + (numbered ? 3 : 0));
    }
    if (cursor.atEnd() || cursor.accept(";")) {
      return;
    }
    if (cursor.atDefinition()) {
      problems.error(
          cursor.peek().span(),
          "Another definition starts here, with nothing to part it from the last.",
          "Put a \";\" before " + cursor.peek().describe() + ", or start a new line.",
          new Fix("Insert ;", cursor.previous().span().atEnd(), ";"));
      return;
    }
    if (cursor.peek().is("=")) {
      throw Mistakes.singleEquals(cursor.peek(), problems);
    }
    if (Mistakes.isCommaInNumber(cursor) || !cursor.accept(",")) {
      throw Mistakes.unexpected(
          cursor, "the end of the statement", "Check for a missing operator or comma.", problems);
    }
  }

  private void recover(int mark) {
    skipTo(mark, Clauses::beforeDefinition);
  }

  private static boolean beforeDefinition(Cursor cursor) {
    if (!cursor.peek().is(",") && !cursor.peek().is(";")) {
      return false;
    }
    int mark = cursor.mark();
    cursor.next();
    boolean definition = cursor.atDefinition();
    cursor.reset(mark);
    return definition;
  }
}
