package org.limen.surveillance.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds, by their numbers alone, the series that add up others: regions and countries that stand
 * among districts under names like any other.
 */
final class Subtotals {
  /** How far, over all periods, a total may be from its parts, as after unplaced cases. */
  private static final double SLACK = 0.05;

  /** A sum that is exact in this share of the periods with cases is no accident. */
  private static final double MOSTLY = 0.7;

  /** The log of the odds against chance that are asked for, beyond those of the search itself. */
  private static final double LOG_ODDS = 5;

  /** A near match counts where it is this much closer than two Poisson counts would be. */
  private static final double BELOW_NOISE = 0.15;

  private static final int FEWEST_FOR_NEAR_MATCH = 4;
  private static final int MOST_SEARCHED_EVERYWHERE = 400;
  private static final int MOST_CELLS = 3_000_000;
  private static final int MOST_PERIODS = 600;
  private static final double ROUNDING = 1e-6;

  /** How well a series equals a sum of others. */
  enum Match {
    NONE,
    NEAR,
    EXACT
  }

  private final double[][] counts;
  private final double[] totals;
  private final Match[] found;
  private final int width;

  Subtotals(Labels labels, Entries timed) {
    int periods = Arrays.stream(timed.periods()).max().orElse(0) + 1;
    // Periods are folded onto fewer where they are many, which keeps every sum true.
    width = Math.min(periods, Math.min(MOST_PERIODS, MOST_CELLS / labels.size()));
    counts = new double[labels.size()][width];
    for (int i = 0; i < timed.size(); i++) {
      double count = timed.counts()[i];
      counts[labels.ofRow()[timed.rows()[i]]][timed.periods()[i] % width] +=
          Double.isFinite(count) ? Math.max(0, count) : 0;
    }
    totals = Stream.of(counts).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    found = new Match[counts.length];
    Arrays.fill(found, Match.NONE);
  }

  /** For each series, whether it is a total. Taking out one level shows the next. */
  Match[] find() {
    boolean more = true;
    while (more) {
      more =
          findBlocks(Match.EXACT, 2)
              || findCombinations()
              || findWhole()
              || findBlocks(Match.NEAR, 2);
      // A region of one district is its equal, which only other regions make telling.
      more = more || (Stream.of(found).anyMatch(Match.EXACT::equals) && findBlocks(Match.EXACT, 1));
    }
    return found.clone();
  }

  /** The series with cases that are not known to be totals, in the order of the file. */
  private int[] leaves() {
    return IntStream.range(0, counts.length)
        .filter(i -> found[i] == Match.NONE && totals[i] > 0)
        .toArray();
  }

  /** Totals of a run of other rows: beside them in a long table, and anywhere in a short one. */
  private boolean findBlocks(Match wanted, int fewestParts) {
    int[] leaves = leaves();
    int n = leaves.length;
    double[][] before = new double[n + 1][width];
    for (int k = 0; k < n; k++) {
      for (int t = 0; t < width; t++) {
        before[k + 1][t] = before[k][t] + counts[leaves[k]][t];
      }
    }
    double[] sums = Stream.of(before).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    boolean everywhere = n <= MOST_SEARCHED_EVERYWHERE && wanted == Match.EXACT && fewestParts > 1;
    boolean any = false;
    for (int k = 0; k < n; k++) {
      int own = leaves[k];
      double least = (1 - SLACK) * totals[own];
      double most = (1 + SLACK) * totals[own];
      for (int first = 0; first < n && found[own] == Match.NONE; first++) {
        boolean anyEnd = everywhere || first == k + 1;
        int end = anyEnd ? Math.max(first + fewestParts, ceiling(sums, sums[first] + least)) : k;
        for (;
            end <= (first > k ? n : k)
                && end - first >= fewestParts
                && sums[end] - sums[first] <= most;
            end++) {
          boolean beside = first == k + 1 || end == k;
          if (sums[end] - sums[first] >= least
              && found[leaves[first]] == Match.NONE
              && match(own, before[end], before[first], beside ? n : n * n) == wanted) {
            found[own] = wanted;
            any = true;
            break;
          }
        }
      }
    }
    return any;
  }

  private static int ceiling(double[] rising, double value) {
    int index = Arrays.binarySearch(rising, value);
    return index >= 0 ? index : -index - 1;
  }

  /** The largest series as the total of all the others, wherever it stands. */
  private boolean findWhole() {
    int[] leaves = leaves();
    if (leaves.length < 3) {
      return false;
    }
    int largest =
        IntStream.of(leaves).boxed().max(Comparator.comparingDouble(i -> totals[i])).orElseThrow();
    double[] all = new double[width];
    Arrays.setAll(all, t -> IntStream.of(leaves).mapToDouble(i -> counts[i][t]).sum());
    found[largest] = match(largest, all, counts[largest], 1);
    if (found[largest] == Match.NONE && leaves.length > 4) {
      // Where the rest come to twice the largest, regions hide among them.
      double[] half = new double[width];
      Arrays.setAll(half, t -> (all[t] - counts[largest][t]) / 2);
      found[largest] =
          match(largest, half, new double[width], 1) == Match.NONE ? Match.NONE : Match.NEAR;
    }
    return found[largest] != Match.NONE;
  }

  /**
   * Totals of rows in any order, as in an alphabetical table. Elimination writes each series, if it
   * can, in terms of the smaller ones; that tells something only while there are periods to spare.
   */
  private boolean findCombinations() {
    int[] order =
        IntStream.of(leaves())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> totals[i]))
            .mapToInt(i -> i)
            .toArray();
    if (order.length > MOST_SEARCHED_EVERYWHERE) {
      return false;
    }
    List<double[]> basis = new ArrayList<>();
    List<Integer> pivots = new ArrayList<>();
    boolean any = false;
    for (int k = 0; k < order.length && basis.size() < width - 1; k++) {
      // After the periods come the multiples of the series that a row is made of.
      double[] row = Arrays.copyOf(counts[order[k]], width + order.length);
      for (int b = 0; b < basis.size(); b++) {
        double[] other = basis.get(b);
        double factor = row[pivots.get(b)] / other[pivots.get(b)];
        Arrays.setAll(row, t -> row[t] - factor * other[t]);
      }
      int pivot =
          IntStream.range(0, width)
              .boxed()
              .max(Comparator.comparingDouble(t -> Math.abs(row[t])))
              .orElseThrow();
      if (Math.abs(row[pivot]) > ROUNDING) {
        row[width + k] = 1;
        basis.add(row);
        pivots.add(pivot);
        continue;
      }
      int[] parts =
          IntStream.range(0, k).filter(j -> row[width + j] < -0.5).map(j -> order[j]).toArray();
      double[] sum = new double[width];
      Arrays.setAll(sum, t -> IntStream.of(parts).mapToDouble(i -> counts[i][t]).sum());
      if (parts.length > 1
          && match(
                  order[k],
                  sum,
                  new double[width],
                  Math.pow(order.length, Math.min(parts.length + 1, 4)))
              == Match.EXACT) {
        found[order[k]] = Match.EXACT;
        any = true;
      }
    }
    return any;
  }

  /** Compares a series with {@code upper - lower}, as one of so many tries. */
  private Match match(int series, double[] upper, double[] lower, double tries) {
    double apart = 0;
    double logOdds = 0;
    double chiSquare = 0;
    int withCases = 0;
    int exact = 0;
    boolean neverLess = true;
    for (int t = 0; t < width && apart <= SLACK * totals[series]; t++) {
      double own = counts[series][t];
      double sum = upper[t] - lower[t];
      if (own + sum > ROUNDING) {
        withCases++;
        apart += Math.abs(own - sum);
        chiSquare += (own - sum) * (own - sum) / (own + sum);
        neverLess &= own >= sum - ROUNDING;
        if (Math.abs(own - sum) < ROUNDING) {
          exact++;
          // Two Poisson counts of this size are equal with a chance of about 1/sqrt(4 pi n).
          logOdds += 0.5 * Math.log1p(4 * Math.PI * own);
        }
      }
    }
    if (apart > SLACK * totals[series]) {
      return Match.NONE;
    }
    if (exact >= MOSTLY * withCases) {
      return logOdds >= Math.log(tries) + LOG_ODDS ? Match.EXACT : Match.NONE;
    }
    boolean telling =
        chiSquare < BELOW_NOISE * withCases
            || (neverLess && withCases >= 2 * FEWEST_FOR_NEAR_MATCH);
    return withCases >= FEWEST_FOR_NEAR_MATCH + Math.log(tries) && telling
        ? Match.NEAR
        : Match.NONE;
  }
}
