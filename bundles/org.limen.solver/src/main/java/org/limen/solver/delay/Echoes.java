package org.limen.solver.delay;

import java.util.Arrays;

/**
 * The coming times at which a jump returns through the delays, one derivative smoother at each
 * return (Bellen and Zennaro, Numerical Methods for Delay Differential Equations, chapter 2).
 */
public final class Echoes {
  /** Jumps in higher derivatives than this are left to the error control. */
  private static final int HIGHEST_ORDER = 7;

  /** With many lags, fewer returns are followed, so that a jump has at most so many echoes. */
  private static final int MOST_ECHOES = 150;

  private double[] times = new double[16];
  private int[] orders = new int[16];
  private int count;
  private double[] lags;
  private int lagCount;
  private int highestOrder;
  private double end;

  /** Begins a run that lasts until {@code until}, with the first so many lags, all distinct. */
  public void reset(double[] distinctLags, int distinct, double until) {
    lags = distinctLags;
    lagCount = distinct;
    end = until;
    count = 0;
    highestOrder = 2;
    double combinations = (distinct + 1) * (distinct + 2) / 2.0;
    while (highestOrder < HIGHEST_ORDER) {
      combinations *= (distinct + highestOrder + 1.0) / (highestOrder + 1);
      if (combinations > MOST_ECHOES) {
        break;
      }
      highestOrder++;
    }
  }

  /** The time of the next echo, or infinity. */
  public double next() {
    return count == 0 ? Double.POSITIVE_INFINITY : times[0];
  }

  /** Notes that the derivative of this order jumps; order 0 is the state itself. */
  public void jump(double t, int order) {
    if (order < highestOrder) {
      for (int k = 0; k < lagCount; k++) {
        if (t + lags[k] <= end) {
          push(t + lags[k], order + 1);
        }
      }
    }
  }

  /** Removes the echoes up to a time, and returns the lowest order among them, if any is lower. */
  public int pass(double t, int order) {
    int lowest = order;
    while (next() <= t) {
      lowest = Math.min(lowest, orders[0]);
      pop();
    }
    return lowest;
  }

  // A binary heap in two arrays, since the library's would allocate for every echo.
  private void push(double time, int order) {
    if (count == times.length) {
      times = Arrays.copyOf(times, 2 * count);
      orders = Arrays.copyOf(orders, 2 * count);
    }
    int hole = count++;
    while (hole > 0 && times[(hole - 1) / 2] > time) {
      hole = move((hole - 1) / 2, hole);
    }
    times[hole] = time;
    orders[hole] = order;
  }

  private void pop() {
    count--;
    int hole = 0;
    while (2 * hole + 1 < count) {
      int child = 2 * hole + 1;
      if (child + 1 < count && times[child + 1] < times[child]) {
        child++;
      }
      if (times[child] >= times[count]) {
        break;
      }
      hole = move(child, hole);
    }
    move(count, hole);
  }

  private int move(int from, int to) {
    times[to] = times[from];
    orders[to] = orders[from];
    return from;
  }
}
