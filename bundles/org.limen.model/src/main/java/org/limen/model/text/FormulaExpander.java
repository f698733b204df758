package org.limen.model.text;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.limen.model.index.Group;
import org.limen.model.index.IndexSet;

/**
 * Writes a formula out for one member: indices become numbers, subscripts become members' names,
 * and sums become their terms that are not 0. Every part keeps its place in the text.
 */
final class FormulaExpander {
  private final IndexScope scope;
  private final Folding folding;
  private final IndexErrors errors;
  private final boolean inModel;
  private final Map<Syntax, Boolean> plain = new IdentityHashMap<>();

  /**
   * @param arguments those of the function whose body is written out
   * @param inModel false for an output or an override, in which a whole or a size is a parameter
   */
  FormulaExpander(IndexScope scope, IndexErrors errors, Set<String> arguments, boolean inModel) {
    this.scope = scope;
    this.errors = errors;
    this.inModel = inModel;
    folding = new Folding(scope, arguments);
  }

  Folding folding() {
    return folding;
  }

  Syntax expand(Syntax syntax, int[] binding) {
    if (isPlain(syntax)) {
      return syntax;
    }
    errors.made(syntax.span());
    boolean isSize =
        syntax instanceof Syntax.Name name
            && name.token().subscripts().isEmpty()
            && folding.slot(syntax) < 0;
    double value = isSize ? Double.NaN : folding.of(syntax).applyAsDouble(binding);
    if (!Double.isNaN(value)) {
      return new Syntax.Literal(value + 0.0, syntax.span());
    }
    return switch (syntax) {
      case Syntax.Name name -> name(name, binding);
      case Syntax.Rate rate ->
          member(rate.state(), binding)
              .<Syntax>map(state -> new Syntax.Rate(state, rate.span()))
              .orElse(broken(rate));
      case Syntax.Call call -> call(call, binding);
      case Syntax.Group group -> new Syntax.Group(expand(group.inner(), binding), group.span());
      case Syntax.Prefix prefix ->
          new Syntax.Prefix(prefix.operator(), expand(prefix.operand(), binding), prefix.span());
      case Syntax.Chain chain -> chain(chain, binding);
      case Syntax.Items items -> errors.misplacedList(items);
      case Syntax.Points table ->
          new Syntax.Points(
              table.name(), expand(table.xs(), binding), expand(table.ys(), binding), table.span());
      default -> syntax;
    };
  }

  private List<Syntax> expand(List<Syntax> formulas, int[] binding) {
    return formulas.stream().map(each -> expand(each, binding)).toList();
  }

  /** The member that a name stands for, as a plain name. Empty if it is none, which is reported. */
  Optional<Token> member(Token name, int[] binding) {
    Optional<Group> group = folding.isArgument(name) ? Optional.empty() : scope.group(name.text());
    if (group.isEmpty()) {
      if (!name.subscripts().isEmpty() && scope.defines(name.text())) {
        errors.hasNoIndex(name);
        return Optional.empty();
      }
      return Optional.of(name.named(name.text()));
    }
    int offset = folding.offset(name, group.get()).applyAsInt(binding);
    if (offset < 0 || !group.get().has(offset)) {
      errors.noMember(name, group.get(), folding, binding);
      return Optional.empty();
    }
    return Optional.of(name.named(group.get().shape().name(name.text(), offset)));
  }

  /** Whether the formula has nothing to write out. */
  private boolean isPlain(Syntax syntax) {
    Boolean known = plain.get(syntax);
    if (known == null) {
      known =
          !(syntax instanceof Syntax.Items)
              && !scope.isSum(syntax)
              && syntax.mention().filter(this::isIndexed).isEmpty();
      for (Syntax part : syntax.parts()) {
        known = known && isPlain(part);
      }
      plain.put(syntax, known);
    }
    return known;
  }

  private boolean isIndexed(Token token) {
    String name = token.text();
    return !token.subscripts().isEmpty()
        || !folding.isArgument(token)
            && (scope.slot(name) >= 0
                || scope.group(name).isPresent()
                || inModel && scope.size(name).isPresent());
  }

  private Syntax name(Syntax.Name syntax, int[] binding) {
    Token name = syntax.token();
    int slot = folding.slot(syntax);
    if (slot >= 0) {
      return binding[slot] < 0 ? errors.unbound(name) : errors.notANumber(name, scope.set(slot));
    }
    if (name.subscripts().isEmpty()) {
      OptionalDouble size = scope.size(name.text());
      if (size.isPresent()) {
        return new Syntax.Literal(size.getAsDouble(), name.span());
      }
      if (!inModel && scope.group(name.text()).filter(Group::isEven).isPresent()) {
        return syntax;
      }
    }
    return member(name, binding).<Syntax>map(Syntax.Name::new).orElse(broken(syntax));
  }

  private Syntax call(Syntax.Call call, int[] binding) {
    Token name = call.name();
    if (scope.isSum(call)) {
      return sum(call, binding);
    }
    if (name.isWord("if") && !scope.defines("if") && call.arguments().size() == 3) {
      double holds = folding.of(call.arguments().getFirst()).applyAsDouble(binding);
      if (!Double.isNaN(holds)) {
        return new Syntax.Group(
            expand(call.arguments().get(holds != 0 ? 1 : 2), binding), call.span());
      }
    }
    if (errors.isMeantAsMember(call, folding)) {
      return scope.defines(name.text()) ? errors.hasNoIndex(name) : new Syntax.Name(name);
    }
    List<Syntax> arguments = expand(call.arguments(), binding);
    return member(name, binding)
        .<Syntax>map(called -> new Syntax.Call(called, call.bracket(), arguments, call.span()))
        .orElse(broken(call));
  }

  private Syntax sum(Syntax.Call call, int[] binding) {
    List<Syntax> parts = call.arguments();
    List<Integer> indices =
        parts.stream().limit(Math.max(0, parts.size() - 1)).map(folding::slot).toList();
    if (indices.isEmpty() || indices.contains(-1) || Set.copyOf(indices).size() < indices.size()) {
      return errors.badSum(call);
    }
    errors.visit(scope.count(indices), call.span());
    ToDoubleFunction<int[]> value = folding.of(parts.getLast());
    List<Syntax.Link> terms = new ArrayList<>();
    scope.forEach(
        indices,
        binding,
        () -> {
          if (value.applyAsDouble(binding) != 0) {
            errors.made(call.span());
            terms.add(new Syntax.Link("+", expand(parts.getLast(), binding)));
          }
        });
    return new Syntax.Group(joined(terms, call.span()), call.span());
  }

  private Syntax chain(Syntax.Chain chain, int[] binding) {
    String operator = chain.links().getFirst().operator();
    Optional<IndexSet> compared =
        chain.parts().stream().map(folding::namedSet).flatMap(Optional::stream).findFirst();
    if (compared.isPresent() && Operations.infix(operator).isComparison()) {
      return errors.badComparison(chain, compared.get(), folding, binding);
    }
    List<Syntax.Link> links = new ArrayList<>();
    links.add(new Syntax.Link("+", expand(chain.first(), binding)));
    chain
        .links()
        .forEach(
            link -> links.add(new Syntax.Link(link.operator(), expand(link.operand(), binding))));
    if ("+".equals(operator) || "-".equals(operator)) {
      links.removeIf(link -> isZero(link.operand()));
    }
    return new Syntax.Group(joined(links, chain.span()), chain.span());
  }

  private static boolean isZero(Syntax syntax) {
    return syntax instanceof Syntax.Group group
        ? isZero(group.inner())
        : syntax instanceof Syntax.Literal literal && literal.value() == 0;
  }

  /** The operands in a row. The first one's operator is its sign. */
  static Syntax joined(List<Syntax.Link> links, Span span) {
    if (links.isEmpty()) {
      return new Syntax.Literal(0, span);
    }
    Syntax lead = links.getFirst().operand();
    Syntax first =
        "-".equals(links.getFirst().operator()) ? new Syntax.Prefix("-", lead, lead.span()) : lead;
    return links.size() == 1 ? first : new Syntax.Chain(first, links.subList(1, links.size()));
  }

  private static Syntax broken(Syntax syntax) {
    return new Syntax.Broken(syntax.span());
  }
}
