package org.limen.model.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.model.text.Diagnostic.Fix;
import org.limen.model.text.Problems.Abandoned;
import org.limen.model.text.Statement.Assignment;
import org.limen.model.text.Statement.NewInfection;

/** Reads one pulse: its header, and the assignments after the colon and on the lines below. */
final class PulseParser {

  private static final String[] CLAUSE_WORDS = {"from", "times", "until", "if"};

  private final Problems problems;
  private final List<Assignment> assignments = new ArrayList<>();
  private final List<NewInfection> newInfections = new ArrayList<>();
  private Span header;
  private Statement.Timing timing;
  private Optional<Syntax> condition = Optional.empty();
  private int errorsBefore;

  PulseParser(Problems problems) {
    this.problems = problems;
  }

  /** Whether a line is one of the indented assignments of the pulse above it. */
  static boolean belongsBelow(Line pulse, Line line) {
    Cursor cursor = line.cursor();
    if (line.indent() <= pulse.indent() || cursor.atFlow()) {
      return false;
    }
    if (cursor.atStatementWord()) {
      return cursor.peek().isWord("new");
    }
    cursor.next();
    cursor.skipSubscripts();
    boolean start = cursor.acceptAll("(", "0", ")");
    cursor.acceptAll("(", "t", ")");
    return !start && !cursor.peek().is("'") && !cursor.acceptAll("/", "dt");
  }

  /** Reads what follows the word {@code new}. */
  static NewInfection newInfection(Clauses clauses) {
    Token state = clauses.subject("Write it like new I = beta*S*I.");
    clauses.cursor().accept("'");
    return new NewInfection(state, clauses.value("new I = beta*S*I"));
  }

  void header(Token word, Clauses clauses) {
    Cursor cursor = clauses.cursor();
    int mark = cursor.mark();
    errorsBefore = problems.errorCount();
    try {
      timing =
          switch (word.text()) {
            case "every" -> every(clauses);
            case "at" ->
                cursor.peek().kind() == Token.Kind.STRING
                    ? new Statement.Rows(
                        new IndexParser(clauses, problems).column(), Optional.empty())
                    : at(clauses);
            default -> new Statement.When(clauses.formula("if"));
          };
      if (cursor.acceptAll("if")) {
        condition = Optional.of(clauses.formula());
      }
      header = word.span().through(cursor.previous().span());
      colon(clauses);
    } catch (Abandoned reported) {
      header = word.span();
      timing = new Statement.When(new Syntax.Broken(header));
      clauses.skipTo(mark, at -> at.peek().is(":"));
      cursor.next();
    }
  }

  void body(Clauses clauses) {
    Cursor cursor = clauses.cursor();
    clauses.eachItem(
        () -> {
          if (cursor.atStatementWord() && cursor.acceptAll("new")) {
            newInfections.add(newInfection(clauses));
          } else {
            Token state = clauses.subject("A pulse assigns to states, like S = (1 - p)*S.");
            cursor.acceptAll("(", "t", ")");
            refuseCompoundAssignment(state, cursor);
            assignments.add(new Assignment(state, clauses.value("S = (1 - p)*S")));
          }
        });
  }

  Statement.Pulse finish() {
    if (assignments.isEmpty() && problems.errorCount() == errorsBefore) {
      problems.error(
          header,
          "This pulse changes nothing.",
          "Write its assignments after the colon, or on indented lines below.");
    }
    return new Statement.Pulse(header, "", timing, condition, assignments, newInfections);
  }

  private Statement.Every every(Clauses clauses) {
    Cursor cursor = clauses.cursor();
    Syntax period = clauses.formula(CLAUSE_WORDS);
    Map<String, Syntax> given = new HashMap<>();
    while (cursor.peek().isWord("from")
        || cursor.peek().isWord("times")
        || cursor.peek().isWord("until")) {
      Token word = cursor.next();
      boolean repeated = given.put(word.text(), clauses.formula(CLAUSE_WORDS)) != null;
      if (repeated || given.containsKey("times") && given.containsKey("until")) {
        throw problems.abandon(
            word.span(),
            repeated
                ? word.describe() + " is given twice."
                : "A pulse takes \"times\" or \"until\", not both.",
            "Keep one of them.");
      }
    }
    return new Statement.Every(
        period,
        Optional.ofNullable(given.get("from")),
        Optional.ofNullable(given.get("times")),
        Optional.ofNullable(given.get("until")));
  }

  private static Statement.At at(Clauses clauses) {
    List<Syntax> times = new ArrayList<>();
    do {
      times.add(clauses.formula("if"));
    } while (clauses.cursor().accept(","));
    return new Statement.At(times);
  }

  private void colon(Clauses clauses) {
    Cursor cursor = clauses.cursor();
    if (cursor.peek().is("=") && timing instanceof Statement.At) {
      throw problems.abandon(
          cursor.peek().span(),
          "\"at\" is followed by the times alone.",
          "Write it like at 10, 24.5: ...");
    }
    if (cursor.peek().is("=")) {
      throw Mistakes.singleEquals(cursor.peek(), problems);
    }
    if (cursor.atEnd() || cursor.atDefinition()) {
      throw problems.abandon(
          cursor.previous().span(),
          "A colon is missing after the pulse's timing.",
          "Write it like every T: S = (1 - p)*S.",
          new Fix("Insert :", cursor.previous().span().atEnd(), ":"));
    }
    clauses.expect(":", "Write it like every T: S = (1 - p)*S.");
  }

  private void refuseCompoundAssignment(Token state, Cursor cursor) {
    Token operator = cursor.peek();
    if (operator.isOperator() && !operator.is("=") && cursor.peek(1).is("=")) {
      throw problems.abandon(
          operator.span().through(cursor.peek(1).span()),
          Problems.quote(operator.text() + "=") + " is not part of the language.",
          "Write " + state.text() + " = " + state.text() + " " + operator.text() + " (...).");
    }
  }
}
