package org.limen.exchange.printed;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.limen.model.TimeUnit;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.model.expr.Substitution;

/** Reads one system, and whatever formulas and values it needs from the rest of the text. */
final class Transcription {
  private static final int MOST_NAMES = 2000;
  private static final int MOST_OPTIONS = 6;

  private final Doubts doubts;
  private final boolean isShort;
  private final Glossary glossary;
  private final Symbols symbols;
  private final Map<String, Expr> rates = new LinkedHashMap<>();
  private final Map<String, Expr> starts = new LinkedHashMap<>();
  private final Map<String, Formula> formulas = new LinkedHashMap<>();
  private final Map<String, Value> values = new LinkedHashMap<>();
  private final Map<TimeUnit, String> units = new EnumMap<>(TimeUnit.class);
  private final Set<String> seen = new HashSet<>();
  private final List<Pulses.Pulse> pulses;

  /** A named formula, or a function if it has arguments. */
  record Formula(List<String> arguments, Expr body) {}

  /** A parameter as the text gives it. */
  record Value(Optional<Expr> value, List<Expr> range, String description) {}

  /** Takes the names that are slips, each with the one that it stands for. */
  Transcription(Paper paper, Paper.Equations system, Map<String, String> slips, Doubts doubts) {
    this.doubts = doubts;
    isShort = paper.isShort();
    glossary = new Glossary(paper, system);
    List<Paper.Equation> equations = List.copyOf(system.byState().values());
    List<String> states = equations.stream().map(each -> each.head().state()).toList();
    Words words =
        new Words(
            paper.isTypeset(),
            states,
            glossary.symbols(paper.isTypeset()),
            equations.stream().map(Paper.Equation::body).toList(),
            doubts);
    symbols = new Symbols(words, new Spelling(paper.isTypeset()), doubts);
    slips.forEach(symbols::rename);
    states.forEach(state -> seen.add(symbols.name(state)));
    for (Paper.Definition each : glossary.definitions()) {
      if (!words.isState(each.head().name()) && !Glossary.isAtStart(each.head())) {
        boolean isNumber = Glossary.isValue(each);
        symbols.define(
            each.head().name(),
            isNumber ? 0 : argumentsOf(each).size(),
            !isNumber
                && (each.head().argument().equals("t")
                    || states.stream().anyMatch(each.body()::contains)));
      }
    }
    equations.forEach(this::readEquation);
    pulses = Pulses.of(system, isShort, symbols, doubts);
    List<Expr> all = new ArrayList<>(rates.values());
    pulses.forEach(pulse -> all.addAll(pulse.assignments().values()));
    pulses.forEach(pulse -> all.addAll(pulse.timing()));
    resolve(all);
    rates.keySet().forEach(this::readStart);
    resolve(List.copyOf(starts.values()));
    if (isShort) {
      keepOutputs();
    }
  }

  Map<String, Expr> rates() {
    return rates;
  }

  Map<String, Expr> starts() {
    return starts;
  }

  Map<String, Formula> formulas() {
    return formulas;
  }

  Map<String, Value> values() {
    return values;
  }

  List<Pulses.Pulse> pulses() {
    return pulses;
  }

  /** The units of time that the values are given in, each with the first name that has it. */
  Map<TimeUnit, String> units() {
    return units;
  }

  String description(String name) {
    return glossary.of(name).description();
  }

  /** The names that the text gives a value and the model does not use. */
  List<String> unusedValues() {
    return glossary.symbols(false).stream()
        .filter(symbol -> !glossary.of(symbol).values().isEmpty())
        .filter(
            symbol ->
                seen.stream()
                    .map(Spelling::looseKey)
                    .noneMatch(key -> List.of(key, key + "0").contains(Spelling.looseKey(symbol))))
        .map(symbols::name)
        .distinct()
        .toList();
  }

  private void readEquation(Paper.Equation equation) {
    String state = symbols.name(equation.head().state());
    try {
      Expr rate = read(equation.body());
      rates.put(
          state,
          equation.head().factor().isEmpty()
              ? rate
              : Apply.of(Op.DIVIDE, rate, read(equation.head().factor())));
    } catch (Unreadable e) {
      throw new Unreadable(
          equation.line(),
          "In the equation of "
              + state
              + ", "
              + Doubts.quoted(equation.body())
              + ": "
              + e.getMessage());
    }
  }

  private void readStart(String state) {
    boolean subscriptIsFree =
        seen.stream()
            .noneMatch(name -> Spelling.looseKey(name).equals(Spelling.looseKey(state + "0")));
    Glossary.Entry entry = glossary.startOf(state, subscriptIsFree);
    chosen(state + "(0)", entry.values())
        .or(
            () ->
                entry
                    .formula()
                    .flatMap(this::tryRead)
                    .map(Formula::body)
                    .map(this::withStartsOfStates))
        .ifPresent(start -> starts.put(state, start));
  }

  /** A start such as N - I(0) names the starts before it. */
  private Expr withStartsOfStates(Expr start) {
    return Substitution.exact(
            part ->
                part instanceof Apply call
                        && call.op() == Op.MULTIPLY
                        && call.argument(0) instanceof Expr.Param state
                        && rates.containsKey(state.name())
                        && call.argument(1).equals(Expr.ZERO)
                    ? glossary.startOf(state.name(), true).values().stream()
                        .findFirst()
                        .map(this::read)
                        .orElse(Expr.ZERO)
                    : part)
        .apply(start);
  }

  /** Finds a formula or a value for each name in these, and for the names in those in turn. */
  private void resolve(List<Expr> roots) {
    Deque<String> waiting = new ArrayDeque<>(Symbols.in(roots));
    while (!waiting.isEmpty()) {
      String name = waiting.remove();
      if (seen.add(name)) {
        if (seen.size() > MOST_NAMES) {
          throw new Unreadable("The model has more than " + MOST_NAMES + " names.");
        }
        Glossary.Entry entry = glossary.of(name);
        Optional<Formula> formula =
            entry
                .formula()
                .flatMap(this::tryRead)
                .filter(read -> entry.values().isEmpty() || varies(read))
                .filter(read -> !leadsTo(read, name))
                .or(() -> total(name, entry));
        formula.ifPresentOrElse(read -> formulas.put(name, read), () -> addValue(name, entry));
        formula.ifPresent(
            read ->
                Symbols.in(List.of(read.body())).stream()
                    .filter(used -> !read.arguments().contains(used))
                    .forEach(waiting::add));
      }
    }
  }

  /** Whether a formula reads the time or a state, itself or through the formulas found so far. */
  boolean varies(Formula formula) {
    return !formula.arguments().isEmpty()
        || Exprs.readsTime(formula.body())
        || Symbols.in(List.of(formula.body())).stream()
            .anyMatch(
                name ->
                    rates.containsKey(name)
                        || formulas.containsKey(name) && varies(formulas.get(name)));
  }

  private boolean leadsTo(Formula formula, String name) {
    Set<String> reached = new HashSet<>();
    Deque<Formula> waiting = new ArrayDeque<>(List.of(formula));
    while (!waiting.isEmpty()) {
      Symbols.in(List.of(waiting.remove().body())).stream()
          .filter(reached::add)
          .filter(formulas::containsKey)
          .map(formulas::get)
          .forEach(waiting::add);
    }
    return reached.contains(name);
  }

  /** Papers often leave it to their words to say that N is the sum of its compartments. */
  private Optional<Formula> total(String name, Glossary.Entry entry) {
    String subscript = Spelling.looseKey(name).substring(1);
    List<String> parts =
        rates.keySet().stream()
            .filter(state -> Spelling.looseKey(state).substring(1).equals(subscript))
            .toList();
    boolean timed = symbols.isWrittenWithTime(name);
    if (entry.values().isEmpty() && name.matches("N(_?\\w)?") && parts.size() > 1) {
      String sum = String.join(" + ", parts);
      if (doubts.prefers(
          "Is " + name + " the sum of its compartments, or a number to set?",
          sum,
          "a parameter",
          false)) {
        return Optional.of(
            new Formula(
                List.of(),
                parts.stream()
                    .<Expr>map(part -> new Expr.Param(0, part))
                    .reduce((a, b) -> Apply.of(Op.ADD, a, b))
                    .orElseThrow()));
      }
    } else if (timed && entry.values().isEmpty()) {
      doubts.note(
          name
              + "(t) changes with time, but the text gives no formula for it. It stands as a parameter.");
    }
    return Optional.empty();
  }

  private void addValue(String name, Glossary.Entry entry) {
    List<Expr> range = new ArrayList<>();
    entry.range().forEach(end -> tryRead(end).ifPresent(range::add));
    boolean ordered = range.size() == 2 && number(range.getFirst()) < number(range.getLast());
    // Outside its range, a value in a paper's text is that of some special case.
    List<String> plausible =
        entry.values().stream()
            .filter(
                text ->
                    isShort
                        || !ordered
                        || tryRead(text)
                            .map(Transcription::number)
                            .filter(
                                value ->
                                    value >= number(range.getFirst())
                                        && value <= number(range.getLast()))
                            .isPresent())
            .toList();
    if (name.startsWith("lost")) {
      doubts.note("A letter was lost in copying. It is called " + name + ".");
    }
    values.put(
        name, new Value(chosen(name, plausible), ordered ? range : List.of(), entry.description()));
    entry.unit().ifPresent(unit -> units.putIfAbsent(unit, name));
  }

  private Optional<Expr> chosen(String name, List<String> texts) {
    Map<Double, Expr> distinct = new LinkedHashMap<>();
    texts.forEach(
        text ->
            tryRead(text)
                .filter(value -> Double.isFinite(number(value)))
                .ifPresent(value -> distinct.putIfAbsent(number(value), value)));
    List<Expr> options = distinct.values().stream().limit(MOST_OPTIONS).toList();
    if (texts.size() == 1
        && !glossary.hasDecimalPoints()
        && texts.getFirst().matches("[1-9]\\d{0,2},\\d{3}")) {
      String text = texts.getFirst();
      boolean thousands =
          doubts.prefers(
              "Is the comma in " + name + " = " + text + " a decimal mark?",
              text.replace(",", ""),
              text.replace(',', '.'),
              true);
      return tryRead(thousands ? text : text.replace(',', '.'));
    }
    if (options.size() < 2) {
      return options.stream().findFirst();
    }
    // A paper tries many values, and the first that it mentions is no likelier than the rest.
    List<Optional<Expr>> offered = new ArrayList<>(options.stream().map(Optional::of).toList());
    offered.add(isShort ? offered.size() : 0, Optional.empty());
    List<String> labels =
        offered.stream()
            .map(option -> option.map(ExprPrinter::text).orElse("none of them"))
            .toList();
    return offered.get(
        doubts.ask(
            "The text gives "
                + name
                + " as "
                + options.stream().map(ExprPrinter::text).collect(Collectors.joining(", "))
                + ". Which is meant?",
            labels));
  }

  private static double number(Expr constant) {
    return new Evaluator(name -> Double.NaN).value(constant);
  }

  /** A formula that nothing needs, such as a total, is kept if all its names are the model's. */
  private void keepOutputs() {
    for (Paper.Definition each : glossary.definitions()) {
      String name = symbols.name(each.head().name());
      if (!seen.contains(name) && !Glossary.isValue(each) && each.head().argument().matches("t?")) {
        Optional<Formula> output =
            tryRead(each).filter(read -> seen.containsAll(Symbols.in(List.of(read.body()))));
        output.filter(this::varies).ifPresent(read -> formulas.put(name, read));
        output.filter(this::varies).ifPresent(read -> seen.add(name));
      }
    }
  }

  private List<String> argumentsOf(Paper.Definition definition) {
    String arguments = definition.head().argument();
    return arguments.isEmpty()
            || "t".equals(arguments)
            || !arguments.matches(Heads.NAME + "(," + Heads.NAME + "){0,9}")
        ? List.of()
        : List.of(arguments.split(","));
  }

  private Optional<Formula> tryRead(Paper.Definition definition) {
    List<String> arguments = argumentsOf(definition).stream().map(symbols::name).toList();
    if (arguments.isEmpty()
        && !definition.head().argument().matches("t?")
        && !Glossary.isAtStart(definition.head())) {
      return Optional.empty();
    }
    try {
      return Optional.of(new Formula(arguments, read(definition.body())));
    } catch (Unreadable e) {
      doubts.note(
          "The formula for "
              + symbols.name(definition.head().name())
              + " on line "
              + definition.clause().line()
              + " is left out. "
              + e.getMessage());
      return Optional.empty();
    }
  }

  private Optional<Expr> tryRead(String number) {
    try {
      return Optional.of(read(number));
    } catch (Unreadable notANumber) {
      return Optional.empty();
    }
  }

  private Expr read(String text) {
    return FormulaReader.read(text, symbols, doubts);
  }
}
