package org.limen.planning.optimiser;

import java.util.ArrayList;
import java.util.List;

/** The latest steps with the changes of the gradient over them: the curvature of L-BFGS. */
final class Memory {
  private static final int MOST_PAIRS = 40;

  /** A pair whose step and change are nearer than this to a right angle shows no curvature. */
  private static final double LEAST_COSINE = 1e-10;

  private final List<Pair> pairs = new ArrayList<>();
  private double softness;

  private record Pair(double[] step, double[] change) {}

  void add(double[] step, double[] change) {
    double along = 0;
    double length = 0;
    for (int i = 0; i < step.length; i++) {
      along += step[i] * change[i];
      length += step[i] * step[i];
    }
    if (along > 0) {
      softness = Math.max(softness, length / along);
      pairs.add(new Pair(step, change));
    }
    if (pairs.size() > MOST_PAIRS) {
      pairs.removeFirst();
    }
  }

  /** Forgets the pairs, and says whether there were any. */
  boolean clear() {
    boolean any = !pairs.isEmpty();
    pairs.clear();
    return any;
  }

  /** The inverse of the least curvature ever seen; 0 if none has been. */
  double softness() {
    return softness;
  }

  /** The quasi-Newton step in the free variables; null if no pair bears on them. */
  double[] direction(double[] gradient, int[] free) {
    double[] move = new double[gradient.length];
    for (int i : free) {
      move[i] = -gradient[i];
    }
    double[] inverses = new double[pairs.size()];
    double[] shares = new double[pairs.size()];
    double unit = 0;
    for (int k = pairs.size() - 1; k >= 0; k--) {
      Pair pair = pairs.get(k);
      double along = dot(pair.step(), pair.change(), free);
      double squared = dot(pair.change(), pair.change(), free);
      if (along > LEAST_COSINE * Math.sqrt(squared * dot(pair.step(), pair.step(), free))) {
        inverses[k] = 1 / along;
        unit = unit == 0 ? along / squared : unit;
        shares[k] = dot(pair.step(), move, free) / along;
        addTo(move, -shares[k], pair.change(), free);
      }
    }
    for (int i : free) {
      move[i] *= unit;
    }
    for (int k = 0; k < pairs.size(); k++) {
      Pair pair = pairs.get(k);
      addTo(move, shares[k] - inverses[k] * dot(pair.change(), move, free), pair.step(), free);
    }
    return unit == 0 ? null : move;
  }

  private static double dot(double[] a, double[] b, int[] free) {
    double sum = 0;
    for (int i : free) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void addTo(double[] sum, double factor, double[] term, int[] free) {
    for (int i : free) {
      sum[i] += factor * term[i];
    }
  }
}
