package org.limen.model.structure;

/**
 * A weighted sum of states that never changes. The caller must not change the arrays.
 *
 * @param own a member that has weight 1 here, and is in no other total of the same basis
 * @param states the positions of its members, ascending
 */
public record ConservedTotal(int own, int[] states, double[] weights) {
  /** Its value at a state of the whole model. */
  public double at(double[] state) {
    double sum = 0;
    for (int k = 0; k < states.length; k++) {
      sum += weights[k] * state[states[k]];
    }
    return sum;
  }

  /** A weight for each of so many states. */
  public double[] dense(int size) {
    double[] all = new double[size];
    for (int k = 0; k < states.length; k++) {
      all[states[k]] = weights[k];
    }
    return all;
  }
}
