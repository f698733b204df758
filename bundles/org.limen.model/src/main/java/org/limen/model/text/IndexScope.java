package org.limen.model.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.limen.model.index.Group;
import org.limen.model.index.IndexSet;
import org.limen.model.index.Shape;

/**
 * What indices and indexed names mean, in a model being read or in a finished one. Each index has a
 * slot in a <i>binding</i>, an array that holds its position in its set, or -1 while it is free.
 */
abstract class IndexScope {
  private final Map<String, Integer> slots = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final List<IndexSet> sets = new ArrayList<>();

  abstract Optional<Group> group(String name);

  /** The value of a name on which the sets or a choice of member depend. */
  abstract OptionalDouble size(String name);

  /** Whether the model gives the name a meaning, which then wins over a built-in one. */
  abstract boolean defines(String name);

  /** Whether brackets after the name hold its arguments. */
  abstract boolean isFunction(String name);

  final void add(IndexSet set) {
    for (String index : set.indices()) {
      slots.put(index, sets.size());
      names.add(index);
      sets.add(set);
    }
  }

  /** The slot of an index, or -1 for any other name. */
  final int slot(String name) {
    return slots.getOrDefault(name, -1);
  }

  final String name(int slot) {
    return names.get(slot);
  }

  final IndexSet set(int slot) {
    return sets.get(slot);
  }

  final List<IndexSet> sets() {
    return sets.stream().distinct().toList();
  }

  /** A binding in which every index is free. */
  final int[] unbound() {
    int[] binding = new int[sets.size()];
    Arrays.fill(binding, -1);
    return binding;
  }

  /** Whether the call is the built-in {@code sum(i, ...)}. */
  final boolean isSum(Syntax syntax) {
    return syntax instanceof Syntax.Call call && call.name().isWord("sum") && !defines("sum");
  }

  /** The slots of the indices that a formula mentions outside their sums, in written order. */
  final List<Integer> free(List<Syntax> formulas) {
    List<Integer> found = new ArrayList<>();
    formulas.forEach(formula -> collectFree(formula, List.of(), found));
    return found;
  }

  /** Runs an action for each member of these indices, and leaves them as they were. */
  final void forEach(List<Integer> indices, int[] binding, Runnable action) {
    if (indices.isEmpty()) {
      action.run();
      return;
    }
    int slot = indices.getFirst();
    int before = binding[slot];
    List<Integer> rest = List.copyOf(indices.subList(1, indices.size()));
    for (int position = 0; position < set(slot).size(); position++) {
      binding[slot] = position;
      forEach(rest, binding, action);
    }
    binding[slot] = before;
  }

  /** How many members these indices have together. */
  final double count(List<Integer> indices) {
    double count = 1;
    for (int slot : indices) {
      count *= set(slot).size();
    }
    return count;
  }

  /** The member to which these indices are bound, if there are any. */
  final Optional<Syntax.Member> member(List<Integer> indices, int[] binding) {
    Shape shape = new Shape(indices.stream().map(this::set).toList());
    return Optional.of(
            new Syntax.Member(
                indices.stream().map(this::name).toList(),
                shape,
                shape.offset(indices.stream().mapToInt(slot -> binding[slot]).toArray())))
        .filter(any -> !indices.isEmpty());
  }

  /** Such as "i = north, j = south". */
  final String describe(List<Integer> indices, int[] binding) {
    return String.join(
        ", ",
        indices.stream()
            .map(slot -> name(slot) + " = " + set(slot).members().get(binding[slot]))
            .toList());
  }

  private void collectFree(Syntax syntax, List<Integer> summed, List<Integer> found) {
    if (isSum(syntax) && !syntax.parts().isEmpty()) {
      List<Integer> inner = new ArrayList<>(summed);
      List<Syntax> parts = syntax.parts();
      parts.subList(0, parts.size() - 1).forEach(index -> collectFree(index, List.of(), inner));
      collectFree(parts.getLast(), inner, found);
      return;
    }
    int slot = syntax instanceof Syntax.Name name ? slot(name.token().text()) : -1;
    if (slot >= 0 && !summed.contains(slot) && !found.contains(slot)) {
      found.add(slot);
    }
    syntax.parts().forEach(part -> collectFree(part, summed, found));
  }
}
