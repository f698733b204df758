package org.limen.solver.code;

import java.util.Arrays;

/** The values of {@link LaneKernel#LANES} runs, in rows of one value for each lane. */
public final class Cells {
  /** The doubles in a cache line. */
  private static final int LINE = 8;

  private static final int TRIALS = 3;

  final double[] values;

  /** Where the first row starts. */
  int origin;

  /** Room for so many rows. */
  public Cells(int rows) {
    values = new double[rows * LaneKernel.LANES + LINE];
  }

  public double get(int row, int lane) {
    return values[origin + row * LaneKernel.LANES + lane];
  }

  public void set(int row, int lane, double value) {
    values[origin + row * LaneKernel.LANES + lane] = value;
  }

  /** Zeroes the rows from one up to another. */
  public void clear(int from, int to) {
    Arrays.fill(values, origin + from * LaneKernel.LANES, origin + to * LaneKernel.LANES, 0);
  }

  /**
   * Moves the rows, without their values, to where some work on them is quickest. A vector that
   * straddles two cache lines takes twice as long to load, and Java neither aligns an array nor
   * tells where the collector has put it.
   */
  public void align(Runnable work) {
    int best = 0;
    long shortest = Long.MAX_VALUE;
    for (int trial = 0; trial < TRIALS * LINE; trial++) {
      origin = trial % LINE;
      long began = System.nanoTime();
      work.run();
      long taken = System.nanoTime() - began;
      if (taken < shortest) {
        shortest = taken;
        best = origin;
      }
    }
    origin = best;
  }
}
