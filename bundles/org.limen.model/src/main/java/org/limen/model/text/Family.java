package org.limen.model.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.limen.model.index.Group;
import org.limen.model.index.IndexSet;
import org.limen.model.index.Shape;
import org.limen.model.text.Statement.Definition;

/** The lines that define one indexed name, from which its members are worked out. */
final class Family {
  /** Up to so many members, a matrix keeps its zeros, so that any of them can be varied. */
  static final int LARGEST_DENSE = 256;

  private final String name;
  private final Expanding context;
  private final Indices scope;
  private final List<Definition> definitions = new ArrayList<>();
  private final List<Token> parties = new ArrayList<>();
  private final Map<Syntax, Map<Integer, Double>> filed = new IdentityHashMap<>();
  private final BitSet inFlows = new BitSet();
  private Cover<Definition> cover;
  private Group group;

  Family(String name, Expanding context) {
    this.name = name;
    this.context = context;
    this.scope = context.scope();
  }

  void add(Definition definition) {
    definitions.add(definition);
  }

  /** Adds a mention in a flow. */
  void add(Token party) {
    parties.add(party);
  }

  /** Finds the sets and the members, and returns whether the lines agree on the sets. */
  boolean shape() {
    List<Token> heads = new ArrayList<>(definitions.stream().map(Definition::name).toList());
    heads.addAll(parties);
    Token first =
        heads.stream().filter(head -> !head.subscripts().isEmpty()).findFirst().orElseThrow();
    int errors = context.problems().errorCount();
    definitions.forEach(this::requireSameKind);
    for (Token head : heads) {
      if (head.subscripts().size() != first.subscripts().size()) {
        context
            .errors()
            .wrongRank(
                head,
                context.problems().source(first.extent()),
                first.subscripts().stream().map(Subscript::text).toList());
      }
    }
    List<IndexSet> sets = new ArrayList<>();
    List<String> indices = new ArrayList<>();
    for (int k = 0;
        k < first.subscripts().size() && context.problems().errorCount() == errors;
        k++) {
      slotAt(k, heads, indices)
          .ifPresent(
              slot -> {
                sets.add(scope.set(slot));
                indices.add(scope.name(slot));
              });
    }
    if (context.problems().errorCount() > errors) {
      return false;
    }
    Shape shape = new Shape(sets);
    context.errors().visit(shape.size(), first.extent());
    cover = context.cover(shape);
    definitions.forEach(each -> cover.add(each.name(), each, scope.unbound()));
    group = new Group(name, kind(), indices, shape, new BitSet(), new BitSet(), false);
    parties.forEach(this::markInFlows);
    return true;
  }

  /** As far as it is known: it has no members until {@link #settle}. */
  Group group() {
    return group;
  }

  /** Works out which members there are, and which of a large matrix are 0. */
  void settle() {
    boolean sparse = maySkipZeros();
    BitSet present = (BitSet) inFlows.clone();
    BitSet zeros = new BitSet();
    Folding folding = context.formulas().folding();
    cover.forEach(
        scope.unbound(),
        (bound, offset) -> {
          boolean zero =
              sparse && folding.of(value(bound, offset)).applyAsDouble(bound.binding()) == 0;
          (zero ? zeros : present).set(offset);
        });
    context
        .kept(group)
        .forEach(
            offset -> {
              present.set(offset, present.get(offset) || zeros.get(offset));
              zeros.clear(offset);
            });
    context.errors().defined(present.cardinality(), first().extent());
    group = new Group(name, group.kind(), group.indices(), group.shape(), present, zeros, isEven());
  }

  boolean hasWhole() {
    return group.kind() == Group.Kind.PARAMETER && (group.isEven() || !isLarge());
  }

  /** The first mention that defines it. */
  Token first() {
    return definitions.isEmpty() ? parties.getFirst() : definitions.getFirst().name();
  }

  /** The states that flows name, in order. */
  List<Token> flowStates(Token place) {
    return inFlows.stream()
        .mapToObj(offset -> place.named(group.shape().name(name, offset)))
        .toList();
  }

  /** The whole, if there is one, and then a plain definition of each member. */
  List<Definition> members() {
    List<Definition> members = new ArrayList<>();
    Optional<Definition> widest = cover.widest().map(Cover.Rule::line);
    for (Group.Member member : group.members()) {
      cover
          .at(member.offset(), scope.unbound())
          .ifPresent(
              bound -> {
                Definition line = bound.line();
                Token token = line.name().named(member.name());
                boolean follows = group.isEven() && line == widest.orElseThrow();
                Syntax value =
                    follows
                        ? new Syntax.Name(token.named(name))
                        : context.expand(line, value(bound, member.offset()), bound.binding());
                members.add(
                    context.renamed(
                        line,
                        widest.orElse(line),
                        token,
                        own(value, member, bound),
                        bound.binding()));
              });
    }
    if (hasWhole() && !members.isEmpty()) {
      Definition line = widest.orElse(definitions.getFirst());
      Syntax value =
          group.isEven() ? context.expand(line, line.value(), scope.unbound()) : mean(members);
      members.addFirst(context.whole((Statement.Param) line, value));
    }
    return members;
  }

  /** An input or a table under its member's name. */
  private Syntax own(Syntax value, Group.Member member, Cover.Bound<Definition> bound) {
    return switch (value) {
      case Syntax.Series series ->
          series.of(member.name(), scope.member(bound.rule().free(), bound.binding()));
      case Syntax.Points table ->
          new Syntax.Points(member.name(), table.xs(), table.ys(), table.span());
      default -> value;
    };
  }

  private Syntax value(Cover.Bound<Definition> bound, int offset) {
    Definition line = bound.line();
    if (!(line.value() instanceof Syntax.Column source)) {
      return context.item(line.value(), bound.rule().free(), bound.binding());
    }
    List<Integer> free = bound.rule().free();
    Shape own = free.isEmpty() ? group.shape() : new Shape(free.stream().map(scope::set).toList());
    Map<Integer, Double> values = filed.computeIfAbsent(source, key -> read(source, free, own));
    Double value =
        values.get(
            free.isEmpty()
                ? offset
                : own.offset(free.stream().mapToInt(slot -> bound.binding()[slot]).toArray()));
    return value == null ? context.zero() : new Syntax.Literal(value, source.span());
  }

  private Map<Integer, Double> read(Syntax.Column source, List<Integer> free, Shape shape) {
    List<String> indices =
        free.isEmpty() ? group.indices() : free.stream().map(scope::name).toList();
    return context
        .files()
        .read(
            source.file(),
            source.span(),
            table ->
                new NamedRows(table, source)
                    .values(
                        name,
                        indices,
                        shape,
                        doubt ->
                            context
                                .problems()
                                .warning(
                                    source.span(),
                                    doubt,
                                    "Check their spelling, if they are meant to count.")))
        .orElse(Map.of());
  }

  private boolean isLarge() {
    return group.shape().rank() > 1 && group.shape().size() > LARGEST_DENSE;
  }

  /** A control keeps its zeros, as does a parameter that is one number throughout. */
  private boolean maySkipZeros() {
    return isLarge()
        && (group.kind() == Group.Kind.FORMULA
            || group.kind() == Group.Kind.PARAMETER
                && !context.keepsAll(name)
                && !(isOneValue() && definitions.size() == 1));
  }

  private boolean isEven() {
    return group.kind() == Group.Kind.PARAMETER && isOneValue() && !maySkipZeros();
  }

  private boolean isOneValue() {
    return cover
        .widest()
        .map(rule -> rule.line().value())
        .filter(
            value ->
                !(value instanceof Syntax.Column)
                    && !Expanding.isList(value)
                    && scope.free(List.of(value)).isEmpty())
        .isPresent();
  }

  private static Syntax mean(List<Definition> members) {
    Span span = members.getFirst().name().span();
    List<Syntax.Link> terms =
        members.stream().map(each -> new Syntax.Link("+", new Syntax.Name(each.name()))).toList();
    return new Syntax.Chain(
        new Syntax.Group(FormulaExpander.joined(terms, span), span),
        List.of(new Syntax.Link("/", new Syntax.Literal(members.size(), span))));
  }

  private void markInFlows(Token party) {
    int[] binding = scope.unbound();
    List<Integer> free = scope.free(List.of(new Syntax.Name(party)));
    ToIntFunction<int[]> offset = context.formulas().folding().offset(party, group);
    context.errors().visit(scope.count(free), party.extent());
    scope.forEach(
        free,
        binding,
        () -> {
          if (offset.applyAsInt(binding) >= 0) {
            inFlows.set(offset.applyAsInt(binding));
          }
        });
  }

  /** An index for the largest set that any line has at this place; best, one not yet used. */
  private Optional<Integer> slotAt(int k, List<Token> heads, List<String> used) {
    Optional<Integer> general =
        heads.stream()
            .flatMap(
                head -> scope.free(head.subscripts().get(k).formula().stream().toList()).stream())
            .min(
                Comparator.<Integer>comparingInt(slot -> -scope.set(slot).size())
                    .thenComparing(slot -> used.contains(scope.name(slot))));
    if (general.isPresent()) {
      return general;
    }
    Folding folding = context.formulas().folding();
    Subscript first = heads.getFirst().subscripts().get(k);
    Optional<IndexSet> holding =
        scope.sets().stream()
            .filter(set -> folding.position(first, set).applyAsInt(scope.unbound()) >= 0)
            .max(
                Comparator.comparingLong(
                    set ->
                        heads.stream()
                            .filter(
                                head ->
                                    folding
                                            .position(head.subscripts().get(k), set)
                                            .applyAsInt(scope.unbound())
                                        >= 0)
                            .count()));
    if (holding.isEmpty()) {
      context
          .problems()
          .error(
              first.span(),
              Problems.quote(first.text()) + " is neither an index nor a member of one.",
              first.name().isPresent()
                  ? "Declare it, like index " + first.text() + " = north, south."
                  : "Declare the set, like index i = 1..10.");
    }
    return holding.map(
        set ->
            scope.slot(
                set.indices().stream()
                    .filter(index -> !used.contains(index))
                    .findFirst()
                    .orElse(set.name())));
  }

  private void requireSameKind(Definition definition) {
    Definition first = definitions.getFirst();
    boolean inFlow = !parties.isEmpty();
    if (inFlow
        ? !(definition instanceof Statement.Equation)
        : definition.getClass() != first.getClass()) {
      Token earlier = inFlow ? parties.getFirst() : first.name();
      context
          .problems()
          .error(
              definition.name().extent(),
              definition.name().describe()
                  + " is "
                  + (inFlow ? "a state" : Declarations.kindOf(first))
                  + " on line "
                  + context.problems().text().line(earlier.span().start())
                  + ", and so must all its members be.",
              first instanceof Statement.Param
                  ? "Start the line with param."
                  : "For a start value, write "
                      + context.problems().source(definition.name().extent())
                      + "(0) = ...");
    }
  }

  private Group.Kind kind() {
    return switch (definitions.isEmpty() ? null : definitions.getFirst()) {
      case Statement.Param param -> Group.Kind.PARAMETER;
      case Statement.Formula formula -> Group.Kind.FORMULA;
      case Statement.Function function -> Group.Kind.FUNCTION;
      case null, default -> Group.Kind.STATE;
    };
  }
}
