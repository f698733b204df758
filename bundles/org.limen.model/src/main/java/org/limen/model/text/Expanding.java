package org.limen.model.text;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.limen.model.data.Reading;
import org.limen.model.index.Group;
import org.limen.model.index.Groups;
import org.limen.model.index.Shape;
import org.limen.model.text.Statement.Definition;
import org.limen.model.text.StatementParser.Parsed;

/** The sets and groups of a text whose indexed lines are being written out. */
final class Expanding {
  /**
   * A group may wait for others to learn which of its members are 0, but not for more than this.
   */
  private static final int MOST_WAITING = 8;

  private final Reading reading;
  private final DataFiles files;
  private final Problems problems;
  private final Indices scope;
  private final IndexErrors errors;
  private final FormulaExpander formulas;
  private final Map<Definition, FormulaExpander> bodies = new IdentityHashMap<>();
  private final Map<String, Family> families = new LinkedHashMap<>();
  private final Set<String> started = new HashSet<>();
  private final Set<String> controls = new HashSet<>();
  private final Syntax zero = new Syntax.Literal(0, new Span(0, 0));
  private boolean shaped;
  private int waiting;

  Expanding(Parsed parsed, Reading reading, DataFiles files, Problems problems) {
    this.reading = reading;
    this.files = files;
    this.problems = problems;
    scope = new Indices(parsed, reading.sizes(), this::group, problems);
    errors = new IndexErrors(scope, problems);
    formulas = new FormulaExpander(scope, errors, Set.of(), true);
  }

  /** Works out the sets and each group's members. Returns whether there is enough to go on. */
  boolean prepare(Parsed parsed) {
    if (!scope.declare(parsed, files)) {
      return false;
    }
    Set<String> indexed = parsed.indexedNames();
    for (Statement statement : parsed.statements()) {
      if (statement instanceof Definition definition
          && indexed.contains(definition.name().text())) {
        familyFor(definition.name()).add(definition);
      } else if (statement instanceof Statement.Flow flow) {
        flow.subjects().stream()
            .filter(state -> indexed.contains(state.text()))
            .forEach(state -> familyFor(state).add(state));
      } else if (statement instanceof Statement.Listing listing
          && listing.word().isWord("control")) {
        listing.names().forEach(name -> controls.add(name.text()));
      }
    }
    shaped = families.values().stream().filter(family -> !family.shape()).toList().isEmpty();
    families.keySet().forEach(this::group);
    return shaped;
  }

  Groups groups() {
    return new Groups(
        scope.sets(), families.values().stream().map(Family::group).toList(), scope.sizes());
  }

  Optional<Family> family(Token name) {
    return Optional.ofNullable(families.get(name.text()));
  }

  Indices scope() {
    return scope;
  }

  IndexErrors errors() {
    return errors;
  }

  Problems problems() {
    return problems;
  }

  DataFiles files() {
    return files;
  }

  FormulaExpander formulas() {
    return formulas;
  }

  Syntax zero() {
    return zero;
  }

  <T> Cover<T> cover(Shape shape) {
    return new Cover<>(shape, scope, formulas.folding(), errors, problems);
  }

  boolean keepsAll(String group) {
    return controls.contains(group) || reading.kept().contains(group);
  }

  /** The members that an override names. */
  IntStream kept(Group group) {
    Groups own = new Groups(List.of(), List.of(group), Map.of());
    return reading.kept().stream()
        .map(own::member)
        .flatMap(Optional::stream)
        .mapToInt(Group.Member::offset);
  }

  /** A definition's value for one member. */
  Syntax expand(Definition line, Syntax value, int[] binding) {
    if (!(line instanceof Statement.Function function)) {
      return formulas.expand(value, binding);
    }
    Set<String> arguments =
        function.arguments().stream().map(Token::text).collect(Collectors.toSet());
    return bodies
        .computeIfAbsent(line, key -> new FormulaExpander(scope, errors, arguments, true))
        .expand(value, binding);
  }

  static boolean isList(Syntax value) {
    return value instanceof Syntax.Group group
        ? isList(group.inner())
        : value instanceof Syntax.Items;
  }

  /** The item of a list that stands for the bound member, or else the value itself. */
  Syntax item(Syntax value, List<Integer> indices, int[] binding) {
    if (!isList(value)) {
      return value;
    }
    Syntax item = value;
    for (int slot : indices) {
      List<Syntax> items =
          item instanceof Syntax.Items || item instanceof Syntax.Group
              ? item.parts()
              : List.of(item);
      if (items.size() != scope.set(slot).size()) {
        problems.error(
            item.span(),
            "This lists "
                + items.size()
                + (items.size() == 1 ? " item" : " items")
                + ", but "
                + scope.name(slot)
                + " has "
                + scope.set(slot).size()
                + " members.",
            indices.size() > 1
                ? "Write a list of rows, like [[1, 2], [3, 4]]."
                : "Give one for each member, in the order of the set.");
        return new Syntax.Broken(item.span());
      }
      item = items.get(binding[slot]);
    }
    return item;
  }

  /** A line under a member's name. What the line leaves unsaid comes from the general one. */
  Definition renamed(Definition line, Definition general, Token name, Syntax value, int[] binding) {
    String description = line.description().isEmpty() ? general.description() : line.description();
    return switch (line) {
      case Statement.Param param -> {
        Optional<Statement.Bounds> range =
            param.range().or(() -> sharedRange((Statement.Param) general));
        yield new Statement.Param(
            name, value, range.map(each -> expand(each, binding)), description);
      }
      case Statement.Equation equation -> new Statement.Equation(name, value, description);
      case Statement.Formula formula ->
          new Statement.Formula(name, formula.ofTime(), value, description);
      case Statement.Function function ->
          new Statement.Function(name, function.arguments(), value, description);
    };
  }

  /** The parameter that stands for a whole group. */
  Definition whole(Statement.Param general, Syntax value) {
    return new Statement.Param(
        general.name().named(general.name().text()),
        value,
        sharedRange(general).map(range -> expand(range, scope.unbound())),
        general.description());
  }

  private Optional<Statement.Bounds> sharedRange(Statement.Param param) {
    return param.range().filter(range -> scope.free(List.of(range.low(), range.high())).isEmpty());
  }

  private Statement.Bounds expand(Statement.Bounds range, int[] binding) {
    return new Statement.Bounds(
        formulas.expand(range.low(), binding), formulas.expand(range.high(), binding));
  }

  private Family familyFor(Token name) {
    return families.computeIfAbsent(name.text(), key -> new Family(key, this));
  }

  private Optional<Group> group(String name) {
    Family family = shaped ? families.get(name) : null;
    if (family != null && waiting < MOST_WAITING && started.add(name)) {
      waiting++;
      family.settle();
      waiting--;
    }
    return Optional.ofNullable(family).map(Family::group);
  }
}
