package org.limen.solver.method;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Where a square matrix and its LU factors have entries. Rows and columns are eliminated in order
 * of minimum degree, which keeps the factors sparse (Tinney and Walker 1967). Immutable.
 */
public final class SparsePattern {
  /** The most multiplications in one factorisation: a full matrix of about 1,400 rows. */
  private static final double WORK_LIMIT = 1e9;

  /** The state that is eliminated at each rank. Rows and columns below are ranks. */
  final int[] order;

  final int[] rowStart;
  final int[] diagonal;
  final int[] columns;
  private final int[] rank;
  private final double work;

  private SparsePattern(int[] order, BitSet[] neighbours, double work) {
    this.order = order;
    this.work = work;
    int size = order.length;
    rank = new int[size];
    for (int r = 0; r < size; r++) {
      rank[order[r]] = r;
    }
    BitSet[] rows = new BitSet[size];
    Arrays.setAll(rows, r -> new BitSet());
    for (int r = 0; r < size; r++) {
      rows[r].set(r);
      for (int state : neighbours[order[r]].stream().toArray()) {
        rows[r].set(rank[state]);
        rows[rank[state]].set(r);
      }
    }
    columns = Arrays.stream(rows).flatMapToInt(BitSet::stream).toArray();
    rowStart = new int[size + 1];
    diagonal = new int[size];
    for (int r = 0; r < size; r++) {
      rowStart[r + 1] = rowStart[r] + rows[r].cardinality();
      diagonal[r] = Arrays.binarySearch(columns, rowStart[r], rowStart[r + 1], r);
    }
  }

  /** The pattern with these columns in each row, unless it would be too costly to factorise. */
  public static Optional<SparsePattern> of(BitSet[] rows) {
    int size = rows.length;
    BitSet[] neighbours = symmetric(rows);
    int[] degree = Arrays.stream(neighbours).mapToInt(BitSet::cardinality).toArray();
    int[] order = new int[size];
    double work = 0;
    for (int r = 0; r < size; r++) {
      int next = leastIndex(degree);
      order[r] = next;
      work += (double) degree[next] * degree[next];
      if (work > WORK_LIMIT) {
        return Optional.empty();
      }
      degree[next] = Integer.MAX_VALUE;
      BitSet joined = neighbours[next];
      for (int i = joined.nextSetBit(0); i >= 0; i = joined.nextSetBit(i + 1)) {
        neighbours[i].or(joined);
        neighbours[i].clear(i);
        neighbours[i].clear(next);
        degree[i] = neighbours[i].cardinality();
      }
    }
    return Optional.of(new SparsePattern(order, neighbours, work));
  }

  /** The number of places, which is the length of an array of the matrix's values. */
  public int slots() {
    return columns.length;
  }

  /** The place of an entry in an array of the matrix's values. */
  public int slot(int row, int column) {
    return Arrays.binarySearch(columns, rowStart[rank[row]], rowStart[rank[row] + 1], rank[column]);
  }

  /** The number of multiplications in one factorisation. */
  public double work() {
    return work;
  }

  /** Multiplies a vector by the matrix with these values. */
  void multiply(double[] values, double[] vector, double[] out) {
    for (int r = 0; r < order.length; r++) {
      double sum = 0;
      for (int at = rowStart[r]; at < rowStart[r + 1]; at++) {
        sum += values[at] * vector[order[columns[at]]];
      }
      out[order[r]] = sum;
    }
  }

  private static BitSet[] symmetric(BitSet[] rows) {
    BitSet[] neighbours = new BitSet[rows.length];
    Arrays.setAll(neighbours, i -> new BitSet());
    for (int i = 0; i < rows.length; i++) {
      for (int j = rows[i].nextSetBit(0); j >= 0; j = rows[i].nextSetBit(j + 1)) {
        if (i != j) {
          neighbours[i].set(j);
          neighbours[j].set(i);
        }
      }
    }
    return neighbours;
  }

  private static int leastIndex(int[] values) {
    int least = 0;
    for (int i = 1; i < values.length; i++) {
      if (values[i] < values[least]) {
        least = i;
      }
    }
    return least;
  }
}
