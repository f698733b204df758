package org.limen.model.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.index.Group;
import org.limen.model.index.IndexSet;

/** The indices of a finished model, for the formulas of overrides and outputs. */
final class ModelIndices extends IndexScope {
  private final Model model;

  /** An open bracket, with the indices that are summed inside it. */
  private record Bracket(boolean subscripts, boolean sum, List<Integer> summed) {}

  private record Use(int slot, boolean subscript) {}

  ModelIndices(Model model) {
    this.model = model;
    model.groups().sets().forEach(this::add);
  }

  static Set<String> names(Model model) {
    return model.groups().all().stream().map(Group::name).collect(Collectors.toSet());
  }

  @Override
  Optional<Group> group(String name) {
    return model.groups().group(name);
  }

  @Override
  OptionalDouble size(String name) {
    Double size = model.groups().sizes().get(name);
    return size == null ? OptionalDouble.empty() : OptionalDouble.of(size);
  }

  @Override
  boolean defines(String name) {
    return model.reference(name).isPresent() || group(name).isPresent() || isFunction(name);
  }

  @Override
  boolean isFunction(String name) {
    Scope.Functions functions = Scope.Functions.of(model);
    return functions.byName().containsKey(name) || functions.ofTime().contains(name);
  }

  /** The text once for each member of its free indices. It need not be a formula. */
  List<String> eachMember(String text) {
    Map<Span, Use> uses = freeUses(text);
    List<Integer> free = uses.values().stream().map(Use::slot).distinct().toList();
    if (count(free) > Limits.MEMBERS) {
      throw new InputException(
          Problems.quote(text) + " stands for more than " + Limits.MEMBERS + " members.");
    }
    List<String> texts = new ArrayList<>();
    int[] binding = unbound();
    forEach(free, binding, () -> texts.add(substituted(text, uses, binding)));
    return texts;
  }

  List<IndexSet> freeSets(String text) {
    return freeUses(text).values().stream().map(Use::slot).distinct().map(this::set).toList();
  }

  private Map<Span, Use> freeUses(String text) {
    List<Token> tokens =
        new Lexer(text, new Problems(text, ""))
            .lines().stream().flatMap(line -> line.tokens().stream()).toList();
    Map<Span, Use> uses = new LinkedHashMap<>();
    Deque<Bracket> open = new ArrayDeque<>(List.of(new Bracket(false, false, List.of())));
    for (Cursor at = new Cursor(tokens, new Span(0, 0)); !at.atEnd(); at.next()) {
      Token token = at.peek();
      Bracket inner = open.peek();
      int slot = token.isName() ? slot(token.text()) : -1;
      if (token.opens()) {
        boolean subscripts = token.is("[") && group(at.previous().text()).isPresent();
        open.push(
            new Bracket(
                subscripts,
                at.previous().isWord("sum") && !defines("sum"),
                new ArrayList<>(inner.summed)));
      } else if (token.closes() && open.size() > 1) {
        open.pop();
      } else if (slot >= 0 && inner.sum && at.peek(1).is(",")) {
        inner.summed.add(slot);
      } else if (slot >= 0 && !inner.summed.contains(slot)) {
        uses.put(token.span(), new Use(slot, inner.subscripts));
      }
    }
    return uses;
  }

  private String substituted(String text, Map<Span, Use> uses, int[] binding) {
    StringBuilder written = new StringBuilder();
    int from = 0;
    for (Map.Entry<Span, Use> each : uses.entrySet()) {
      Use use = each.getValue();
      IndexSet set = set(use.slot);
      String member = set.members().get(binding[use.slot]);
      String before = text.substring(from, each.getKey().start());
      // Results name members with no space after the comma.
      written.append(
          use.subscript && before.strip().endsWith(",") ? before.stripTrailing() : before);
      boolean quoted = slot(member) >= 0 || !use.subscript && !set.isNumbered();
      written.append(
          quoted
              ? Names.quoted(member)
              : use.subscript || !member.startsWith("-") ? member : "(" + member + ")");
      from = each.getKey().end();
    }
    return written.append(text.substring(from)).toString();
  }
}
