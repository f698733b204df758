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
  private final Compartments compartments;
  private final int[] boxes;
  private final int[] columns;
  private final int[] rows;
  private final List<List<Integer>> bands = new ArrayList<>();

  FlowGraph(Model model) {
    compartments = model.companion(Compartments.class, Compartments::new);
    boxes = compartments.all();
    int count = model.states().size();
    columns = new int[count];
    rows = new int[count];
    Map<Arrow, Map<Integer, List<String>>> terms = new LinkedHashMap<>();
    for (Flows.Flow flow : Flows.of(model)) {
      int from = flow.from().orElse(OUTSIDE);
      int to = flow.to().orElse(OUTSIDE);
      String rate = ExprPrinter.brief(flow.rate(), MAX_RATE_LENGTH).replace('*', '·');
      // A move within a group is one member's loss and another's gain.
      boolean within = from != to && compartments.boxOf(from) == compartments.boxOf(to);
      for (Arrow arrow :
          within
              ? List.of(new Arrow(from, OUTSIDE), new Arrow(OUTSIDE, to))
              : List.of(new Arrow(from, to))) {
        terms
            .computeIfAbsent(
                new Arrow(compartments.boxOf(arrow.from()), compartments.boxOf(arrow.to())),
                a -> new LinkedHashMap<>())
            .computeIfAbsent(
                arrow.from() == OUTSIDE ? arrow.to() : arrow.from(), state -> new ArrayList<>())
            .add(rate);
      }
    }
    terms.forEach((arrow, byMember) -> rates.put(arrow, compartments.shared(byMember)));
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

  String name(int state) {
    return compartments.name(state);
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
    boolean[] seen = new boolean[columns.length];
    IntStream.of(boxes).forEach(state -> visit(state, seen, order));
    boolean[] placed = new boolean[columns.length];
    for (int state : order) {
      placed[state] = true;
      for (int next : boxes) {
        if (!placed[next] && flows(state, next)) {
          columns[next] = Math.max(columns[next], columns[state] + 1);
        }
      }
    }
  }

  private void visit(int state, boolean[] seen, Deque<Integer> order) {
    if (!seen[state]) {
      seen[state] = true;
      IntStream.of(boxes).filter(next -> flows(state, next)).forEach(n -> visit(n, seen, order));
      order.addFirst(state);
    }
  }

  private void assignRows() {
    boolean[] seen = new boolean[columns.length];
    for (int first : boxes) {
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
      IntStream.of(boxes)
          .filter(other -> flows(state, other) || flows(other, state))
          .forEach(other -> gather(other, seen, band));
    }
  }

  private boolean flows(int from, int to) {
    return rates.containsKey(new Arrow(from, to));
  }
}
