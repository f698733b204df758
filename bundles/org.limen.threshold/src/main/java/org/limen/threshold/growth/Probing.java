package org.limen.threshold.growth;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.linear.SparseMatrix;

/**
 * Writes out the map of one period as a sparse matrix. In that time a case reaches only so many
 * links away, to within rounding, so one run serves for many columns that lie far apart (Curtis,
 * Powell and Reid 1974). The number of runs does not grow with the number of places. Safe to share.
 */
final class Probing {
  /** An entry this small is left out. The map is scaled so that a row adds up to about 1. */
  static final double NEGLIGIBLE = 1e-10;

  /** How nearly the matrix must give the product of one more run. */
  private static final double AGREEMENT = 1e-8;

  /** Entry (column, row) is there where the column feeds the row. */
  private final SparseMatrix feeds;

  private final Map<Integer, Plan> plans = new ConcurrentHashMap<>();

  /**
   * @param reach how many links away entries are kept
   * @param reached for each column, those rows
   * @param groups the columns of each run
   */
  private record Plan(int reach, int[][] reached, List<List<Integer>> groups) {}

  Probing(SparseMatrix graph) {
    feeds = graph.transposed();
  }

  /**
   * Empty if it would take more runs than allowed, or if an entry is negative.
   *
   * @param map the product, to within a negligible amount
   * @param exact the product with every digit
   */
  Optional<SparseMatrix> matrix(
      UnaryOperator<double[]> map, UnaryOperator<double[]> exact, int mostRuns) {
    int reach =
        IntStream.of(0, 1, 2)
            .map(k -> reachOf(k * (feeds.size() - 1) / 2, map))
            .max()
            .orElseThrow();
    if (distances(0, reach).size() > mostRuns) {
      return Optional.empty();
    }
    Plan tried = plans.computeIfAbsent(reach, this::plan);
    double[] check = new SplittableRandom(1).doubles(feeds.size(), 0.5, 1.5).toArray();
    double[] product = exact.apply(check);
    while (tried.groups.size() <= mostRuns) {
      SparseMatrix matrix = write(tried, map);
      if (Matrices.largest(Matrices.plus(product, -1, matrix.times(check)))
          < AGREEMENT * Matrices.largest(product)) {

        return Optional.of(matrix);
      }
      Plan wider = plans.computeIfAbsent(tried.reach + 1 + tried.reach / 4, this::plan);
      if (Arrays.deepEquals(wider.reached, tried.reached)) {
        break;
      }
      tried = wider;
    }
    return Optional.empty();
  }

  /** How far the cases of one column get. */
  private int reachOf(int column, UnaryOperator<double[]> map) {
    double[] unit = new double[feeds.size()];
    unit[column] = 1;
    double[] image = map.apply(unit);
    int furthest = 1;
    for (Map.Entry<Integer, Integer> each : distances(column, feeds.size()).entrySet()) {
      furthest = Math.abs(image[each.getKey()]) > NEGLIGIBLE ? each.getValue() : furthest;
    }
    return furthest;
  }

  /** Puts each column in the first group where it reaches no row that another does. */
  private Plan plan(int reach) {
    int[][] reached = new int[feeds.size()][];
    List<List<Integer>> groups = new ArrayList<>();
    List<BitSet> taken = new ArrayList<>();
    for (int column = 0; column < reached.length; column++) {
      int[] rows = distances(column, reach).keySet().stream().mapToInt(Integer::intValue).toArray();
      reached[column] = rows;
      int group = 0;
      while (group < taken.size() && Arrays.stream(rows).anyMatch(taken.get(group)::get)) {
        group++;
      }
      if (group == taken.size()) {
        taken.add(new BitSet());
        groups.add(new ArrayList<>());
      }
      Arrays.stream(rows).forEach(taken.get(group)::set);
      groups.get(group).add(column);
    }
    return new Plan(reach, reached, groups);
  }

  /** The rows within so many links, nearest first. */
  private Map<Integer, Integer> distances(int column, int most) {
    Map<Integer, Integer> found = new LinkedHashMap<>(Map.of(column, 0));
    Deque<Integer> open = new ArrayDeque<>(List.of(column));
    while (!open.isEmpty() && found.get(open.peek()) < most && found.size() < feeds.size()) {
      int from = open.poll();
      int distance = found.get(from) + 1;
      for (int row : feeds.columnsOf(from)) {
        if (found.putIfAbsent(row, distance) == null) {
          open.add(row);
        }
      }
    }
    return found;
  }

  /** Negative entries are left out, so that the check fails if any matters. */
  private SparseMatrix write(Plan tried, UnaryOperator<double[]> map) {
    int[][] reached = tried.reached;
    double[][] columns = new double[reached.length][];
    for (List<Integer> group : tried.groups) {
      double[] start = new double[reached.length];
      group.forEach(column -> start[column] = 1);
      double[] image = map.apply(start);
      group.forEach(column -> columns[column] = Matrices.select(image, reached[column]));
    }
    return SparseMatrix.of(
        reached.length,
        entries -> {
          for (int column = 0; column < columns.length; column++) {
            for (int k = 0; k < columns[column].length; k++) {
              entries.accept(reached[column][k], column, Math.max(0, columns[column][k]));
            }
          }
        });
  }
}
