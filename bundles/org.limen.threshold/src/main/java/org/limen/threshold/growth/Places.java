package org.limen.threshold.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Perron;
import org.limen.dynamics.linear.SparseMatrix;
import org.limen.model.index.Groups;
import org.limen.model.index.IndexSet;

/**
 * The R0 of each member of an index, such as a district, if all the others were kept free of
 * infection. Above 1 it is a source, which keeps the infection going by itself.
 *
 * @param r0 for each member of the set; NaN where it did not converge
 */
public record Places(IndexSet set, double[] r0) {
  /**
   * One for each set over which all the infected compartments run, and in which some member has
   * cycles of its own.
   */
  public static List<Places> of(RareInfection infection) {
    List<Places> found = new ArrayList<>();
    for (IndexSet set : infection.invasion().model().groups().sets()) {
      int[] owners = owners(infection.invasion(), set);
      if (set.size() > 1 && IntStream.of(owners).allMatch(owner -> owner >= 0)) {
        isolate(infection, owners, set.size()).ifPresent(r0 -> found.add(new Places(set, r0)));
      }
    }
    return found;
  }

  /** The member of each linearised state. */
  private static int[] owners(InvasionModel invasion, IndexSet set) {
    Groups groups = invasion.model().groups();
    return IntStream.range(0, invasion.size())
        .map(
            position ->
                groups
                    .member(invasion.infectedName(position))
                    .map(member -> member.positionIn(set))
                    .orElse(IndexSet.ABSENT))
        .toArray();
  }

  private static Optional<double[]> isolate(RareInfection infection, int[] owners, int count) {
    Map<Integer, List<Integer>> byOwner =
        IntStream.range(0, owners.length)
            .boxed()
            .collect(Collectors.groupingBy(state -> owners[state]));
    int[][] members = new int[count][];
    Arrays.setAll(
        members,
        place ->
            byOwner.getOrDefault(place, List.of()).stream().mapToInt(Integer::intValue).toArray());
    List<Link> own =
        infection.presentLinks().stream()
            .filter(link -> owners[link.row()] == owners[link.column()])
            .toList();
    BitSet cycling = new BitSet();
    Generations.ofParts(owners.length, own).keySet().forEach(state -> cycling.set(owners[state]));
    if (cycling.isEmpty()) {
      return Optional.empty();
    }
    if (!infection.background().constant()) {
      return Optional.of(new Isolation(infection, owners, members).r0(cycling));
    }
    SparseMatrix f = infection.atStart().newInfections();
    SparseMatrix v = infection.atStart().transitions();
    return Optional.of(members)
        .filter(any -> infection.atStart().isCooperative())
        .map(
            all ->
                Arrays.stream(all)
                    .mapToDouble(states -> Perron.radius(f.select(states), v.select(states)))
                    .toArray());
  }
}
