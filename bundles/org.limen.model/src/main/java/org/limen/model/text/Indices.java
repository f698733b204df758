package org.limen.model.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.limen.model.Numbers;
import org.limen.model.index.Group;
import org.limen.model.index.IndexSet;
import org.limen.model.text.Statement.Definition;
import org.limen.model.text.StatementParser.Parsed;

/** The sets that a text declares, and the parameters that size them. */
final class Indices extends IndexScope {
  /** Whole numbers up to this keep all their digits. */
  private static final double LARGEST_END = 1e14;

  private final Problems problems;
  private final Map<String, Double> given;
  private final Function<String, Optional<Group>> groups;
  private final Map<String, Definition> definitions = new HashMap<>();
  private final Set<String> flowStates = new HashSet<>();
  private final Map<String, Double> sizes = new HashMap<>();
  private final Set<String> seen = new HashSet<>();
  private boolean complete = true;

  /**
   * @param given values in place of the sizes' defaults
   */
  Indices(
      Parsed parsed,
      Map<String, Double> given,
      Function<String, Optional<Group>> groups,
      Problems problems) {
    this.problems = problems;
    this.given = given;
    this.groups = groups;
    parsed.all(Definition.class).forEach(each -> definitions.putIfAbsent(each.name().text(), each));
    parsed
        .all(Statement.Flow.class)
        .forEach(flow -> flow.subjects().forEach(state -> flowStates.add(state.text())));
  }

  /** Reads the sets. Returns whether every one could be read. */
  boolean declare(Parsed parsed, DataFiles files) {
    Map<String, Token> declared = new HashMap<>();
    for (Statement.Index index : parsed.all(Statement.Index.class)) {
      index.names().forEach(name -> requireNew(name, declared));
      List<String> members =
          switch (index.members()) {
            case Statement.Listed listed -> listed(listed.members());
            case Statement.Numbered range -> numbered(range);
            case Statement.Filed(Syntax.Column source) ->
                files
                    .read(
                        source.file(),
                        source.span(),
                        table -> new NamedRows(table, source).members())
                    .orElse(List.of());
          };
      if (members.size() > Limits.MEMBERS) {
        tooMany(index.names().getFirst().span());
      }
      complete &= !members.isEmpty();
      add(new IndexSet(index.names().stream().map(Token::text).toList(), members));
    }
    for (Statement statement : parsed.statements()) {
      statement.mentions().forEach(this::sizeSubscripts);
    }
    return complete;
  }

  Map<String, Double> sizes() {
    return sizes;
  }

  @Override
  Optional<Group> group(String name) {
    return groups.apply(name);
  }

  @Override
  OptionalDouble size(String name) {
    return sizes.containsKey(name) ? OptionalDouble.of(sizes.get(name)) : OptionalDouble.empty();
  }

  @Override
  boolean defines(String name) {
    return definitions.containsKey(name) || flowStates.contains(name);
  }

  @Override
  boolean isFunction(String name) {
    return definitions.get(name) instanceof Statement.Function
        || definitions.get(name) instanceof Statement.Formula formula && formula.ofTime();
  }

  private void requireNew(Token name, Map<String, Token> declared) {
    boolean again = declared.putIfAbsent(name.text(), name) != null;
    if (again || name.isWord("t") || defines(name.text())) {
      complete = false;
      problems.error(
          name.span(),
          name.describe()
              + " is "
              + (again
                  ? "already an index."
                  : name.isWord("t") ? "the time." : "also defined as a name of the model."),
          "Give the index another name.");
    }
  }

  private List<String> listed(List<Token> tokens) {
    List<String> members = new ArrayList<>();
    Set<String> distinct = new HashSet<>();
    for (Token token : tokens) {
      String label = IndexSet.label(token.text());
      if (label.isEmpty()) {
        problems.error(token.span(), "A member needs a name.", "Write one, or remove it.");
      } else if (!distinct.add(label)) {
        problems.error(
            token.span(), Problems.quote(label) + " is listed twice.", "Remove one of the two.");
      } else {
        members.add(label);
      }
    }
    return members;
  }

  private List<String> numbered(Statement.Numbered range) {
    double low = end(range.low());
    double high = end(range.high());
    Span span = range.low().span().through(range.high().span());
    if (high < low) {
      problems.error(
          span,
          "This set has no members: it is " + Numbers.exact(low) + ".." + Numbers.exact(high) + ".",
          "Its last number must be at least its first.");
    } else if (high - low >= Limits.MEMBERS) {
      tooMany(span);
    } else if (high >= low) {
      return LongStream.rangeClosed((long) low, (long) high).mapToObj(Long::toString).toList();
    }
    return List.of();
  }

  private void tooMany(Span span) {
    complete = false;
    problems.error(
        span, "This set has more than " + Limits.MEMBERS + " members.", "Merge some of them.");
  }

  private double end(Syntax syntax) {
    double value = settled(syntax, 0);
    if (value == Math.rint(value) && Math.abs(value) <= LARGEST_END) {
      return value;
    }
    String what =
        Double.isNaN(value)
            ? "is no formula of numbers and parameters"
            : "is " + Numbers.exact(value);
    problems.error(
        syntax.span(),
        Problems.quote(problems.source(syntax.span())) + " " + what + ", so it cannot end a set.",
        "Make it a whole number.");
    return Double.NaN;
  }

  /** A name that picks a member, as in {@code E[n]}, sizes the model too. */
  private void sizeSubscripts(Token name) {
    for (Subscript subscript : name.subscripts()) {
      if (sets().stream().noneMatch(set -> set.position(subscript.text()) >= 0)) {
        subscript.formula().ifPresent(formula -> settled(formula, 0));
      }
    }
  }

  /** The value of a formula, once all that it rests on are noted as sizes. */
  private double settled(Syntax syntax, int depth) {
    syntax.walk(node -> node.mention().ifPresent(name -> noteSize(name.text(), depth)));
    return new Folding(this, Set.of()).of(syntax).applyAsDouble(unbound());
  }

  private void noteSize(String name, int depth) {
    Definition definition = definitions.get(name);
    boolean fixed =
        definition instanceof Statement.Param || definition instanceof Statement.Formula;
    if (fixed
        && definition.name().subscripts().isEmpty()
        && depth < Limits.SIZE_CHAIN
        && seen.add(name)) {
      double value =
          given.containsKey(name) ? given.get(name) : settled(definition.value(), depth + 1);
      if (!Double.isNaN(value)) {
        sizes.put(name, value);
      }
    }
  }
}
