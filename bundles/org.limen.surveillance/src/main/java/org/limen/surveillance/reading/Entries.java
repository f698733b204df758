package org.limen.surveillance.reading;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Rows of a table with the period and count of each; a period of -1 stands for none. */
record Entries(int[] rows, int[] periods, double[] counts) {
  int size() {
    return rows.length;
  }

  /** The entries whose index passes a test. */
  Entries keep(IntPredicate test) {
    int[] kept = IntStream.range(0, size()).filter(test).toArray();
    if (kept.length == size()) {
      return this;
    }
    return new Entries(
        Arrays.stream(kept).map(i -> rows[i]).toArray(),
        Arrays.stream(kept).map(i -> periods[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> counts[i]).toArray());
  }

  double total() {
    return Arrays.stream(counts).filter(Double::isFinite).sum();
  }
}
