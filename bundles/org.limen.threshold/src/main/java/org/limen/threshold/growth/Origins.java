package org.limen.threshold.growth;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.limen.model.Model;
import org.limen.model.structure.Flow;
import org.limen.model.structure.Structure;
import org.limen.threshold.infection.NewInfections;

/**
 * Which uninfected compartments the members of each infected one came from, by the model's flows.
 */
final class Origins {
  private final NewInfections split;
  private final Map<Integer, List<Integer>> sources = new HashMap<>();
  private final Map<Integer, int[]> known = new ConcurrentHashMap<>();

  private Origins(Model model) {
    split = NewInfections.of(model);
    for (Flow flow : Structure.of(model).flows()) {
      flow.targets()
          .forEach(
              to ->
                  flow.sources()
                      .forEach(sources.computeIfAbsent(to, key -> new ArrayList<>())::add));
    }
  }

  static Origins of(Model model) {
    return model.companion(Origins.class, Origins::new);
  }

  /** The nearest ones, so that a traveller goes back to the place that it is in. */
  IntStream susceptibles(int infected) {
    return IntStream.of(known.computeIfAbsent(infected, this::search));
  }

  private int[] search(int infected) {
    Set<Integer> seen = new HashSet<>(List.of(infected));
    List<Integer> layer = List.of(infected);
    while (!layer.isEmpty() && layer.stream().allMatch(split::isInfected)) {
      List<Integer> earlier = new ArrayList<>();
      layer.forEach(state -> earlier.addAll(sources.getOrDefault(state, List.of())));
      earlier.removeIf(state -> !seen.add(state));
      layer = earlier;
    }
    return layer.stream()
        .mapToInt(state -> state)
        .filter(state -> !split.isInfected(state))
        .toArray();
  }
}
