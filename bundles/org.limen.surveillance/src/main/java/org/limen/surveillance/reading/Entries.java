package org.limen.surveillance.reading;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rows of a table with the period and count of each; a period of -1 stands for none.
 *
 * @param fragments the entries that cover only a few days of their week
 */
record Entries(int[] rows, int[] periods, double[] counts, BitSet fragments) {
  int size() {
    return rows.length;
  }

  /** The entries whose index passes a test. */
  Entries keep(IntPredicate test) {
    int[] kept = IntStream.range(0, size()).filter(test).toArray();
    return kept.length == size() ? this : at(kept);
  }

  /** The entries that share a key, for each key of a row from 0 to before {@code keys}. */
  List<Entries> split(IntUnaryOperator key, int keys) {
    int[] sizes = new int[keys];
    Arrays.stream(rows).forEach(row -> sizes[key.applyAsInt(row)]++);
    int[][] members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int i = size() - 1; i >= 0; i--) {
      int own = key.applyAsInt(rows[i]);
      members[own][--sizes[own]] = i;
    }
    return Stream.of(members).map(this::at).toList();
  }

  private Entries at(int[] kept) {
    BitSet keptFragments = new BitSet();
    IntStream.range(0, fragments.isEmpty() ? 0 : kept.length)
        .filter(i -> fragments.get(kept[i]))
        .forEach(keptFragments::set);
    return new Entries(
        Arrays.stream(kept).map(i -> rows[i]).toArray(),
        Arrays.stream(kept).map(i -> periods[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> counts[i]).toArray(),
        keptFragments);
  }

  Entries timed() {
    return keep(i -> periods[i] >= 0);
  }

  double total() {
    return Arrays.stream(counts).filter(Double::isFinite).sum();
  }
}
