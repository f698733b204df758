package org.limen.model.structure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.limen.model.Range;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Named;
import org.limen.model.expr.Op;

/**
 * Bounds on formulas after time 0, from bounds on the parameters and the states. A formula joins
 * when it is first asked about. When a state's bounds change, only what they change is worked out
 * again, so trying every state in turn costs about as much as one pass.
 */
final class Bounds {
  private final IntFunction<Interval> parameters;
  private final IntFunction<Interval> firstStates;
  private final Map<Integer, Interval> changedStates = new HashMap<>();
  private final Map<Expr, Node> nodes = new HashMap<>();
  private final List<Node> ordered = new ArrayList<>();
  private final Map<Integer, List<Node>> reads = new HashMap<>();
  private final BitSet stale = new BitSet();

  private static final class Node {
    final Expr formula;
    final int position;
    final List<Node> parts;
    final List<Node> users = new ArrayList<>(2);
    Interval value;

    Node(Expr formula, int position, List<Node> parts) {
      this.formula = formula;
      this.position = position;
      this.parts = parts;
    }
  }

  Bounds(IntFunction<Interval> parameters, IntFunction<Interval> states) {
    this.parameters = parameters;
    firstStates = states;
  }

  Interval of(Expr formula) {
    return node(formula).value;
  }

  /** Gives a state other bounds, now and in the past. */
  void set(int state, Interval bounds) {
    set(state, bounds, changed -> {});
  }

  /** The same, and names each formula whose bounds change. */
  void set(int state, Interval bounds, Consumer<Expr> changed) {
    changedStates.put(state, bounds);
    reads.getOrDefault(state, List.of()).forEach(read -> stale.set(read.position));
    for (int at = stale.nextSetBit(0); at >= 0; at = stale.nextSetBit(at)) {
      stale.clear(at);
      Node node = ordered.get(at);
      Interval value = evaluate(node);
      if (!value.equals(node.value)) {
        node.value = value;
        node.users.forEach(user -> stale.set(user.position));
        changed.accept(node.formula);
      }
    }
  }

  private Node node(Expr formula) {
    Node known = nodes.get(formula);
    if (known != null) {
      return known;
    }
    List<Node> parts = new ArrayList<>(formula.children().size());
    for (Expr child : formula.children()) {
      parts.add(node(child));
    }
    Node node = new Node(formula, ordered.size(), parts);
    parts.forEach(part -> part.users.add(node));
    if (Exprs.stateRead(formula) >= 0) {
      reads.computeIfAbsent(Exprs.stateRead(formula), key -> new ArrayList<>()).add(node);
    }
    node.value = evaluate(node);
    ordered.add(node);
    nodes.put(formula, node);
    return node;
  }

  private Interval evaluate(Node node) {
    int state = Exprs.stateRead(node.formula);
    if (state >= 0) {
      return changedStates.containsKey(state) ? changedStates.get(state) : firstStates.apply(state);
    }
    return switch (node.formula) {
      case Expr.Constant number -> Interval.of(number.value());
      case Expr.Time time -> Interval.POSITIVE;
      case Expr.Param parameter -> parameters.apply(parameter.index());
      case Named named -> node.parts.getFirst().value;
      case Apply call -> evaluate(call, node.parts);
      case Expr.Lookup lookup -> {
        Interval argument = node.parts.getFirst().value;
        Range range = lookup.curve().range(argument.low(), argument.high());
        yield new Interval(range.low(), range.high());
      }
      default -> Interval.ANY;
    };
  }

  private static Interval evaluate(Apply call, List<Node> parts) {
    Interval first = parts.getFirst().value;
    if (call.op() == Op.IF) {
      return first.choose(parts.get(1).value, parts.get(2).value);
    }
    if (parts.size() == 1) {
      return first.apply(call.op());
    }
    Interval value = first.apply(call.op(), parts.get(1).value);
    boolean takesNoMoreThanAll =
        call.op() == Op.SUBTRACT
            && call.argument(1) instanceof Apply taken
            && taken.op() == Op.MIN
            && taken.children().contains(call.argument(0));
    return takesNoMoreThanAll ? new Interval(Math.max(0, value.low()), value.high()) : value;
  }
}
