package org.limen.model.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.limen.model.text.Diagnostic.Fix;
import org.limen.model.text.Problems.Abandoned;
import org.limen.model.text.Token.Kind;

/** Reads the statements that start with no word: equations, start values, formulas, functions. */
final class DefinitionParser {

  private static final String FORMS =
      "Write an equation (x' = ...), a formula (x = ...), a start value (x(0) = ...), or a"
          + " statement such as param, every or infected.";

  private final Clauses clauses;
  private final Cursor cursor;
  private final Problems problems;
  private final Consumer<Statement> sink;

  DefinitionParser(Clauses clauses, Problems problems, Consumer<Statement> sink) {
    this.clauses = clauses;
    this.cursor = clauses.cursor();
    this.problems = problems;
    this.sink = sink;
  }

  void definition() {
    if (!cursor.peek().isName()) {
      throw Mistakes.unexpected(cursor, "a statement", FORMS, problems);
    }
    Optional<Token> state = derivative();
    if (state.isPresent()) {
      Syntax rate = clauses.value(state.get().text() + "' = ...");
      sink.accept(new Statement.Equation(state.get(), rate, clauses.description()));
      return;
    }
    if (!cursor.atDefinition()) {
      throw notADefinition();
    }
    Token name = clauses.subject(FORMS);
    // Every formula may depend on t, so f(t) = ... defines the formula f.
    boolean ofTime = cursor.acceptAll("(", "t", ")");
    if (ofTime || cursor.peek().is("=")) {
      Syntax value = clauses.value(name.text() + " = ...");
      sink.accept(new Statement.Formula(name, ofTime, value, clauses.description()));
    } else if (cursor.peek(1).kind() == Kind.NUMBER) {
      start(name);
    } else {
      function(name);
    }
  }

  /** Reads {@code x'}, {@code dx/dt} or {@code d/dt x}, each perhaps with {@code (t)}. */
  private Optional<Token> derivative() {
    int mark = cursor.mark();
    if (cursor.acceptAll("d", "/", "dt")) {
      boolean bracket = cursor.accept("(");
      Token state = clauses.subject("Write it like dx/dt = ...");
      cursor.acceptAll("(", "t", ")");
      if (bracket) {
        clauses.expect(")", "Write it like dx/dt = ...");
      }
      return Optional.of(state);
    }
    Token name = clauses.subject(FORMS);
    if (cursor.accept("'")) {
      refuseHigherDerivative(name);
      cursor.acceptAll("(", "t", ")");
      return Optional.of(name);
    }
    Token state =
        name.isWord("d") && cursor.peek().isName() ? clauses.subject(FORMS) : withoutD(name);
    cursor.acceptAll("(", "t", ")");
    boolean leibniz = cursor.acceptAll("/", "dt") || cursor.acceptAll("/", "d", "t");
    if (leibniz && name.text().startsWith("d") && Names.isName(state.text())) {
      return Optional.of(state);
    }
    cursor.reset(mark);
    return Optional.empty();
  }

  private static Token withoutD(Token name) {
    return new Token(
        Kind.NAME,
        Names.canonical(name.text().substring(1)),
        new Span(name.span().start() + 1, name.span().end()),
        name.subscripts());
  }

  private void refuseHigherDerivative(Token name) {
    if (cursor.peek().is("'")) {
      String x = name.text();
      sink.accept(new Statement.Equation(name, new Syntax.Broken(name.span()), ""));
      throw problems.abandon(
          name.span().through(cursor.peek().span()),
          "Only first derivatives can be written.",
          "Add a state for the rate: " + x + "' = v and v' = ...");
    }
  }

  private void start(Token state) {
    String example = state.text() + "(0) = ...";
    clauses.expect("(", FORMS);
    Token time = cursor.next();
    if (Double.parseDouble(time.text()) != 0) {
      problems.error(
          time.span(),
          "A value can be given only for the start of the run.",
          "Write " + example + " It holds at whatever time the run starts.");
    }
    clauses.expect(")", "Write it like " + example);
    Syntax value = clauses.value(example);
    sink.accept(new Statement.Start(state, value, clauses.description()));
  }

  private void function(Token name) {
    String remedy = "A function is defined on plain names, like hill(x, k) = x/(k + x).";
    List<Token> arguments = new ArrayList<>();
    clauses.expect("(", FORMS);
    if (!cursor.peek().is(")")) {
      do {
        arguments.add(clauses.name(remedy));
      } while (cursor.accept(","));
    }
    clauses.expect(")", remedy);
    Syntax value = clauses.value(name.text() + "(x) = ...");
    sink.accept(new Statement.Function(name, arguments, value, clauses.description()));
  }

  private Abandoned notADefinition() {
    Token first = cursor.next();
    Token second = cursor.peek();
    Optional<String> word = Vocabulary.statementWordLike(first.text());
    if (word.isPresent() && second.kind() != Kind.SYMBOL) {
      return problems.abandon(
          first.span(),
          first.describe() + " does not start a statement.",
          "Did you mean \"" + word.get() + "\"?",
          new Fix("Change to " + word.get(), first.span(), word.get()));
    }
    if (second.is("<") && cursor.peek(1).is("-") || second.is(":") && cursor.peek(1).is("=")) {
      Span arrow = second.span().through(cursor.peek(1).span());
      return problems.abandon(
          arrow,
          "A name is defined with \"=\".",
          "Write " + first.text() + " = ...",
          new Fix("Change to =", arrow, "="));
    }
    if (second.kind() == Kind.STRAY) {
      return Mistakes.unexpected(cursor, "\"=\"", FORMS, problems);
    }
    return problems.abandon(first.span(), "This is not a statement of the model language.", FORMS);
  }
}
