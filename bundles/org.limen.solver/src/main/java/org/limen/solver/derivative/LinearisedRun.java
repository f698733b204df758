package org.limen.solver.derivative;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.model.Progress;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.solver.Times;
import org.limen.solver.method.Frame;
import org.limen.solver.store.Jump;
import org.limen.solver.store.Trajectory;

/**
 * A stored run with the linear equations that small changes to it obey. A change of the parameters
 * also moves the time of each jump, which adds the gap between the rates on its two sides. For one
 * thread.
 */
public final class LinearisedRun {
  /** As a power of two, the size below which a change of a state would itself underflow. */
  private static final int LOST_LEVEL = -200;

  final Sensitivities prepared;
  final Trajectory run;
  final int states;
  final int width;
  final double[] lags;
  final int[] stateOf;

  /** How far inside a step a delayed read is looked up, so as to see its own side of a jump. */
  final double margin;

  /** For each read, its lag's derivative by each variable; null where that is zero. */
  final double[][] lagSlopes;

  private Timing[] timings;

  /**
   * How the time of a jump changes.
   *
   * @param slopes its derivative by each variable just before it; null where that is zero
   * @param source an earlier jump whose change of time adds to that, or -1
   */
  record Timing(double[] slopes, int source, double[] ratesBefore, double[] ratesAfter) {}

  LinearisedRun(Sensitivities prepared, Trajectory run) {
    this.prepared = prepared;
    this.run = run;
    states = prepared.states;
    width = prepared.variables.width();
    stateOf = prepared.blueprint.reads().stream().mapToInt(read -> read.state().index()).toArray();
    Jump.Point first = run.first();
    lags = prepared.lags.values(run.from(), first.x(), first.parameters());
    margin = 2 * Times.rounding(run.to(), Math.abs(run.from()) + Arrays.stream(lags).sum());
    lagSlopes = new double[lags.length][];
    for (int read = 0; read < lags.length; read++) {
      lags[read] = lags[read] > 4 * margin ? lags[read] : 0;
      lagSlopes[read] = pullUnlessZero(prepared.lags, first, unit(lags.length, read));
    }
  }

  public Trajectory trajectory() {
    return run;
  }

  /** The value that a reading has in the run. */
  public double value(Reading reading) {
    Jump.Point point = point(reading);
    Differential formula = prepared.formulas.get(reading.formula());
    return formula.values(reading.time(), point.x(), point.parameters())[0];
  }

  /**
   * For each reading, its derivative in each direction. The cost grows with the directions alone.
   *
   * @throws NoDerivativeException if they cannot be computed
   */
  public double[][] push(List<Direction> directions, List<Reading> readings, Progress progress) {
    prepareTimings();
    return new ForwardSweep(this, directions, readings, progress).run();
  }

  /**
   * The gradient of a weighted sum of readings, for about the cost of two runs.
   *
   * @throws NoDerivativeException if it cannot be computed
   */
  public Gradient pull(List<Reading> readings, double[] weights, Progress progress) {
    prepareTimings();
    return new AdjointSweep(this, readings, weights, progress).run();
  }

  /** How a jump's time changes; null if it cannot. */
  Timing timing(int jump) {
    return timings[jump];
  }

  /** The states that a jump assigns. */
  int[] targets(Jump.Firing firing) {
    return prepared.model.pulses().get(firing.pulse()).assignments().stream()
        .mapToInt(Pulse.Assignment::state)
        .toArray();
  }

  /** The time that stands for a reading's in the order of things: past any pulses there. */
  double position(Reading reading) {
    return reading.time() + margin;
  }

  Jump.Point point(Reading reading) {
    if (reading.jump() >= 0) {
      Jump jump = run.jumps().get(reading.jump());
      return reading.before() ? jump.before() : jump.after();
    }
    double inside = position(reading);
    if (inside >= run.to() || run.pieces().isEmpty()) {
      return run.last();
    }
    Trajectory.Piece piece = run.pieceAt(inside);
    double[] x = new double[width];
    fill(piece, Math.max(reading.time(), piece.start()), inside, x);
    return new Jump.Point(x, piece.parameters(), piece.stage());
  }

  /** Writes the states and reads at a time, on the side of any jump where {@code inside} lies. */
  void fill(Trajectory.Piece piece, double t, double inside, double[] x) {
    for (int i = 0; i < states; i++) {
      x[i] = piece.value(i, t);
    }
    for (int read = 0; read < lags.length; read++) {
      double then = t - lags[read];
      if (lags[read] == 0) {
        x[states + read] = x[stateOf[read]];
      } else if (!readsHistory(read, inside)) {
        x[states + read] = run.pieceAt(inside - lags[read]).value(stateOf[read], then);
      } else if (prepared.histories.get(read).isPresent()) {
        Differential history = prepared.histories.get(read).get();
        x[states + read] = history.values(inside - lags[read], x, run.first().parameters())[0];
      } else {
        x[states + read] = run.first().x()[stateOf[read]];
      }
    }
  }

  boolean readsHistory(int read, double inside) {
    return lags[read] > 0 && (inside - lags[read] < run.from() || run.pieces().isEmpty());
  }

  /** The derivative of a read's history formula by each variable; null if it has none. */
  double[] historySlopes(int read, double inside) {
    Jump.Point first = run.first();
    return prepared
        .histories
        .get(read)
        .map(formula -> formula.pull(inside - lags[read], first.x(), first.parameters(), 1))
        .orElse(null);
  }

  /** The rate of change of a read. */
  double readSlope(int read, double t, double inside) {
    if (!readsHistory(read, inside)) {
      return run.pieceAt(inside - lags[read]).slope(stateOf[read], t - lags[read]);
    }
    double[] slopes = historySlopes(read, inside);
    return slopes == null ? 0 : slopes[prepared.variables.time()];
  }

  private void prepareTimings() {
    if (timings == null) {
      requireNoReturnFromUnderflow();
      timings = new Timing[run.jumps().size()];
      for (int k = 0; k < timings.length; k++) {
        timings[k] = timingOf(k);
      }
    }
  }

  private Timing timingOf(int index) {
    Jump jump = run.jumps().get(index);
    double[] slopes = null;
    int source = -1;
    switch (jump.cause()) {
      case Jump.Move move -> slopes = crossingSlopes(prepared.guards.get(move.guard()), jump);
      case Jump.Echo echo -> {
        slopes = lagSlopes[echo.read()];
        source = echo.source();
      }
      case Jump.Firing firing when Double.isNaN(firing.ordinal()) ->
          source = index > 0 && run.jumps().get(index - 1).time() == jump.time() ? index - 1 : -1;
      case Jump.Firing firing -> slopes = scheduleSlopes(firing);
    }
    source = source >= 0 && timings[source] != null ? source : -1;
    return slopes == null && source < 0
        ? null
        : new Timing(slopes, source, rates(jump, jump.before()), rates(jump, jump.after()));
  }

  /** The guard stays on its level, which ties the time to all else that the guard reads. */
  private double[] crossingSlopes(Differential guard, Jump jump) {
    Jump.Point before = jump.before();
    double[] slopes = guard.pull(jump.time(), before.x(), before.parameters(), 1);
    double[] rates = rates(jump, before);
    double pace = slopes[prepared.variables.time()];
    slopes[prepared.variables.time()] = 0;
    for (int i = 0; i < width; i++) {
      if (slopes[i] != 0) {
        pace +=
            slopes[i]
                * (i < states
                    ? rates[i]
                    : readSlope(i - states, jump.time(), jump.time() - margin));
      }
    }
    if (pace == 0 || isZero(slopes)) {
      return null;
    }
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] /= -pace;
    }
    return slopes;
  }

  private double[] scheduleSlopes(Jump.Firing firing) {
    Differential schedule = prepared.schedules.get(firing.pulse());
    Jump.Point first = run.first();
    if (prepared.model.pulses().get(firing.pulse()).schedule() instanceof Schedule.Every) {
      return pullUnlessZero(schedule, first, 1, firing.ordinal());
    }
    double[] times = schedule.values(run.from(), first.x(), first.parameters());
    int listed =
        IntStream.range(0, times.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> times[k]))
            .toList()
            .get((int) firing.ordinal());
    return pullUnlessZero(schedule, first, unit(times.length, listed));
  }

  private double[] pullUnlessZero(Differential formulas, Jump.Point point, double... weights) {
    double[] slopes = formulas.pull(run.from(), point.x(), point.parameters(), weights);
    return isZero(slopes) ? null : slopes;
  }

  private double[] rates(Jump jump, Jump.Point point) {
    double[] rates = new double[states];
    prepared.blueprint.rateKernel().evaluate(jump.time(), point.x(), point.parameters(), rates);
    return rates;
  }

  private void requireNoReturnFromUnderflow() {
    boolean[] lost = new boolean[states];
    boolean anyLost = false;
    for (Trajectory.Piece piece : run.pieces()) {
      Frame frame = piece.states().frame();
      for (int i = 0; (anyLost || !frame.isPlain()) && i < states; i++) {
        if (lost[i] && !frame.scales(i) && piece.value(i, piece.start()) != 0) {
          throw new NoDerivativeException(
              prepared.model.states().get(i).name() + " comes back from below 1e-280.");
        }
        lost[i] = frame.scales(i) && (lost[i] || frame.level(i, piece.end()) < LOST_LEVEL);
        anyLost |= lost[i];
      }
    }
  }

  private static boolean isZero(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == 0);
  }

  private static double[] unit(int size, int position) {
    double[] unit = new double[size];
    unit[position] = 1;
    return unit;
  }
}
