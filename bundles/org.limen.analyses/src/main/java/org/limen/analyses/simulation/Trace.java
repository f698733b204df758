package org.limen.analyses.simulation;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.ensemble.output.Horizon;

/**
 * The points that draw a run. They follow the solver's steps and show both sides of each pulse. A
 * run with too many to keep is drawn by its least and greatest value in each short span of time.
 */
final class Trace {
  private static final int POINTS_ACROSS = 600;
  private static final int LEAST_PER_STEP = 5;
  private static final int MOST_NUMBERS = 2_000_000;
  private static final int SPANS = 5_000;
  private static final int MOST_PULSES = 2_000;

  private final Horizon horizon;

  private final int first;
  private final double[][] columns;
  private final DoubleStream.Builder pulseTimes = DoubleStream.builder();
  private final PhasePath phase = new PhasePath();
  private final OptionalInt phaseAt;
  private double[] times = new double[2 * POINTS_ACROSS];
  private double[][] extremes = {};
  private int size;
  private int pulses;
  private double lastPulse = Double.NaN;
  private boolean broken = true;

  /**
   * Keeps so many of the values that it will be given, from a first one on.
   *
   * @param phaseAt the position among them of the phase plane's two axes
   */
  Trace(Horizon horizon, int first, int series, OptionalInt phaseAt) {
    this.horizon = horizon;
    this.first = first;
    this.phaseAt = phaseAt;
    columns = new double[series][times.length];
  }

  /** The time from which the run is drawn. */
  double from() {
    return horizon.from();
  }

  /** Into how many straight pieces to cut a step of this length. */
  int pieces(double length) {
    double share = length / (horizon.to() - horizon.from());
    return Math.max(LEAST_PER_STEP, (int) Math.ceil(POINTS_ACROSS * share));
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Whether the next point starts a curve or follows a jump. */
  boolean isBroken() {
    return broken;
  }

  /** Whether every point was kept. */
  private boolean isWhole() {
    return extremes.length == 0;
  }

  void pulse(double t) {
    broken = true;
    if (t != lastPulse && pulses++ < MOST_PULSES) {
      pulseTimes.add(t);
    }
    lastPulse = t;
  }

  void add(double t, double[] values) {
    broken = false;
    phaseAt.ifPresent(at -> phase.add(values[at], values[at + 1]));
    if (size == times.length && isWhole()) {
      makeRoom();
    }
    for (int s = 0; s < columns.length; s++) {
      double value = Double.isFinite(values[first + s]) ? values[first + s] : Double.NaN;
      if (isWhole()) {
        columns[s][size] = value;
      } else {
        widen(s, t, value);
      }
    }
    if (isWhole()) {
      times[size++] = t;
    }
  }

  private void makeRoom() {
    if (2L * size * (columns.length + 1) <= MOST_NUMBERS) {
      times = Arrays.copyOf(times, 2 * size);
      Arrays.setAll(columns, s -> Arrays.copyOf(columns[s], times.length));
      return;
    }
    extremes = new double[columns.length][2 * SPANS];
    for (int s = 0; s < columns.length; s++) {
      Arrays.fill(extremes[s], Double.NaN);
      for (int i = 0; i < size; i++) {
        widen(s, times[i], columns[s][i]);
      }
    }
  }

  private void widen(int series, double t, double value) {
    double share = (t - horizon.from()) / (horizon.to() - horizon.from());
    int at = 2 * Math.min(SPANS - 1, (int) (share * SPANS));
    double[] pairs = extremes[series];
    pairs[at] = value < pairs[at] || Double.isNaN(pairs[at]) ? value : pairs[at];
    pairs[at + 1] = value > pairs[at + 1] || Double.isNaN(pairs[at + 1]) ? value : pairs[at + 1];
  }

  /** The times of the pulses, or none if there are too many to tell apart. Call it once. */
  double[] pulseTimes() {
    return pulses > MOST_PULSES ? new double[0] : pulseTimes.build().toArray();
  }

  /** The times of {@link #curve}. */
  double[] curveTimes() {
    if (isWhole()) {
      return Arrays.copyOf(times, size);
    }
    double width = (horizon.to() - horizon.from()) / SPANS;
    return IntStream.range(0, 2 * SPANS)
        .mapToDouble(i -> horizon.from() + (Math.floorDiv(i, 2) + 0.5) * width)
        .toArray();
  }

  /** A series over the whole run. */
  double[] curve(int series) {
    return isWhole() ? Arrays.copyOf(columns[series], size) : extremes[series].clone();
  }

  PhasePath phase() {
    return phase;
  }
}
