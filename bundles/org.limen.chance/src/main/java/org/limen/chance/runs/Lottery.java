package org.limen.chance.runs;

/**
 * Tickets for the events, in proportion to an upper bound of each rate. They are whole numbers, so
 * their sums never drift, and a draw or a change costs the logarithm of the number of events.
 */
final class Lottery {
  /** Far enough from both ends of a long that rates can move a thousandfold either way. */
  private static final double USUAL_TOTAL = 0x1p40;

  private static final double LEEWAY = 0x1p10;

  /** The sums of a binary tree, whose root is at 1 and whose leaves are the events. */
  final long[] sums;

  final int firstLeaf;

  /** How many of each event's tickets lie under the lower bound of its rate, and so surely win. */
  final long[] sure;

  private final double[] least;
  private final double[] most;
  private double ticketsPerRate = 1;
  private boolean lopsided;

  Lottery(int events) {
    firstLeaf = Integer.highestOneBit(Math.max(1, 2 * events - 1));
    sums = new long[2 * firstLeaf];
    sure = new long[events];
    least = new double[events];
    most = new double[events];
  }

  /** Gives an event's rate new bounds, both finite and at least 0. */
  void set(int event, double low, double high) {
    least[event] = low;
    most[event] = high;
    lopsided |= high * ticketsPerRate > USUAL_TOTAL * LEEWAY;
    if (!lopsided) {
      sure[event] = (long) (low * ticketsPerRate);
      long change = (long) Math.ceil(high * ticketsPerRate) - sums[firstLeaf + event];
      for (int node = firstLeaf + event; node > 0 && change != 0; node >>= 1) {
        sums[node] += change;
      }
      lopsided = sums[1] > USUAL_TOTAL * LEEWAY;
    }
  }

  /**
   * Has the tickets dealt afresh before the next draw, so that no earlier run bears on this one.
   */
  void clear() {
    lopsided = true;
  }

  /** The rate at which tickets are drawn. Call it after any change, before drawing. */
  double intensity() {
    if (lopsided || sums[1] > 0 && sums[1] < USUAL_TOTAL / LEEWAY) {
      deal();
    }
    return sums[1] / ticketsPerRate;
  }

  /** The rate that a number of tickets stands for. */
  double rate(double tickets) {
    return tickets / ticketsPerRate;
  }

  private void deal() {
    double total = 0;
    for (double each : most) {
      total += each;
    }
    ticketsPerRate = total > 0 ? Math.min(USUAL_TOTAL / total, Double.MAX_VALUE) : 1;
    for (int event = 0; event < most.length; event++) {
      sure[event] = (long) (least[event] * ticketsPerRate);
      sums[firstLeaf + event] = (long) Math.ceil(most[event] * ticketsPerRate);
    }
    for (int node = firstLeaf - 1; node > 0; node--) {
      sums[node] = sums[2 * node] + sums[2 * node + 1];
    }
    lopsided = false;
  }
}
