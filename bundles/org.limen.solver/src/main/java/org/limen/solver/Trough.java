package org.limen.solver;

import java.util.Arrays;

/**
 * Watches one run or several for the least that some states come to in total, however small that
 * is. It looks on both sides of each pulse, and between the ends of a step.
 */
public final class Trough implements Observer {
  /** The probes close to the ends tell whether the total is falling there. */
  private static final double[] PROBES = {0, 1e-6, 0.25, 0.5, 0.75, 1 - 1e-6, 1};

  private static final double GOLDEN = 0.5 * (3 - Math.sqrt(5));
  private static final int REFINEMENTS = 30;

  private final int[] states;
  private final WideState x;
  private final double[] probed = new double[PROBES.length];
  private double least = Double.POSITIVE_INFINITY;
  private double time = Double.NaN;

  /** Watches the sum of the sizes of the states at these positions. */
  public Trough(int... states) {
    this.states = states.clone();
    x = new WideState(Arrays.stream(states).max().orElse(-1) + 1);
  }

  /** The natural logarithm of the least total: minus infinity only if it was exactly zero. */
  public double logSize() {
    return least;
  }

  /** When the total was least; NaN before anything is seen. */
  public double time() {
    return time;
  }

  @Override
  public boolean step(Segment segment) {
    for (int k = 0; k < PROBES.length; k++) {
      probed[k] = see(segment, PROBES[k]);
    }
    for (int k = 1; k + 1 < PROBES.length; k++) {
      if (probed[k] < probed[k - 1] && probed[k] <= probed[k + 1]) {
        refine(segment, PROBES[k - 1], PROBES[k + 1]);
      }
    }
    return true;
  }

  @Override
  public boolean pulse(int pulse, double t, WideState before, WideState after) {
    offer(t, before);
    offer(t, after);
    return true;
  }

  private void refine(Segment segment, double from, double to) {
    double low = from;
    double high = to;
    for (int round = 0; round < REFINEMENTS; round++) {
      double inset = GOLDEN * (high - low);
      if (see(segment, low + inset) < see(segment, high - inset)) {
        high -= inset;
      } else {
        low += inset;
      }
    }
  }

  private double see(Segment segment, double share) {
    double t =
        share == 1 ? segment.end() : segment.start() + share * (segment.end() - segment.start());
    segment.read(t, x);
    return offer(t, x);
  }

  private double offer(double t, WideState state) {
    double size = state.logTotal(states);
    if (size < least) {
      least = size;
      time = t;
    }
    return size;
  }
}
