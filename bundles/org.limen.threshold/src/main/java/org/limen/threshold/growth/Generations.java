package org.limen.threshold.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Finds whether transmission passes through several groups in turn, as hosts and vectors are. */
final class Generations {
  private Generations() {}

  /**
   * For each separate network of cycles, by one of its compartments, the number of groups: the
   * greatest divisor of the number of new infections round every cycle.
   */
  static Map<Integer, Integer> ofParts(int size, List<Link> links) {
    int[] part = new int[size];
    List<int[]> blocks = Link.graph(size, links).irreducibleBlocks();
    blocks.forEach(block -> Arrays.stream(block).forEach(member -> part[member] = block[0]));
    Map<Integer, List<Link>> leaving =
        links.stream()
            .filter(link -> part[link.row()] == part[link.column()])
            .collect(Collectors.groupingBy(Link::column));
    int[] generation = new int[size];
    int[] steps = new int[size];
    blocks.forEach(block -> generation[block[0]] = 1);
    List<Integer> open = new ArrayList<>(blocks.stream().map(block -> block[0]).toList());
    while (!open.isEmpty()) {
      int from = open.removeLast();
      for (Link link : leaving.getOrDefault(from, List.of())) {
        int next = generation[from] + (link.isNew() ? 1 : 0);
        if (generation[link.row()] == 0) {
          generation[link.row()] = next;
          open.add(link.row());
        }
        steps[part[from]] = ArithmeticUtils.gcd(steps[part[from]], next - generation[link.row()]);
      }
    }
    return IntStream.range(0, size)
        .filter(first -> steps[first] > 0)
        .boxed()
        .collect(Collectors.toMap(first -> first, first -> steps[first]));
  }
}
