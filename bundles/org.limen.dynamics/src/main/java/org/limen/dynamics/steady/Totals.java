package org.limen.dynamics.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;

/**
 * The conserved totals of a model, each of which fixes one state by the others. They are the linear
 * relations that hold between the changes of the states wherever those are sampled.
 */
public final class Totals {
  private static final double DEPENDENT = 1e-11;

  private final List<Total> totals;
  private final int[] free;

  /**
   * A weighted sum that never changes.
   *
   * @param fixed the state that it determines, which has weight 1 here and 0 in the other totals
   */
  public record Total(int fixed, double[] weights) {}

  private Totals(List<Total> totals, int states) {
    this.totals = totals;
    boolean[] isFixed = new boolean[states];
    totals.forEach(total -> isFixed[total.fixed()] = true);
    free = IntStream.range(0, states).filter(state -> !isFixed[state]).toArray();
  }

  /** The totals near a typical state. Each fixes its largest member, which loses fewest digits. */
  static Totals find(SteadyModel model, Rhythm rhythm, double[] typical) {
    int[] order =
        IntStream.range(0, typical.length)
            .boxed()
            .sorted(Comparator.comparingDouble(state -> Math.abs(typical[state])))
            .mapToInt(Integer::intValue)
            .toArray();
    return find(model, rhythm, typical, order);
  }

  /** The totals, where each fixes its member that comes last in the given order. */
  public static Totals find(SteadyModel model, Rhythm rhythm, double[] typical, int[] order) {
    int states = typical.length;
    double[][] changes = model.sampleChanges(rhythm, typical);
    if (changes.length < states) {
      return new Totals(List.of(), states);
    }
    double[] size = normalise(changes);
    List<Total> totals = new ArrayList<>();
    int[] pivots = new int[states];
    int rank = 0;
    for (int column : order) {
      if (eliminate(changes, rank, column)) {
        pivots[rank++] = column;
        continue;
      }
      double[] weights = new double[states];
      weights[column] = 1;
      for (int row = 0; row < rank; row++) {
        double entry = changes[row][column];
        weights[pivots[row]] =
            Math.abs(entry) < DEPENDENT ? 0 : tidy(-entry * size[column] / size[pivots[row]]);
      }
      totals.add(new Total(column, weights));
    }
    return new Totals(List.copyOf(totals), states);
  }

  public List<Total> all() {
    return totals;
  }

  /** The states that no total fixes. The caller must not change the array. */
  public int[] free() {
    return free;
  }

  /**
   * The state with these free values (the array may go on) and the same totals as the reference.
   */
  public double[] complete(double[] freeValues, double[] reference) {
    double[] state = new double[reference.length];
    for (int i = 0; i < free.length; i++) {
      state[free[i]] = freeValues[i];
    }
    for (Total total : totals) {
      state[total.fixed()] =
          Matrices.dot(total.weights(), reference) - Matrices.dot(total.weights(), state);
    }
    return state;
  }

  private static double tidy(double weight) {
    return Math.abs(weight - Math.rint(weight)) < 1e-7 * Math.abs(weight)
        ? Math.rint(weight)
        : weight;
  }

  /** Scales each column, then each row, to a largest entry of 1. Returns the columns' sizes. */
  private static double[] normalise(double[][] rows) {
    double[] size = new double[rows.length == 0 ? 0 : rows[0].length];
    Arrays.fill(size, Double.MIN_NORMAL);
    for (double[] row : rows) {
      Arrays.setAll(size, column -> Math.max(size[column], Math.abs(row[column])));
    }
    for (double[] row : rows) {
      Arrays.setAll(row, column -> row[column] / size[column]);
      double largest = Math.max(Matrices.largest(row), Double.MIN_NORMAL);
      Arrays.setAll(row, column -> row[column] / largest);
    }
    return size;
  }

  /** One step of Gauss-Jordan elimination; false if the column follows from the earlier ones. */
  private static boolean eliminate(double[][] rows, int rank, int column) {
    int best = rank;
    for (int row = rank; row < rows.length; row++) {
      best = Math.abs(rows[row][column]) > Math.abs(rows[best][column]) ? row : best;
    }
    if (Math.abs(rows[best][column]) < DEPENDENT) {
      return false;
    }
    double[] pivot = Matrices.times(1 / rows[best][column], rows[best]);
    rows[best] = rows[rank];
    rows[rank] = pivot;
    for (int row = 0; row < rows.length; row++) {
      double[] entries = rows[row];
      double factor = row == rank ? 0 : entries[column];
      for (int j = 0; factor != 0 && j < entries.length; j++) {
        entries[j] -= factor * pivot[j];
      }
    }
    return true;
  }
}
