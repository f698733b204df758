package org.limen.chance.runs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.solver.code.Tape;

/** Which nodes of a tape a change reaches, and which a formula needs. For one thread. */
final class Reach {
  /**
   * @param nodes in the order in which they are worked out
   * @param formulas the tape's formulas among them
   */
  record Reached(int[] nodes, int[] formulas) {}

  private final Tape tape;
  private final List<List<Integer>> users = new ArrayList<>();
  private final Map<Integer, List<Integer>> formulasAt = new HashMap<>();
  private final Map<Integer, Integer> inputs = new HashMap<>();
  private final BitSet varying;
  private final Reached[] fromState;
  private final int[][] needed;
  private final int[][] read;

  Reach(Tape tape, int states) {
    this.tape = tape;
    for (int node = 0; node < tape.size(); node++) {
      users.add(new ArrayList<>(2));
      for (int argument : tape.arguments(node)) {
        users.get(argument).add(node);
      }
      if (tape.node(node) instanceof Tape.Input(int state)) {
        inputs.put(state, node);
      }
    }
    for (int formula = 0; formula < tape.outputs(); formula++) {
      formulasAt.computeIfAbsent(tape.output(formula), key -> new ArrayList<>()).add(formula);
    }
    varying = new BitSet();
    IntStream.of(fromTimeAnd(IntStream.range(0, states)).nodes()).forEach(varying::set);
    fromState = new Reached[states];
    needed = new int[tape.outputs()][];
    read = new int[tape.outputs()][];
  }

  Reached from(int state) {
    if (fromState[state] == null) {
      fromState[state] = downstream(Stream.ofNullable(inputs.get(state)));
    }
    return fromState[state];
  }

  Reached fromTimeAnd(IntStream states) {
    return downstream(
        Stream.concat(
            states.mapToObj(inputs::get).filter(Objects::nonNull),
            IntStream.range(0, tape.size())
                .filter(node -> tape.node(node) instanceof Tape.Clock)
                .boxed()));
  }

  /** The nodes of a formula, but for those that stay the same through a run. */
  int[] nodesOf(int formula) {
    if (needed[formula] == null) {
      needed[formula] =
          closure(
              Stream.of(tape.output(formula)).filter(varying::get),
              node -> IntStream.of(tape.arguments(node)).filter(varying::get).boxed().toList());
    }
    return needed[formula];
  }

  /** The states that a formula reads. */
  int[] statesOf(int formula) {
    if (read[formula] == null) {
      read[formula] =
          IntStream.of(nodesOf(formula))
              .map(node -> tape.node(node) instanceof Tape.Input(int state) ? state : -1)
              .filter(state -> state >= 0)
              .toArray();
    }
    return read[formula];
  }

  private Reached downstream(Stream<Integer> leaves) {
    int[] nodes = closure(leaves, users::get);
    return new Reached(
        nodes,
        IntStream.of(nodes)
            .flatMap(
                node ->
                    formulasAt.getOrDefault(node, List.of()).stream().mapToInt(Integer::intValue))
            .toArray());
  }

  private static int[] closure(Stream<Integer> from, IntFunction<List<Integer>> next) {
    Set<Integer> found = from.collect(Collectors.toCollection(HashSet::new));
    Deque<Integer> waiting = new ArrayDeque<>(found);
    while (!waiting.isEmpty()) {
      next.apply(waiting.poll()).stream().filter(found::add).forEach(waiting::add);
    }
    return found.stream().mapToInt(Integer::intValue).sorted().toArray();
  }
}
