package org.limen.model.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;

/**
 * Finds the weights under which every column of an {@link Expansion} cancels, by sparse
 * elimination. Nearly every column says that a weight is zero, or that two are equal.
 */
final class Conservation {
  /** Each eliminated weight, in terms of others. */
  private final Map<Integer, Map<Integer, Double>> eliminated = new HashMap<>();

  /** How many weights rest on each. Eliminating the least used keeps the chains short. */
  private final int[] uses;

  private Conservation(int states) {
    uses = new int[states];
    Arrays.fill(uses, 1);
  }

  static List<ConservedTotal> totals(
      Expansion expansion, double[] parameters, IntPredicate pulses) {
    Evaluator evaluator = Evaluator.of(parameters);
    Conservation weights = new Conservation(expansion.states());
    expansion.columns().stream()
        .filter(column -> column.pulse() == Expansion.EQUATIONS || pulses.test(column.pulse()))
        .map(column -> entries(column, evaluator))
        .sorted(Comparator.comparingInt(Map::size))
        .forEachOrdered(weights::require);
    return weights.basis();
  }

  private static Map<Integer, Double> entries(Expansion.Column column, Evaluator evaluator) {
    Map<Integer, Double> entries = new HashMap<>();
    for (Expansion.Multiple multiple : column.multiples()) {
      double value = multiple.coefficient().coefficient();
      for (Map.Entry<Expr, Integer> factor : multiple.coefficient().factors().entrySet()) {
        double base = evaluator.value(factor.getKey());
        // A branch that is switched off may divide by zero.
        value =
            value == 0 || base == 0 && factor.getValue() > 0
                ? 0
                : value * Math.pow(base, factor.getValue());
      }
      Polynomial.add(entries, multiple.state(), value);
    }
    return entries;
  }

  private void require(Map<Integer, Double> column) {
    if (!column.values().stream().allMatch(Double::isFinite)) {
      column.keySet().forEach(state -> require(Map.of(state, 1.0)));
      return;
    }
    Map<Integer, Double> rest = reduced(column);
    if (rest.isEmpty()) {
      return;
    }
    int pivot =
        rest.keySet().stream()
            .min(Comparator.<Integer>comparingInt(state -> uses[state]).thenComparing(s -> -s))
            .orElseThrow();
    double entry = rest.remove(pivot);
    rest.replaceAll((state, other) -> -other / entry);
    rest.keySet().forEach(state -> uses[state] = Math.min(uses.length, uses[state] + uses[pivot]));
    eliminated.put(pivot, rest);
  }

  /** The combination in terms of the weights that are still free. */
  private Map<Integer, Double> reduced(Map<Integer, Double> combination) {
    Map<Integer, Double> sum = new HashMap<>();
    combination.forEach(
        (state, entry) ->
            weight(state).forEach((free, share) -> Polynomial.add(sum, free, entry * share)));
    return sum;
  }

  private Map<Integer, Double> weight(int state) {
    Map<Integer, Double> known = eliminated.get(state);
    if (known == null) {
      return Map.of(state, 1.0);
    }
    if (known.keySet().stream().anyMatch(eliminated::containsKey)) {
      known = reduced(known);
      eliminated.put(state, known);
    }
    return known;
  }

  private List<ConservedTotal> basis() {
    SortedMap<Integer, SortedMap<Integer, Double>> totals = new TreeMap<>();
    for (int state = 0; state < uses.length; state++) {
      for (Map.Entry<Integer, Double> share : weight(state).entrySet()) {
        totals.computeIfAbsent(share.getKey(), key -> new TreeMap<>()).put(state, share.getValue());
      }
    }
    List<ConservedTotal> basis = new ArrayList<>();
    totals.forEach(
        (own, members) ->
            basis.add(
                new ConservedTotal(
                    own,
                    members.keySet().stream().mapToInt(Integer::intValue).toArray(),
                    members.values().stream().mapToDouble(Conservation::tidy).toArray())));
    return basis;
  }

  private static double tidy(double weight) {
    double whole = Math.rint(weight);
    return Math.abs(weight - whole) < Polynomial.CANCELLED * Math.abs(weight) ? whole : weight;
  }
}
