package org.limen.chance.runs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The inner loop of exact runs: it applies candidates for as long as they are sure and every state
 * stays in its box. An event that had to wait for the last one's store to memory would take twice
 * as long, so the four busiest states are held in the lanes of two longs: their distances from the
 * two ends of their boxes, each under a guard bit that a step over the end clears.
 */
final class SureEvents {
  private static final int LANES = 4;
  private static final int LANE = 16;
  private static final int GUARD = 0x8000;
  private static final long GUARDS = 0x8000_8000_8000_8000L;

  /** Neither a distance nor a change exceeds this, so that no lane carries into the next. */
  private static final int FURTHEST = 0x2000;

  private final double[] x;
  private final double[] low;
  private final double[] high;
  private final long[] sure;
  private final int[] busiest;

  /** What each event adds to the lanes. */
  private final long[] packed;

  /** The other states that each changes, and by how much. */
  private final int[][] others;

  private final double[][] amounts;

  /**
   * @param rates the size of each event's rate, as far as it is known beforehand
   */
  SureEvents(RunState run, RateBounds bounds, double[] rates) {
    StochasticModel code = run.code;
    x = run.x;
    low = bounds.low;
    high = bounds.high;
    sure = bounds.lottery.sure;
    double[] traffic = new double[code.width];
    for (int e = 0; e < code.events; e++) {
      for (int state : code.changed[e]) {
        traffic[state] += rates[e] + Double.MIN_NORMAL;
      }
    }
    double[] largest = code.largestChanges();
    busiest =
        IntStream.range(0, code.width)
            .filter(state -> traffic[state] > 0 && largest[state] <= FURTHEST)
            .boxed()
            .sorted(Comparator.comparingDouble(state -> -traffic[state]))
            .limit(LANES)
            .mapToInt(Integer::intValue)
            .sorted()
            .toArray();
    packed = new long[code.events];
    others = new int[code.events][];
    amounts = new double[code.events][];
    for (int e = 0; e < code.events; e++) {
      int[] states = code.changed[e];
      double[] changes = code.amounts[e];
      for (int k = 0; k < states.length; k++) {
        int lane = Arrays.binarySearch(busiest, states[k]);
        packed[e] += lane < 0 ? 0 : (long) changes[k] << LANE * lane;
      }
      int[] rest =
          IntStream.range(0, states.length)
              .filter(k -> Arrays.binarySearch(busiest, states[k]) < 0)
              .toArray();
      others[e] = rest.length == 0 ? null : IntStream.of(rest).map(k -> states[k]).toArray();
      amounts[e] = IntStream.of(rest).mapToDouble(k -> changes[k]).toArray();
    }
  }

  /**
   * Returns the place of the first candidate that is not sure, which it leaves undone, or of one
   * that it has done and that may have left a box; else the end.
   */
  int take(int[] events, long[] tickets, int from, int to) {
    long above = GUARDS;
    long below = GUARDS;
    for (int lane = 0; lane < busiest.length; lane++) {
      int state = busiest[lane];
      above += room(x[state] - low[state]) << LANE * lane;
      below += room(high[state] - x[state]) << LANE * lane;
    }
    long before = above;
    int k = from;
    for (; k < to; k++) {
      int e = events[k];
      if (tickets[k] >= sure[e]) {
        break;
      }
      above += packed[e];
      below -= packed[e];
      if (others[e] != null && !applyOthers(e) || (above & below & GUARDS) != GUARDS) {
        break;
      }
    }
    long change = above - before + GUARDS;
    for (int lane = 0; lane < busiest.length; lane++) {
      x[busiest[lane]] += (int) (change >>> LANE * lane & 0xffff) - GUARD;
    }
    return k;
  }

  private static long room(double distance) {
    return distance < FURTHEST ? (long) distance : FURTHEST;
  }

  private boolean applyOthers(int e) {
    boolean inside = true;
    for (int k = 0; k < others[e].length; k++) {
      int state = others[e][k];
      double count = x[state] + amounts[e][k];
      x[state] = count;
      inside &= count >= low[state] && count <= high[state];
    }
    return inside;
  }
}
