package org.limen.dynamics.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;
import org.limen.model.structure.Structure;

/** The conserved totals of a model's {@link Structure}, each solved for one of its members. */
public final class Totals {
  /** A weight that elimination leaves at this share of what it was made from is zero. */
  private static final double CANCELLED = 1e-11;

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

  /**
   * Each total fixes its largest healthy member at a typical state. That loses fewest digits, and
   * leaves an absent infection exactly zero.
   */
  static Totals find(SteadyModel model, Rhythm rhythm, double[] typical) {
    double[] sizes = Arrays.stream(typical).map(Math::abs).toArray();
    model.infected().forEach(state -> sizes[state] = -1);
    int[] order =
        IntStream.range(0, typical.length)
            .boxed()
            .sorted(Comparator.comparingDouble(state -> sizes[state]))
            .mapToInt(Integer::intValue)
            .toArray();
    return find(model, rhythm, order);
  }

  /** The totals, where each fixes its member that comes last in the given order. */
  public static Totals find(SteadyModel model, Rhythm rhythm, int[] order) {
    List<double[]> open = new ArrayList<>();
    Structure.of(model.form())
        .totals(rhythm.parameters(), model.lastingPulses(rhythm))
        .forEach(total -> open.add(total.dense(order.length)));
    List<Total> totals = new ArrayList<>();
    for (int k = order.length - 1; k >= 0 && !open.isEmpty(); k--) {
      int state = order[k];
      double[] row = open.stream().filter(each -> each[state] != 0).findFirst().orElse(null);
      if (row != null) {
        open.remove(row);
        double pivot = row[state];
        Arrays.setAll(row, i -> row[i] == 0 ? 0 : row[i] / pivot);
        open.forEach(other -> eliminate(other, row, state));
        totals.forEach(other -> eliminate(other.weights(), row, state));
        totals.add(new Total(state, row));
      }
    }
    return new Totals(List.copyOf(totals.reversed()), order.length);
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

  private static void eliminate(double[] weights, double[] pivot, int state) {
    double factor = weights[state];
    for (int i = 0; factor != 0 && i < weights.length; i++) {
      double left = weights[i] - factor * pivot[i];
      weights[i] = Math.abs(left) < CANCELLED * Math.abs(weights[i]) ? 0 : left;
    }
  }
}
