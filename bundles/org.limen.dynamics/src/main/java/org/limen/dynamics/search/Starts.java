package org.limen.dynamics.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Orthant;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Regime;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.Totals;

/** Seeded random states of many sizes, which keep a slice's conserved totals. */
public final class Starts {
  private final Slice slice;
  private final Orthant orthant;
  private final SplittableRandom random;
  private final double[] seen;

  public Starts(Slice slice, Orthant orthant, long seed) {
    this.slice = slice;
    this.orthant = orthant;
    random = new SplittableRandom(seed);
    seen = new double[slice.size()];
    learn(slice.regime().reference());
  }

  /** Widens the sizes to take in a state that the model does reach. */
  void learn(double[] state) {
    Arrays.setAll(seen, i -> Math.max(seen[i], Math.abs(state[i])));
  }

  /** A usual size of each state, above zero. */
  double[] sizes() {
    return slice.regime().typical(seen);
  }

  /** By turns near the usual sizes, around them, anywhere below the largest, and far above. */
  Past next(BitSet face, int turn) {
    double[] sizes = sizes();
    double largest = Matrices.largest(sizes);
    double[] state = new double[sizes.length];
    double shared = Math.pow(10, random.nextDouble(-3, turn % 8 == 7 ? 5 : 1));
    for (int i : face.stream().toArray()) {
      state[i] =
          switch (turn % 4) {
            case 0 -> sizes[i] * random.nextDouble(0.02, 1.5);
            case 1 -> sizes[i] * Math.pow(10, random.nextDouble(-3, 1));
            case 2 -> largest * Math.pow(10, random.nextDouble(-4, 0.5));
            default -> sizes[i] * random.nextDouble(0.5, 1) * (isScaledTogether(i) ? shared : 1);
          };
      state[i] *= orthant.isSigned(i) && random.nextBoolean() ? -1 : 1;
    }
    return withTotals(state);
  }

  /** A start at which the infected outnumber the healthy, or else every state is large. */
  public Past overrun(double factor) {
    double[] state = sizes();
    double largest = Matrices.largest(state);
    Arrays.setAll(state, i -> isScaledTogether(i) ? factor * largest : state[i]);
    return withTotals(state);
  }

  /** The slice's own start, with its infected made healthy. */
  Past withoutInfection() {
    double[] healthy = slice.regime().reference().clone();
    slice.infected().forEach(state -> healthy[state] = 0);
    return completed(healthy);
  }

  /** Just off a state, on its face. */
  Past beside(double[] centre) {
    double[] sizes = sizes();
    double[] state = new double[centre.length];
    Arrays.setAll(
        state,
        i ->
            centre[i]
                + random.nextDouble(-0.01, 0.01) * (orthant.isSigned(i) ? sizes[i] : centre[i]));
    return withTotals(state);
  }

  /**
   * Well away from a state, on its face: the healthy within a factor of 2, and the infected of 100.
   */
  Past around(double[] centre) {
    double infected = Math.pow(10, random.nextDouble(-2, 2));
    double spread = random.nextDouble();
    double[] state = new double[centre.length];
    Arrays.setAll(
        state,
        i ->
            centre[i]
                * Math.pow(2, spread * random.nextDouble(-1, 1))
                * (isScaledTogether(i) ? infected : 1));
    return withTotals(state);
  }

  private boolean isScaledTogether(int state) {
    return slice.infected().isEmpty() || slice.infected().contains(state);
  }

  private Past withTotals(double[] state) {
    Regime regime = slice.regime();
    for (Totals.Total total : regime.totals().all()) {
      double[] weights = total.weights();
      double factor = Matrices.dot(weights, regime.reference()) / Matrices.dot(weights, state);
      if (factor > 0 && Double.isFinite(factor)) {
        Arrays.setAll(state, i -> weights[i] == 0 ? state[i] : factor * state[i]);
      }
    }
    return completed(state);
  }

  private Past completed(double[] state) {
    Totals totals = slice.regime().totals();
    return Past.constant(
        totals.complete(Matrices.select(state, totals.free()), slice.regime().reference()));
  }
}
