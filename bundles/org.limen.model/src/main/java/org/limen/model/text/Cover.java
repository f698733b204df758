package org.limen.model.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import org.limen.model.index.IndexSet;
import org.limen.model.index.Shape;

/**
 * Says which of the lines about one group holds for each member. A line for fewer members wins.
 *
 * @param <T> what a line says
 */
final class Cover<T> {
  private final Shape shape;
  private final IndexScope scope;
  private final Folding folding;
  private final IndexErrors errors;
  private final Problems problems;
  private final List<Rule<T>> general = new ArrayList<>();
  private final Map<Integer, Rule<T>> single = new TreeMap<>();

  /**
   * A line with its left side.
   *
   * @param slots for each subscript its free index, or -1
   * @param positions for each subscript and member of its set: where the index is then, or 0 for
   *     the one member that is named; -1 where the line does not hold
   * @param free the distinct free indices
   */
  record Rule<T>(
      Token name, T line, int[] slots, int[][] positions, List<Integer> free, double count) {
    /** Binds the free indices to a member, and returns whether the line is about it. */
    boolean binds(int[] member, int[] binding) {
      for (int k = 0; k < slots.length; k++) {
        if (positions[k][member[k]] < 0) {
          return false;
        }
        if (slots[k] >= 0) {
          binding[slots[k]] = positions[k][member[k]];
        }
      }
      // The same index may stand twice, as on a diagonal.
      for (int k = 0; k < slots.length; k++) {
        if (slots[k] >= 0 && binding[slots[k]] != positions[k][member[k]]) {
          return false;
        }
      }
      return true;
    }
  }

  Cover(Shape shape, IndexScope scope, Folding folding, IndexErrors errors, Problems problems) {
    this.shape = shape;
    this.scope = scope;
    this.folding = folding;
    this.errors = errors;
    this.problems = problems;
  }

  /** Adds a line, whose name has as many subscripts as the shape has sets, or none for all. */
  void add(Token name, T line, int[] binding) {
    int rank = shape.rank();
    int[] slots = new int[rank];
    int[] member = new int[rank];
    List<Integer> free = new ArrayList<>();
    for (int k = 0; k < name.subscripts().size(); k++) {
      Subscript subscript = name.subscripts().get(k);
      int slot = subscript.formula().map(folding::slot).orElse(-1);
      slots[k] = slot >= 0 && binding[slot] < 0 ? slot : -1;
      if (slots[k] >= 0 && !free.contains(slot)) {
        free.add(slot);
      }
      member[k] = slots[k] >= 0 ? 0 : fixed(name, subscript, shape.sets().get(k), binding);
      if (member[k] < 0) {
        return;
      }
    }
    if (free.isEmpty() && !name.subscripts().isEmpty()) {
      Rule<T> rule = new Rule<>(name, line, new int[0], new int[0][], free, 1);
      Optional.ofNullable(single.putIfAbsent(shape.offset(member), rule))
          .ifPresent(earlier -> clash(earlier, rule, shape.offset(member)));
      return;
    }
    int[][] positions = new int[rank][];
    for (int k = 0; k < rank; k++) {
      slots[k] = name.subscripts().isEmpty() ? -1 : slots[k];
      positions[k] =
          name.subscripts().isEmpty()
              ? new int[shape.sets().get(k).size()]
              : positions(name, k, slots[k], member[k]);
    }
    general.add(
        new Rule<>(
            name, line, slots, positions, free, free.isEmpty() ? shape.size() : scope.count(free)));
    general.sort(Comparator.comparingDouble(Rule::count));
  }

  /** The line for the most members. */
  Optional<Rule<T>> widest() {
    return general.isEmpty() ? Optional.empty() : Optional.of(general.getLast());
  }

  /** Calls the action, in order, for each member that has a line, with the line's indices bound. */
  void forEach(int[] outer, ObjIntConsumer<Bound<T>> action) {
    if (general.isEmpty()) {
      single.forEach((offset, rule) -> action.accept(new Bound<>(rule, outer), offset));
      return;
    }
    errors.visit(shape.size() * general.size(), general.getFirst().name.extent());
    List<Bound<T>> bound = general.stream().map(rule -> new Bound<>(rule, outer.clone())).toList();
    int[] member = new int[shape.rank()];
    for (int offset = 0, size = (int) shape.size(); offset < size; offset++) {
      Rule<T> own = single.isEmpty() ? null : single.get(offset);
      Bound<T> winner = own == null ? winner(bound, member, offset) : new Bound<>(own, outer);
      if (winner != null) {
        action.accept(winner, offset);
      }
      for (int k = member.length - 1; k >= 0 && ++member[k] == shape.sets().get(k).size(); k--) {
        member[k] = 0;
      }
    }
  }

  /** As {@link #forEach}, for one member. */
  Optional<Bound<T>> at(int offset, int[] outer) {
    return single.containsKey(offset)
        ? Optional.of(new Bound<>(single.get(offset), outer))
        : Optional.ofNullable(
            winner(
                general.stream().map(rule -> new Bound<>(rule, outer.clone())).toList(),
                shape.positions(offset),
                offset));
  }

  /** A line, with a binding of its indices that holds until the next member. */
  record Bound<T>(Rule<T> rule, int[] binding) {
    T line() {
      return rule.line;
    }
  }

  private Bound<T> winner(List<Bound<T>> lines, int[] member, int offset) {
    Bound<T> winner = null;
    for (Bound<T> each : lines) {
      if (winner != null && each.rule.count > winner.rule.count) {
        break;
      }
      if (each.rule.binds(member, each.binding)) {
        if (winner != null) {
          clash(winner.rule, each.rule, offset);
          break;
        }
        winner = each;
      }
    }
    return winner;
  }

  private int fixed(Token name, Subscript subscript, IndexSet set, int[] binding) {
    int position = folding.position(subscript, set).applyAsInt(binding);
    boolean shifted =
        scope.free(subscript.formula().stream().toList()).stream()
            .anyMatch(slot -> binding[slot] < 0);
    if (position < 0 && shifted) {
      problems.error(
          subscript.span(),
          "An index cannot be shifted on the left side.",
          "Write the plain index here, and shift it on the right.");
    } else if (position < 0) {
      errors.outside(name, subscript, set, folding, binding);
    }
    return position;
  }

  private int[] positions(Token name, int k, int slot, int member) {
    IndexSet set = shape.sets().get(k);
    int[] positions = new int[set.size()];
    Arrays.fill(positions, -1);
    if (slot < 0) {
      positions[member] = 0;
      return positions;
    }
    int[] binding = scope.unbound();
    for (binding[slot] = 0; binding[slot] < scope.set(slot).size(); binding[slot]++) {
      int there = set.position(scope.set(slot).members().get(binding[slot]));
      if (there < 0) {
        errors.outside(name, name.subscripts().get(k), set, folding, binding);
      } else {
        positions[there] = binding[slot];
      }
    }
    return positions;
  }

  private void clash(Rule<T> earlier, Rule<T> later, int offset) {
    problems.error(
        later.name.extent(),
        shape.name(later.name.text(), offset)
            + " is already given on line "
            + problems.text().line(earlier.name.span().start())
            + ".",
        "Remove one of the two, or give that member a line of its own.");
  }
}
