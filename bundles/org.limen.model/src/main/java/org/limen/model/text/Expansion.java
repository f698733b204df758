package org.limen.model.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.limen.model.data.Reading;
import org.limen.model.index.Group;
import org.limen.model.index.Groups;
import org.limen.model.text.Problems.Abandoned;
import org.limen.model.text.Statement.Definition;
import org.limen.model.text.StatementParser.Parsed;

/**
 * Writes indexed statements out as plain ones, one for each member. They keep their places in the
 * text, so the later stages know nothing of indices, and still point at what the user wrote.
 */
final class Expansion {
  private final Expanding context;
  private final Indices scope;
  private final FormulaExpander formulas;
  private final List<Statement> plain = new ArrayList<>();
  private final Set<Family> defined = new HashSet<>();
  private final Set<Family> flowing = new HashSet<>();

  /** Statements with no index, and the groups that their names form. */
  record Expanded(Parsed parsed, Groups groups) {}

  private Expansion(Expanding context) {
    this.context = context;
    scope = context.scope();
    formulas = context.formulas();
  }

  /** Empty if an error leaves the sets or the members unknown. */
  static Optional<Expanded> of(Parsed parsed, Reading reading, DataFiles files, Problems problems) {
    if (parsed.all(Statement.Index.class).isEmpty()
        && parsed.statements().stream()
            .flatMap(Statement::mentions)
            .allMatch(name -> name.subscripts().isEmpty())) {
      return Optional.of(new Expanded(parsed, Groups.NONE));
    }
    try {
      Expanding context = new Expanding(parsed, reading, files, problems);
      if (!context.prepare(parsed)) {
        return Optional.empty();
      }
      return Optional.of(
          new Expanded(parsed.with(new Expansion(context).statements(parsed)), context.groups()));
    } catch (Abandoned tooLarge) {
      return Optional.empty();
    }
  }

  private List<Statement> statements(Parsed parsed) {
    FlowExpansion flows = new FlowExpansion(context, parsed.all(Statement.Flow.class));
    for (Statement statement : parsed.statements()) {
      switch (statement) {
        case Definition definition -> definition(definition);
        case Statement.Flow flow -> {
          plain.add(
              new Statement.States(
                  flow.subjects().stream().flatMap(state -> flowStates(state).stream()).toList()));
          plain.addAll(flows.expand(flow));
        }
        case Statement.Pulse pulse -> pulse(pulse);
        case Statement.Listing listing ->
            plain.add(
                new Statement.Listing(
                    listing.word(),
                    listed(listing.names(), scope.unbound(), listing.word().isWord("control"))));
        case Statement.Population population -> population(population);
        case Statement.Period period ->
            plain.add(
                new Statement.Period(
                    period.word(), formulas.expand(period.value(), scope.unbound())));
        case Statement.Start start -> {}
        case Statement.History history -> {}
        case Statement.NewInfection part -> {}
        default -> plain.add(statement);
      }
    }
    int[] none = scope.unbound();
    plain.addAll(
        byState(
            parsed.all(Statement.Start.class),
            Statement.Start::state,
            Statement.Start::value,
            none,
            (line, given) ->
                new Statement.Start(given.state(), given.value(), line.description())));
    plain.addAll(
        byState(
            parsed.all(Statement.History.class),
            Statement.History::state,
            Statement.History::value,
            none,
            (line, given) -> new Statement.History(given.state(), given.value())));
    plain.addAll(newInfections(parsed.all(Statement.NewInfection.class), none));
    return plain;
  }

  private void definition(Definition definition) {
    Optional<Family> family = context.family(definition.name());
    if (family.isEmpty()) {
      Token name = definition.name();
      Syntax value =
          scope.size(name.text()).isPresent()
              ? new Syntax.Literal(scope.size(name.text()).getAsDouble(), definition.value().span())
              : context.expand(definition, definition.value(), scope.unbound());
      plain.add(context.renamed(definition, definition, name, value, scope.unbound()));
    } else if (defined.add(family.get())) {
      plain.addAll(family.get().members());
    }
  }

  /** All of a group's states stand together, where the first is named. */
  private List<Token> flowStates(Token state) {
    return context
        .family(state)
        .map(family -> flowing.add(family) ? family.flowStates(state) : List.<Token>of())
        .orElse(List.of(state));
  }

  /** A bare name stands for all its members, or among the controls for its whole. */
  private List<Token> listed(List<Token> names, int[] binding, boolean wholes) {
    List<Token> members = new ArrayList<>();
    for (Token name : names) {
      Optional<Family> family = context.family(name);
      if (family.isPresent()
          && name.subscripts().isEmpty()
          && !(wholes && family.get().hasWhole())) {
        family.get().group().members().forEach(member -> members.add(name.named(member.name())));
      } else if (name.subscripts().isEmpty()) {
        members.add(name);
      } else {
        List<Integer> free =
            scope.free(List.of(new Syntax.Name(name))).stream()
                .filter(slot -> binding[slot] < 0)
                .toList();
        context.errors().visit(scope.count(free), name.extent());
        scope.forEach(free, binding, () -> formulas.member(name, binding).ifPresent(members::add));
      }
    }
    return members;
  }

  private void population(Statement.Population population) {
    int[] binding = scope.unbound();
    List<Integer> free = scope.free(List.of(population.size()));
    context.errors().defined(scope.count(free), population.size().span());
    scope.forEach(
        free,
        binding,
        () ->
            plain.add(
                new Statement.Population(
                    formulas.expand(population.size(), binding),
                    listed(population.states(), binding, false))));
  }

  /** An index in the head makes a pulse for each member; one in the body, an assignment. */
  private void pulse(Statement.Pulse pulse) {
    List<Syntax> head = new ArrayList<>(pulse.timing().formulas());
    pulse.condition().ifPresent(head::add);
    List<Integer> byRow =
        pulse.timing() instanceof Statement.Rows rows
            ? namedByRows(rows.source(), pulse)
            : List.of();
    List<Integer> free =
        Stream.concat(byRow.stream(), scope.free(head).stream()).distinct().toList();
    int[] binding = scope.unbound();
    context.errors().defined(scope.count(free), pulse.header());
    scope.forEach(
        free,
        binding,
        () -> {
          double holds =
              pulse
                  .condition()
                  .map(test -> formulas.folding().of(test).applyAsDouble(binding))
                  .orElse(Double.NaN);
          if (holds != 0) {
            plain.add(
                new Statement.Pulse(
                    pulse.header(),
                    scope.describe(free, binding),
                    pulse.timing() instanceof Statement.Rows rows
                        ? new Statement.Rows(rows.source(), scope.member(byRow, binding))
                        : pulse.timing().rewrite(formula -> formulas.expand(formula, binding)),
                    pulse
                        .condition()
                        .filter(test -> Double.isNaN(holds))
                        .map(test -> formulas.expand(test, binding)),
                    byState(
                        pulse.assignments(),
                        Statement.Assignment::state,
                        Statement.Assignment::value,
                        binding,
                        (line, given) -> given),
                    newInfections(pulse.newInfections(), binding)));
          }
        });
  }

  /** The indices of a pulse whose members its file names, so that a row is about one of them. */
  private List<Integer> namedByRows(Syntax.Column source, Statement.Pulse pulse) {
    List<Integer> free =
        scope.free(pulse.subjects().stream().<Syntax>map(Syntax.Name::new).toList());
    return context
        .files()
        .read(
            source.file(), source.span(), table -> new NamedRows(table, source).named(free, scope))
        .orElse(List.of());
  }

  private List<Statement.NewInfection> newInfections(
      List<Statement.NewInfection> lines, int[] binding) {
    return byState(
        lines,
        Statement.NewInfection::state,
        Statement.NewInfection::value,
        binding,
        (line, given) -> new Statement.NewInfection(given.state(), given.value()));
  }

  /** Writes out lines that each give a state a value. */
  private <T> List<T> byState(
      List<T> lines,
      Function<T, Token> state,
      Function<T, Syntax> value,
      int[] binding,
      BiFunction<T, Statement.Assignment, T> rebuild) {
    List<T> written = new ArrayList<>();
    Map<Group, Cover<T>> covers = new LinkedHashMap<>();
    for (T line : lines) {
      Token name = state.apply(line);
      Optional<Group> group = scope.group(name.text());
      if (group.isEmpty()) {
        formulas
            .member(name, binding)
            .ifPresent(
                own ->
                    written.add(
                        rebuild.apply(
                            line,
                            new Statement.Assignment(
                                own,
                                name.subscripts().isEmpty()
                                    ? formulas.expand(value.apply(line), binding)
                                    : new Syntax.Broken(own.span())))));
      } else if (name.subscripts().isEmpty()
          || name.subscripts().size() == group.get().shape().rank()) {
        covers
            .computeIfAbsent(group.get(), key -> context.cover(key.shape()))
            .add(name, line, binding);
      } else {
        context.errors().wrongRank(name, group.get().head(), group.get().indices());
      }
    }
    covers.forEach(
        (group, cover) ->
            cover.forEach(
                binding,
                (bound, offset) -> {
                  Token name = bound.rule().name();
                  if (group.has(offset)) {
                    context.errors().made(name.extent());
                    Syntax given =
                        formulas.expand(
                            context.item(
                                value.apply(bound.line()), bound.rule().free(), bound.binding()),
                            bound.binding());
                    written.add(
                        rebuild.apply(
                            bound.line(),
                            new Statement.Assignment(
                                name.named(group.shape().name(group.name(), offset)), given)));
                  } else if (bound.rule().count() == 1) {
                    formulas.member(name, bound.binding());
                  }
                }));
    return written;
  }
}
