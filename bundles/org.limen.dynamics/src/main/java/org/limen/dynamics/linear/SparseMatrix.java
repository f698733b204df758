package org.limen.dynamics.linear;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A square matrix that stores only its entries that are not zero, row by row. Immutable. */
public final class SparseMatrix {
  private final int[] rowStart;
  private final int[] columns;
  private final double[] values;

  /** Takes the entries of a matrix one by one. */
  @FunctionalInterface
  public interface Entries {
    void accept(int row, int column, double value);
  }

  private SparseMatrix(int[] rowStart, int[] columns, double[] values) {
    this.rowStart = rowStart;
    this.columns = columns;
    this.values = values;
  }

  /**
   * @param source gives the entries in any order, and is asked twice. Those in one place add up.
   */
  public static SparseMatrix of(int size, Consumer<Entries> source) {
    int[] rowStart = new int[size + 1];
    source.accept((row, column, value) -> rowStart[row + 1] += value == 0 ? 0 : 1);
    IntStream.range(0, size).forEach(row -> rowStart[row + 1] += rowStart[row]);
    int[] next = rowStart.clone();
    int[] columns = new int[rowStart[size]];
    double[] values = new double[columns.length];
    source.accept(
        (row, column, value) -> {
          if (value != 0) {
            columns[next[row]] = column;
            values[next[row]++] = value;
          }
        });
    return merged(rowStart, columns, values);
  }

  public static SparseMatrix identity(int size) {
    return of(size, entries -> IntStream.range(0, size).forEach(i -> entries.accept(i, i, 1)));
  }

  public int size() {
    return rowStart.length - 1;
  }

  public boolean isZero() {
    return Matrices.largest(values) == 0;
  }

  public void forEach(Entries entries) {
    for (int row = 0; row < size(); row++) {
      for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
        entries.accept(row, columns[at], values[at]);
      }
    }
  }

  /** The columns of a row's entries. */
  public int[] columnsOf(int row) {
    return Arrays.copyOfRange(columns, rowStart[row], rowStart[row + 1]);
  }

  public double[] diagonal() {
    double[] diagonal = new double[size()];
    forEach((row, column, value) -> diagonal[row] += row == column ? value : 0);
    return diagonal;
  }

  public double[] times(double[] vector) {
    double[] product = new double[size()];
    for (int row = 0; row < product.length; row++) {
      for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
        product[row] += values[at] * vector[columns[at]];
      }
    }
    return product;
  }

  public SparseMatrix times(double factor) {
    return new SparseMatrix(rowStart, columns, Matrices.times(factor, values));
  }

  /** This plus a multiple of another. */
  public SparseMatrix plus(double factor, SparseMatrix other) {
    return of(
        size(),
        entries -> {
          forEach(entries);
          other.forEach((row, column, value) -> entries.accept(row, column, factor * value));
        });
  }

  public SparseMatrix transposed() {
    return of(
        size(), entries -> forEach((row, column, value) -> entries.accept(column, row, value)));
  }

  /** The given rows, which must ascend, and the same columns. */
  public SparseMatrix select(int[] positions) {
    return of(
        positions.length,
        entries -> {
          for (int row = 0; row < positions.length; row++) {
            for (int at = rowStart[positions[row]]; at < rowStart[positions[row] + 1]; at++) {
              int column = Arrays.binarySearch(positions, columns[at]);
              if (column >= 0) {
                entries.accept(row, column, values[at]);
              }
            }
          }
        });
  }

  public double[][] dense() {
    double[][] rows = new double[size()][size()];
    forEach((row, column, value) -> rows[row][column] = value);
    return rows;
  }

  /** The groups of rows that all lead to each other, each ascending (Kosaraju and Sharir). */
  public List<int[]> irreducibleBlocks() {
    boolean[] seen = new boolean[size()];
    List<Integer> finished = new ArrayList<>();
    IntStream.range(0, size()).forEach(row -> search(row, seen, finished));
    Arrays.fill(seen, false);
    SparseMatrix back = transposed();
    List<int[]> blocks = new ArrayList<>();
    for (int row : finished.reversed()) {
      List<Integer> block = new ArrayList<>();
      back.search(row, seen, block);
      if (!block.isEmpty()) {
        blocks.add(block.stream().mapToInt(Integer::intValue).sorted().toArray());
      }
    }
    return blocks;
  }

  /** Depth first, and without recursion, as a chain may be thousands long. */
  private void search(int start, boolean[] seen, List<Integer> finished) {
    Deque<int[]> path = new ArrayDeque<>();
    if (!seen[start]) {
      seen[start] = true;
      path.push(new int[] {start, rowStart[start]});
    }
    while (!path.isEmpty()) {
      int[] top = path.peek();
      if (top[1] == rowStart[top[0] + 1]) {
        finished.add(path.pop()[0]);
        continue;
      }
      int next = columns[top[1]++];
      if (!seen[next]) {
        seen[next] = true;
        path.push(new int[] {next, rowStart[next]});
      }
    }
  }

  private static SparseMatrix merged(int[] rowStart, int[] columns, double[] values) {
    int size = rowStart.length - 1;
    int[] start = new int[size + 1];
    int[] place = new int[size];
    Arrays.fill(place, -1);
    int count = 0;
    for (int row = 0; row < size; row++) {
      for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
        if (place[columns[at]] >= start[row]) {
          values[place[columns[at]]] += values[at];
        } else {
          place[columns[at]] = count;
          columns[count] = columns[at];
          values[count++] = values[at];
        }
      }
      start[row + 1] = count;
    }
    return new SparseMatrix(start, Arrays.copyOf(columns, count), Arrays.copyOf(values, count));
  }
}
