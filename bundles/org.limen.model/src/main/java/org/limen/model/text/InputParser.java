package org.limen.model.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.limen.model.text.Token.Kind;

/** Reads the {@code start}, {@code input} and {@code table} statements. */
final class InputParser {
  /** The name of a table's argument, which no text can hold. */
  static final String ARGUMENT = "…";

  private static final String INPUT =
      "Write it like input temp from \"weather.csv\" column \"tmean\".";
  private static final String TABLE = "Write it like table mu = 15: 0.035, 20: 0.046.";

  private final Clauses clauses;
  private final Cursor cursor;
  private final Problems problems;

  InputParser(Clauses clauses, Problems problems) {
    this.clauses = clauses;
    this.cursor = clauses.cursor();
    this.problems = problems;
  }

  /** The date itself has been read already, as every other date counts from it. */
  Statement start(Token word) {
    Token date = cursor.peek();
    if (date.kind() != Kind.NUMBER
        || !problems.source(date.span()).matches("\\d{4}\\D\\d\\d?\\D\\d\\d?")) {
      throw problems.abandon(
          cursor.atEnd() ? word.span() : date.span(),
          "\"start\" is followed by the date of t = 0.",
          "Write it as year-month-day, like start 2020-01-01. A start value is written like x(0) = 10.");
    }
    cursor.next();
    return new Statement.StartDate(word);
  }

  /** An input is a formula of time. */
  Statement input() {
    Token name = clauses.subject(INPUT);
    cursor.acceptAll("(", "t", ")");
    return new Statement.Formula(
        name, true, clauses.orBroken(() -> series(name)), clauses.description());
  }

  /** A table is a function of one number. */
  Statement table() {
    Token name = clauses.subject(TABLE);
    if (cursor.peek().is("(") && cursor.peek(1).isName() && cursor.peek(2).is(")")) {
      cursor.reset(cursor.mark() + 3);
    }
    Token argument = new Token(Kind.NAME, ARGUMENT, name.span().atStart());
    return new Statement.Function(
        name, List.of(argument), clauses.orBroken(() -> points(name)), clauses.description());
  }

  private Syntax series(Token name) {
    if (!cursor.acceptAll("from")) {
      throw Mistakes.unexpected(cursor, "\"from\"", INPUT, problems);
    }
    Syntax.Column source = new IndexParser(clauses, problems).column();
    boolean steps = cursor.acceptAll("steps");
    Optional<Syntax> repeats =
        cursor.acceptAll("repeats")
            ? Optional.of(clauses.formula("steps", "by"))
            : Optional.empty();
    steps |= cursor.acceptAll("steps");
    if (source.by().isEmpty() && cursor.peek().isWord("by")) {
      source =
          new Syntax.Column(
              source.file(),
              source.column(),
              new IndexParser(clauses, problems).by(),
              source.span());
    }
    return new Syntax.Series(
        source,
        steps,
        repeats,
        name.text(),
        Optional.empty(),
        source.span().through(cursor.previous().span()));
  }

  private Syntax points(Token name) {
    clauses.expect("=", TABLE);
    List<Syntax> xs = new ArrayList<>();
    List<Syntax> ys = new ArrayList<>();
    do {
      xs.add(clauses.formula());
      clauses.expect(":", TABLE);
      ys.add(clauses.formula());
    } while (!cursor.peek(1).isEnd() && cursor.accept(","));
    return new Syntax.Points(
        name.text(), xs, ys, xs.getFirst().span().through(ys.getLast().span()));
  }
}
