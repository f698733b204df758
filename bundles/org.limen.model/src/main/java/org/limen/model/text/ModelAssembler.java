package org.limen.model.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.limen.model.Formula;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.Numbers;
import org.limen.model.Parameter;
import org.limen.model.Range;
import org.limen.model.SourceSpan;
import org.limen.model.State;
import org.limen.model.Suggestions;
import org.limen.model.TimeUnit;
import org.limen.model.data.Calendar;
import org.limen.model.data.Origin;
import org.limen.model.expr.Expr;
import org.limen.model.index.Group;
import org.limen.model.index.Groups;
import org.limen.model.structure.PulseTrain;
import org.limen.model.text.Diagnostic.Fix;
import org.limen.model.text.StatementParser.Parsed;

/** Checks the statements of a text against each other, and puts them together as a model. */
final class ModelAssembler {

  /** Inputs of different periods are sought to agree within so many of the longest. */
  private static final int MOST_LAPS = 100;

  private final Parsed parsed;
  private final Problems problems;
  private final Declarations declarations;
  private final Resolver resolver;
  private final ModelBuilder builder = Model.builder();

  ModelAssembler(Parsed parsed, Declarations declarations, Problems problems) {
    this.parsed = parsed;
    this.problems = problems;
    this.declarations = declarations;
    this.resolver = declarations.resolver();
  }

  /** The model, if the text has no errors. */
  Optional<Model> assemble(Groups groups, Optional<Calendar> calendar, Supplier<Origin> origin) {
    declarations.resolve();
    builder.groups(groups).calendar(calendar);
    builder.title(text("title")).description(text("description")).citation(text("citation"));
    Optional<Statement.Time> time = single(Statement.Time.class, Statement.Time::word);
    builder.timeUnit(time.flatMap(this::timeUnit).or(() -> calendar.map(Calendar::unit)));
    single(Statement.StartDate.class, Statement.StartDate::word)
        .filter(start -> time.isEmpty())
        .ifPresent(
            start ->
                problems.warning(
                    start.word().span(),
                    "The model names no unit of time, so its dates count days.",
                    "Add the line time days, or weeks, months or years."));
    builder.period(
        single(Statement.Period.class, Statement.Period::word)
            .map(period -> resolver.resolveFixed(period.value(), "The period", false))
            .or(this::periodOfInputs));
    builder.parameters(
        declarations.all(Statement.Param.class).stream().map(this::parameter).toList());
    builder.formulas(
        declarations.all(Statement.Formula.class).stream().map(this::formula).toList());
    List<State> states = states();
    builder
        .states(states)
        .counting(new FlowAssembler(parsed, declarations, problems).assemble(states));
    PulseAssembler pulses = new PulseAssembler(declarations, problems);
    builder.pulses(
        parsed.all(Statement.Pulse.class).stream()
            .flatMap(pulse -> pulses.assemble(pulse).stream())
            .toList());
    listings();
    List<String> known = new ArrayList<>(groups.all().stream().map(Group::name).toList());
    declarations.names().stream().filter(Names::isName).forEach(known::add);
    new UnknownNames(known, problems, Optional.of(placeForParameters()))
        .report(declarations.unknown());
    checkStateCount();
    if (problems.errorCount() > 0) {
      return Optional.empty();
    }
    Model model = builder.origin(Optional.of(origin.get())).build();
    model.companion(Scope.Functions.class, same -> declarations.functions());
    return Optional.of(model);
  }

  /** The shortest time after which all the inputs that repeat do so together. */
  private Optional<Expr> periodOfInputs() {
    double[] periods =
        declarations.all(Statement.Formula.class).stream()
            .mapToDouble(
                formula ->
                    declarations.body(formula) instanceof Expr.Lookup input
                        ? input.curve().period()
                        : 0)
            .filter(period -> period > 0)
            .distinct()
            .sorted()
            .toArray();
    return IntStream.rangeClosed(1, periods.length == 0 ? 0 : MOST_LAPS)
        .mapToDouble(laps -> laps * periods[periods.length - 1])
        .filter(
            common ->
                Arrays.stream(periods)
                    .allMatch(
                        each ->
                            Math.abs(Math.IEEEremainder(common, each))
                                <= PulseTrain.rounding(common, 0)))
        .<Expr>mapToObj(Expr.Constant::new)
        .findFirst();
  }

  private String text(String word) {
    List<Statement.Text> given =
        parsed.all(Statement.Text.class).stream().filter(text -> text.word().isWord(word)).toList();
    if ("title".equals(word)) {
      given.stream()
          .skip(1)
          .forEach(again -> repeated(again.word(), given.getFirst().word(), "The title"));
    }
    return given.stream().map(Statement.Text::text).collect(Collectors.joining(" "));
  }

  private <T extends Statement> Optional<T> single(Class<T> kind, Function<T, Token> word) {
    List<T> given = parsed.all(kind);
    given.stream()
        .skip(1)
        .map(word)
        .forEach(again -> repeated(again, word.apply(given.getFirst()), again.describe()));
    return given.stream().findFirst();
  }

  private void repeated(Token again, Token first, String what) {
    int line = problems.text().line(first.span().start());
    problems.error(
        again.span(), what + " is already given on line " + line + ".", "Remove one of the two.");
  }

  private Optional<TimeUnit> timeUnit(Statement.Time time) {
    Token unit = time.unit();
    List<String> known = Arrays.stream(TimeUnit.values()).map(TimeUnit::plural).toList();
    if (known.contains(unit.text())) {
      return Optional.of(TimeUnit.values()[known.indexOf(unit.text())]);
    }
    problems.error(
        unit.span(),
        unit.describe() + " is not a unit of time.",
        "Write days, weeks, months or years.",
        Suggestions.closest(unit.text(), known).stream()
            .map(meant -> new Fix("Change to " + meant, unit.span(), meant))
            .toArray(Fix[]::new));
    return Optional.empty();
  }

  private Parameter parameter(Statement.Param param) {
    return new Parameter(
        param.name().text(),
        declarations.body(param),
        param.range().flatMap(bounds -> range(param, bounds)),
        param.description(),
        place(param));
  }

  private Optional<Range> range(Statement.Param param, Statement.Bounds bounds) {
    String name = param.name().text();
    String what = "The range of " + name;
    double low = declarations.atDefaults(resolver.resolveFixed(bounds.low(), what, false));
    double high = declarations.atDefaults(resolver.resolveFixed(bounds.high(), what, false));
    double value = declarations.atDefaults(declarations.body(param));
    if (low > high) {
      problems.error(
          bounds.low().span().through(bounds.high().span()),
          what + " runs backwards.",
          "Put the lower end first.");
    } else if (value < low || value > high) {
      problems.warning(
          param.value().span(),
          "The default of "
              + name
              + ", "
              + Numbers.significant(value, 10)
              + ", is outside its range.",
          "Change the default, or widen the range.");
    }
    // A slider or a sweep can do nothing with an endless range.
    return Double.isFinite(high - low) ? Optional.of(new Range(low, high)) : Optional.empty();
  }

  private Formula formula(Statement.Formula formula) {
    return new Formula(
        formula.name().text(), declarations.body(formula), formula.description(), place(formula));
  }

  private List<State> states() {
    Map<String, Statement.Start> starts = byState(Statement.Start.class, "The start value");
    Map<String, Statement.History> histories = byState(Statement.History.class, "The history");
    Map<String, Statement.NewInfection> parts =
        byState(Statement.NewInfection.class, "The new infection");
    List<State> states = new ArrayList<>();
    for (Statement.Equation equation : declarations.all(Statement.Equation.class)) {
      String name = equation.name().text();
      Optional<Statement.Start> start = Optional.ofNullable(starts.get(name));
      states.add(
          new State(
              name,
              declarations.body(equation),
              start
                  .map(
                      given ->
                          resolver.resolveFixed(given.value(), "The start value of " + name, false))
                  .orElse(Expr.ZERO),
              Optional.ofNullable(histories.get(name))
                  .map(
                      given ->
                          resolver.resolveFixed(given.value(), "The history of " + name, true)),
              Optional.ofNullable(parts.get(name)).map(given -> resolver.resolve(given.value())),
              equation.description().isEmpty()
                  ? start.map(Statement.Start::description).orElse("")
                  : equation.description(),
              place(equation)));
    }
    return states;
  }

  private <T extends Statement> Map<String, T> byState(Class<T> kind, String what) {
    Map<String, T> found = new HashMap<>();
    for (T statement : parsed.all(kind)) {
      Token state = statement.subjects().getFirst();
      if (declarations
          .state(state, "Only a state has this. Give it an equation, " + state.text() + "' = ...")
          .isEmpty()) {
        statement.formulas().forEach(resolver::resolve);
        continue;
      }
      T earlier = found.putIfAbsent(state.text(), statement);
      if (earlier != null) {
        repeated(state, earlier.subjects().getFirst(), what + " of " + state.text());
      }
    }
    return found;
  }

  private void listings() {
    List<Integer> controls = new ArrayList<>();
    List<Integer> invaders = new ArrayList<>();
    List<Token> words = new ArrayList<>();
    List<Token> hosts = new ArrayList<>();
    for (Statement.Listing listing : parsed.all(Statement.Listing.class)) {
      Token word = listing.word();
      if (word.isWord("control")) {
        listing
            .names()
            .forEach(
                name ->
                    declarations
                        .parameter(name, "A control is declared with param.")
                        .ifPresent(controls::add));
        continue;
      }
      if (word.isWord("continuous")) {
        continue;
      }
      if (word.isWord("hosts")) {
        hosts.addAll(listing.names());
        continue;
      }
      words.add(word);
      if (!words.getFirst().isWord(word.text())) {
        problems.error(
            word.span(),
            "A model lists infected or invading compartments, not both.",
            "Use one of the two words.",
            new Fix("Change to " + words.getFirst().text(), word.span(), words.getFirst().text()));
      }
      listing
          .names()
          .forEach(
              name ->
                  declarations
                      .state(name, "List states, which are the names that have an equation.")
                      .ifPresent(invaders::add));
    }
    builder.controls(controls.stream().distinct().toList());
    builder.invasion(
        words.stream()
            .findFirst()
            .map(word -> word.isWord("infected") ? Invasion.Kind.INFECTED : Invasion.Kind.INVADING)
            .map(kind -> new Invasion(kind, invaders)));
    List<Statement.Equation> equations = declarations.all(Statement.Equation.class);
    builder.firstInfected(
        invaders.stream().findFirst().map(state -> equations.get(state).name().text()));
    hosts(hosts, invaders);
  }

  private void hosts(List<Token> names, List<Integer> infected) {
    for (Token name : names) {
      declarations
          .state(name, "List the hosts' infected compartments.")
          .ifPresent(
              state -> {
                if (!infected.contains(state)) {
                  problems.warning(
                      name.span(),
                      name.describe() + " is not listed as infected, so it has no effect here.",
                      "List the hosts' infected compartments.");
                }
              });
    }
    builder.hosts(names.stream().map(Token::text).distinct().toList());
  }

  private void checkStateCount() {
    List<Statement.Equation> equations = declarations.all(Statement.Equation.class);
    if (equations.isEmpty() && problems.errorCount() == 0) {
      problems.error(
          new Span(0, 0), "The model has no equation.", "Write at least one, like x' = -x.");
    } else if (equations.size() > Limits.STATES) {
      problems.error(
          equations.get(Limits.STATES).name().span(),
          "The model has more than " + Limits.STATES + " states.",
          "Merge some of its compartments.");
    }
  }

  private Span placeForParameters() {
    int offset =
        parsed.all(Statement.Param.class).stream()
            .findFirst()
            .map(first -> problems.text().lineStart(first.name().span().start()))
            .orElse(0);
    return new Span(offset, offset);
  }

  private SourceSpan place(Statement.Definition definition) {
    return problems.text().locate(definition.name().span());
  }
}
