package org.limen.solver.store;

import java.util.Arrays;

/**
 * Parameters that change at given times of a run. A stage begins just before the pulses at its
 * time. Pulse times, lags and start values are those of the first stage. The arrays are shared.
 *
 * @param parameters the positions of those that change
 * @param times when each stage begins, ascending; the first holds from the start whatever its time
 * @param values for each stage, a value for each of those parameters
 */
public record Stages(int[] parameters, double[] times, double[][] values) {
  /** One stage, which changes nothing. */
  public static final Stages NONE = new Stages(new int[0], new double[1], new double[1][0]);

  /** The number of stages. */
  public int count() {
    return times.length;
  }

  /** The stage that holds just after a time. */
  public int at(double time) {
    int found = Arrays.binarySearch(times, 1, times.length, time);
    return found >= 0 ? found : -found - 2;
  }

  /** Writes a stage's values into a parameter array. */
  public void apply(int stage, double[] all) {
    for (int k = 0; k < parameters.length; k++) {
      all[parameters[k]] = values[stage][k];
    }
  }
}
