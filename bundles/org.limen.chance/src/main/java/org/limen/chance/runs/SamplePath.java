package org.limen.chance.runs;

import java.util.BitSet;

/**
 * One stochastic run.
 *
 * @param values the outputs at the first time, then at the second, and so on
 * @param infections how many hosts were infected during the run
 * @param eliminationTime since when nobody has been infected; NaN if somebody is at the end
 * @param drawn the number of events that were drawn one by one
 * @param leapt the number that leaps took together
 * @param blocked the events that would have taken from an empty state, and did not happen
 * @param shortPulses the pulses that found fewer individuals than they were to take
 */
public record SamplePath(
    double[] values,
    double infections,
    double eliminationTime,
    double drawn,
    double leapt,
    BitSet blocked,
    BitSet shortPulses) {

  public boolean isEliminated() {
    return !Double.isNaN(eliminationTime);
  }
}
