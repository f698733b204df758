package org.limen.dynamics.linear;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.IntFunction;

/** Follows the edges of a directed graph whose nodes are numbers. */
public final class Reachability {
  private Reachability() {}

  /** The starting nodes and all that they lead to. */
  public static BitSet from(BitSet starts, IntFunction<BitSet> successors) {
    BitSet reached = (BitSet) starts.clone();
    Deque<Integer> open = new ArrayDeque<>(starts.stream().boxed().toList());
    while (!open.isEmpty()) {
      BitSet next = (BitSet) successors.apply(open.pop()).clone();
      next.andNot(reached);
      reached.or(next);
      next.stream().forEach(open::push);
    }
    return reached;
  }

  /** The nodes that lead to this one and that it leads to, itself included. */
  public static BitSet component(int node, BitSet[] successors, BitSet[] predecessors) {
    BitSet start = new BitSet();
    start.set(node);
    BitSet both = from(start, each -> successors[each]);
    both.and(from(start, each -> predecessors[each]));
    return both;
  }

  /** For each row, the columns of its entries that are not zero. */
  public static BitSet[] pattern(double[][] matrix) {
    BitSet[] rows = new BitSet[matrix.length];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = new BitSet();
      for (int j = 0; j < matrix[i].length; j++) {
        rows[i].set(j, matrix[i][j] != 0);
      }
    }
    return rows;
  }
}
