package org.limen.model.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.model.text.Diagnostic.Fix;
import org.limen.model.text.Problems.Abandoned;
import org.limen.model.text.Token.Kind;

/** Reads the lines of a model into statements. */
final class StatementParser {

  private final List<Line> lines;
  private final Problems problems;
  private final OwnNames own;
  private final List<Statement> statements = new ArrayList<>();
  private final Skipped skipped = new Skipped();
  private int nextLine;
  private Line line;
  private Clauses clauses;
  private Cursor cursor;
  private boolean inParameterList;

  /** The statements of a text. */
  record Parsed(List<Statement> statements, Skipped skipped) {

    <T extends Statement> List<T> all(Class<T> kind) {
      return statements.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** The names that are defined with an index. */
    Set<String> indexedNames() {
      return Stream.concat(
              all(Statement.Definition.class).stream().map(Statement.Definition::name),
              all(Statement.Flow.class).stream().flatMap(flow -> flow.subjects().stream()))
          .filter(name -> !name.subscripts().isEmpty())
          .map(Token::text)
          .collect(Collectors.toSet());
    }

    Parsed with(List<Statement> others) {
      return new Parsed(others, skipped);
    }
  }

  private StatementParser(List<Line> lines, Set<String> indexed, Problems problems) {
    this.lines = lines;
    this.problems = problems;
    this.own = new OwnNames(lines.stream().anyMatch(StatementParser::definesNot), indexed);
  }

  static Parsed parse(List<Line> physicalLines, Problems problems) {
    List<Line> lines = Line.joinContinued(physicalLines);
    // Brackets are an index only after a name that is defined with one, perhaps further down.
    boolean bracketed = lines.stream().anyMatch(StatementParser::hasBracketAfterName);
    return read(
        lines,
        bracketed ? read(lines, Set.of(), problems.scratch()).indexedNames() : Set.of(),
        problems);
  }

  private static boolean hasBracketAfterName(Line line) {
    List<Token> tokens = line.tokens();
    return IntStream.range(1, tokens.size())
        .anyMatch(
            k ->
                tokens.get(k).is("[")
                    && tokens.get(k - 1).isName()
                    && !(tokens.get(k - 1).isWord("in") && k > 2));
  }

  private static Parsed read(List<Line> lines, Set<String> indexed, Problems problems) {
    StatementParser parser = new StatementParser(lines, indexed, problems);
    while (parser.nextLine < parser.lines.size()) {
      parser.readLine();
    }
    return new Parsed(parser.statements, parser.skipped);
  }

  private static boolean definesNot(Line line) {
    for (Cursor at = line.cursor(); !at.atEnd(); at.next()) {
      if ((at.peek().isWord("not") || at.peek().isWord("dnot")) && at.atDefinition()) {
        return true;
      }
    }
    return false;
  }

  private void readLine() {
    line = lines.get(nextLine++);
    clauses = clausesOf(line);
    cursor = clauses.cursor();
    inParameterList = false;
    clauses.eachItem(this::statement);
  }

  private Clauses clausesOf(Line source) {
    return new Clauses(source.cursor(), problems, own, skipped);
  }

  private void statement() {
    if (cursor.atFlow()) {
      inParameterList = false;
      statements.add(new FlowParser(clauses, problems).flow());
    } else if (cursor.atStatementWord() && !(inParameterList && cursor.previous().is(","))) {
      inParameterList = false;
      wordedStatement(cursor.next());
    } else if (inParameterList && (cursor.previous().is(",") || cursor.peek(1).is("="))) {
      parameter();
    } else {
      new DefinitionParser(clauses, problems, statements::add).definition();
    }
  }

  private void wordedStatement(Token word) {
    switch (word.text()) {
      case "param" -> {
        inParameterList = true;
        parameter();
      }
      case "title", "description", "citation" ->
          statements.add(new Statement.Text(word, text(word)));
      case "time" -> {
        Token unit = clauses.name("Write time days, or weeks, months or years.");
        statements.add(new Statement.Time(word, unit));
      }
      case "infected", "invading", "hosts", "control", "continuous" -> listing(word);
      case "population" -> population();
      case "start" -> statements.add(new InputParser(clauses, problems).start(word));
      case "input" -> statements.add(new InputParser(clauses, problems).input());
      case "table" -> statements.add(new InputParser(clauses, problems).table());
      case "index" -> statements.add(new IndexParser(clauses, problems).index());
      case "period" -> statements.add(new Statement.Period(word, clauses.formula()));
      case "new" -> statements.add(PulseParser.newInfection(clauses));
      case "history" -> {
        Token state = clauses.subject("Write it like history I = 10*exp(0.1*t).");
        cursor.acceptAll("(", "t", ")");
        statements.add(new Statement.History(state, clauses.value("history I = 10")));
      }
      default -> pulse(word);
    }
  }

  private void parameter() {
    Token name = clauses.subject("Write it like param beta = 0.5.");
    Syntax value =
        cursor.acceptAll("from")
            ? clauses.orBroken(new IndexParser(clauses, problems)::column)
            : clauses
                .openValue()
                .orElseGet(() -> clauses.value("param " + name.text() + " = 0.5", "in"));
    Optional<Statement.Bounds> range = Optional.empty();
    try {
      // The description may stand on either side of the range.
      String description = clauses.description();
      if (cursor.acceptAll("in")) {
        range = Optional.of(range());
      }
      statements.add(
          new Statement.Param(
              name, value, range, description.isEmpty() ? clauses.description() : description));
    } catch (Abandoned reported) {
      statements.add(new Statement.Param(name, value, range, ""));
      throw reported;
    }
  }

  private Statement.Bounds range() {
    String remedy = "Write a range like in [0, 1].";
    clauses.expect("[", remedy);
    Syntax low = clauses.formula();
    clauses.expect(",", remedy);
    Syntax high = clauses.formula();
    if (!cursor.accept("]")) {
      throw problems.abandon(
          cursor.peek().span(),
          "Expected \"]\", but found " + cursor.peek().describe() + ".",
          remedy);
    }
    return new Statement.Bounds(low, high);
  }

  private String text(Token word) {
    if (cursor.peek().kind() == Kind.STRING) {
      return clauses.description();
    }
    String cause = "The " + word.text() + " must stand in double quotes.";
    String remedy = "Write " + word.text() + " \"...\".";
    if (cursor.atEnd()) {
      throw problems.abandon(word.span(), cause, remedy);
    }
    Span rest = cursor.peek().span().through(line.tokens().getLast().span());
    String quoted = Names.quoted(problems.source(rest).replaceAll("^['‘]|['’]$", ""));
    throw problems.abandon(rest, cause, remedy, new Fix("Add the quotes", rest, quoted));
  }

  private void listing(Token word) {
    List<Token> names = new ArrayList<>();
    statements.add(new Statement.Listing(word, names));
    names(names, "List names with commas between them, like " + word.text() + " a, b.");
  }

  private void population() {
    String remedy = "Write it like population N: s, i, r.";
    List<Token> states = new ArrayList<>();
    statements.add(new Statement.Population(clauses.formula(), states));
    clauses.expect(":", remedy);
    names(states, remedy);
  }

  private void names(List<Token> names, String remedy) {
    names.add(clauses.subject(remedy));
    while (cursor.peek(1).isName() && cursor.accept(",")) {
      names.add(clauses.subject(remedy));
    }
    if (cursor.peek().isName()) {
      throw problems.abandon(
          cursor.peek().span(),
          "A comma is missing before " + cursor.peek().describe() + ".",
          remedy,
          new Fix("Insert a comma", cursor.previous().span().atEnd(), ","));
    }
  }

  private void pulse(Token word) {
    PulseParser pulse = new PulseParser(problems);
    pulse.header(word, clauses);
    pulse.body(clauses);
    while (nextLine < lines.size() && PulseParser.belongsBelow(line, lines.get(nextLine))) {
      pulse.body(clausesOf(lines.get(nextLine++)));
    }
    statements.add(pulse.finish());
  }
}
