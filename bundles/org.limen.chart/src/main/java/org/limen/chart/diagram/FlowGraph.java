package org.limen.chart.diagram;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.limen.model.Flows;
import org.limen.model.Model;
import org.limen.model.expr.ExprPrinter;

/**
 * Places compartments on a grid: each population, joined by transfers, gets a band of rows, and a
 * compartment stands to the right of those that feed it. Arrows that close a cycle run backwards.
 */
final class FlowGraph {
  /** The missing end of an arrow that enters or leaves the system. */
  static final int OUTSIDE = -1;

  private static final int MAX_RATE_LENGTH = 200;

  record Arrow(int from, int to) {}

  private final Map<Arrow, List<String>> rates = new LinkedHashMap<>();
  private final int count;
  private final int[] columns;
  private final int[] rows;
  private final List<List<Integer>> bands = new ArrayList<>();

  FlowGraph(Model model) {
    count = model.states().size();
    columns = new int[count];
    rows = new int[count];
    for (Flows.Flow flow : Flows.of(model)) {
      rates
          .computeIfAbsent(
              new Arrow(flow.from().orElse(OUTSIDE), flow.to().orElse(OUTSIDE)),
              a -> new ArrayList<>())
          .add(ExprPrinter.brief(flow.rate(), MAX_RATE_LENGTH).replace('*', '·'));
    }
    assignColumns();
    assignRows();
  }

  /** The arrows between compartments. */
  List<Arrow> transfers() {
    return rates.keySet().stream().filter(a -> a.from() != OUTSIDE && a.to() != OUTSIDE).toList();
  }

  /** The terms of an arrow's rate; none if there is no such arrow. */
  List<String> rates(int from, int to) {
    return rates.getOrDefault(new Arrow(from, to), List.of());
  }

  List<List<Integer>> bands() {
    return bands;
  }

  int column(int state) {
    return columns[state];
  }

  /** Counted within the state's band. */
  int row(int state) {
    return rows[state];
  }

  /** The longest path to each state, along the arrows that agree with a depth-first order. */
  private void assignColumns() {
    Deque<Integer> order = new ArrayDeque<>();
    boolean[] seen = new boolean[count];
    IntStream.range(0, count).forEach(state -> visit(state, seen, order));
    boolean[] placed = new boolean[count];
    for (int state : order) {
      placed[state] = true;
      for (int next = 0; next < count; next++) {
        if (!placed[next] && flows(state, next)) {
          columns[next] = Math.max(columns[next], columns[state] + 1);
        }
      }
    }
  }

  private void visit(int state, boolean[] seen, Deque<Integer> order) {
    if (!seen[state]) {
      seen[state] = true;
      IntStream.range(0, count)
          .filter(next -> flows(state, next))
          .forEach(n -> visit(n, seen, order));
      order.addFirst(state);
    }
  }

  private void assignRows() {
    boolean[] seen = new boolean[count];
    for (int first = 0; first < count; first++) {
      List<Integer> band = new ArrayList<>();
      gather(first, seen, band);
      if (!band.isEmpty()) {
        band.sort(null);
        Map<Integer, Integer> filled = new HashMap<>();
        band.forEach(state -> rows[state] = filled.merge(columns[state], 1, Integer::sum) - 1);
        bands.add(band);
      }
    }
  }

  private void gather(int state, boolean[] seen, List<Integer> band) {
    if (!seen[state]) {
      seen[state] = true;
      band.add(state);
      IntStream.range(0, count)
          .filter(other -> flows(state, other) || flows(other, state))
          .forEach(other -> gather(other, seen, band));
    }
  }

  private boolean flows(int from, int to) {
    return rates.containsKey(new Arrow(from, to));
  }
}
