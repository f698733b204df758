package org.limen.chance.runs;

import java.util.Arrays;

/**
 * Tickets for the events, in proportion to an upper bound of each rate. They are whole numbers, so
 * their sums never drift, and a draw or a change costs the logarithm of the number of events.
 */
final class Lottery {
  /** Far enough from both ends of a long that rates can move a thousandfold either way. */
  private static final double USUAL_TOTAL = 0x1p40;

  private static final double LEEWAY = 0x1p10;

  private static final int GUIDE_BITS = 10;

  /** A guide pays where there are at most so many events, and at least so many draws. */
  private static final int MOST_GUIDED = 100;

  private static final int FEWEST_GUIDED = 32;

  /** How many of each event's tickets lie under the lower bound of its rate, and so surely win. */
  final long[] sure;

  /** The sums of a binary tree, whose root is at 1 and whose leaves are the events. */
  private final long[] sums;

  private final int firstLeaf;
  private final double[] least;
  private final double[] most;

  /** For each of many equal parts of the tickets, the event whose sure ones fill it, or -1. */
  private final byte[] guide = new byte[1 << GUIDE_BITS];

  private boolean guided;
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
    guided = false;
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

  /**
   * Draws so many tickets: the event of each, and its place among that event's. A sure ticket may
   * be given the first place.
   */
  void draw(Draws draws, int count, int[] events, long[] places) {
    if (sure.length > MOST_GUIDED || count < FEWEST_GUIDED && !guided) {
      for (int k = 0; k < count; k++) {
        places[k] = Math.unsignedMultiplyHigh(draws.bits(), sums[1]);
      }
      descend(0, count, events, places);
      return;
    }
    layGuide();
    Arrays.fill(places, 0, count, 0);
    for (int k = 0; k < count; ) {
      long bits = draws.bits();
      for (int last = Math.min(count, k + Long.SIZE / GUIDE_BITS);
          k < last;
          k++, bits <<= GUIDE_BITS) {
        long part = bits >>> -GUIDE_BITS;
        events[k] = guide[(int) part];
        if (events[k] < 0) {
          places[k] =
              Math.unsignedMultiplyHigh(part << -GUIDE_BITS | draws.bits() >>> GUIDE_BITS, sums[1]);
          descend(k, k + 1, events, places);
        }
      }
    }
  }

  private void layGuide() {
    if (!guided) {
      guided = true;
      Arrays.fill(guide, (byte) -1);
      long before = 0;
      for (int event = 0; event < sure.length; event++) {
        int from = (int) Math.ceilDiv(before << GUIDE_BITS, sums[1]);
        int to = (int) ((before + sure[event] << GUIDE_BITS) / sums[1]);
        Arrays.fill(guide, from, Math.max(from, to), (byte) event);
        before += sums[firstLeaf + event];
      }
    }
  }

  /** One level for all before the next, and no branch, so that no draw waits for another. */
  private void descend(int from, int to, int[] events, long[] places) {
    for (int k = from; k < to; k++) {
      events[k] = 1;
    }
    for (int level = 1; level < firstLeaf; level *= 2) {
      for (int k = from; k < to; k++) {
        long left = sums[2 * events[k]];
        long toRight = left - 1 - places[k] >> 63;
        places[k] -= left & toRight;
        events[k] = 2 * events[k] - (int) toRight;
      }
    }
    for (int k = from; k < to; k++) {
      events[k] -= firstLeaf;
    }
  }

  /** The rate that a number of tickets stands for. */
  double rate(double tickets) {
    return tickets / ticketsPerRate;
  }

  private void deal() {
    guided = false;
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
