package org.limen.model.structure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.limen.model.Model;

/** The hosts' infected compartments, as a model's companion. */
record Hosts(BitSet states) {
  static Hosts find(Model model) {
    BitSet infected = new BitSet();
    model.invasion().ifPresent(invasion -> invasion.states().forEach(infected::set));
    BitSet named = new BitSet();
    model.hosts().forEach(name -> model.findState(name).ifPresent(named::set));
    named.and(infected);
    boolean declared = !named.isEmpty();
    if (!declared && !infected.isEmpty()) {
      List<String> names = model.stateNames();
      String first =
          group(
              model
                  .firstInfected()
                  .filter(names::contains)
                  .orElse(names.get(infected.nextSetBit(0))));
      infected.stream().filter(state -> group(names.get(state)).equals(first)).forEach(named::set);
    }
    // Those who are named take in the stages that lead to them, and no other population.
    Map<Integer, List<Integer>> joined = new HashMap<>();
    forEachMove(
        model,
        infected,
        (from, to) -> {
          if (!declared || infected.get(from)) {
            joined.computeIfAbsent(to, key -> new ArrayList<>()).add(from);
          }
          if (!declared) {
            joined.computeIfAbsent(from, key -> new ArrayList<>()).add(to);
          }
        });
    Deque<Integer> open = new ArrayDeque<>(named.stream().boxed().toList());
    while (!open.isEmpty()) {
      for (int other : joined.getOrDefault(open.poll(), List.of())) {
        if (!named.get(other)) {
          named.set(other);
          open.add(other);
        }
      }
    }
    named.and(infected);
    return new Hosts(named);
  }

  /** Where individuals surely go from one state to another. A counter takes in nobody. */
  private static void forEachMove(Model model, BitSet infected, BiConsumer<Integer, Integer> move) {
    Structure structure = Structure.of(model);
    List<Flow> flows = new ArrayList<>(structure.flows());
    IntStream.range(0, model.pulses().size())
        .forEach(pulse -> flows.addAll(structure.flows(pulse)));
    for (Flow flow : flows) {
      int[] sources = flow.sources().toArray();
      if (sources.length == 1) {
        flow.targets()
            .filter(to -> infected.get(to) || structure.dependencies().isRead(to))
            .limit(flow.isDoubtful() ? 1 : flow.changes().size())
            .forEach(to -> move.accept(sources[0], to));
      }
    }
  }

  /** The name without its indices. */
  private static String group(String name) {
    int bracket = name.indexOf('[');
    return bracket < 0 ? name : name.substring(0, bracket);
  }
}
