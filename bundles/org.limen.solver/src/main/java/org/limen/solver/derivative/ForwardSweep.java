package org.limen.solver.derivative;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.model.Progress;
import org.limen.solver.code.Kernel;
import org.limen.solver.store.Jump;
import org.limen.solver.store.Trajectory;

/** Carries a change of the state forwards for each direction, and reads the formulas' changes. */
final class ForwardSweep extends Sweep {
  private final List<Direction> directions;
  private final List<Reading> readings;
  private final double[][] results;

  /** For each jump and direction, the change of its time. */
  private final double[][] shifts;

  private final Kernel pusher;
  private final double[] input;
  private final double[] change;

  ForwardSweep(
      LinearisedRun run, List<Direction> directions, List<Reading> readings, Progress progress) {
    super(run, directions.size(), run.states, 1, progress);
    this.directions = directions;
    this.readings = readings;
    results = new double[readings.size()][directions.size()];
    shifts = new double[run.run.jumps().size()][directions.size()];
    pusher = prepared.rates.pusher(directions.size());
    change = new double[prepared.variables.size()];
    input = new double[run.width + directions.size() * change.length];
  }

  double[][] run() {
    for (int d = 0; d < directions.size(); d++) {
      double[] start = directions.get(d).start();
      System.arraycopy(start, 0, step.before, d * states, start.length);
      double[] parameters = directions.get(d).parameters();
      System.arraycopy(parameters, 0, input, 2 * run.width + d * change.length, parameters.length);
    }
    Deque<Integer> due = new ArrayDeque<>();
    IntStream.range(0, readings.size())
        .filter(k -> readings.get(k).jump() < 0)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> readings.get(k).time()))
        .forEach(due::add);
    List<Trajectory.Piece> pieces = run.run.pieces();
    List<Jump> jumps = run.run.jumps();
    int next = 0;
    for (int steps = 0; steps <= pieces.size(); steps++) {
      while (next < jumps.size() && jumps.get(next).steps() == steps) {
        jump(next++);
      }
      if (steps < pieces.size()) {
        piece = pieces.get(steps);
        double now = piece.start();
        while (!due.isEmpty() && run.position(readings.get(due.peek())) < piece.end()) {
          double time = Math.max(now, readings.get(due.peek()).time());
          cross(now, time);
          now = time;
          read(due.poll());
        }
        cross(now, piece.end());
      }
    }
    due.forEach(this::read);
    return results;
  }

  @Override
  public void rates(double t, double[] y, double[] out) {
    double inside = inside(t);
    run.fill(piece, t, inside, input);
    for (int d = 0; d < directions.size(); d++) {
      int first = run.width + d * change.length;
      if (run.lags.length > 0) {
        System.arraycopy(gather(y, d, t, inside, 0), 0, input, first, run.width);
      }
      for (int i = 0; i < states; i++) {
        input[first + i] = y[d * states + i];
      }
    }
    pusher.evaluate(t, input, piece.parameters(), out);
  }

  private void jump(int index) {
    Jump jump = run.run.jumps().get(index);
    LinearisedRun.Timing timing = run.timing(index);
    double t = jump.time();
    for (int d = 0; timing != null && d < directions.size(); d++) {
      double own =
          timing.slopes() == null
              ? 0
              : dot(timing.slopes(), gather(step.before, d, t, t - run.margin, 0));
      shifts[index][d] = own + (timing.source() < 0 ? 0 : shifts[timing.source()][d]);
    }
    slide(index, 1);
    readAt(index, true);
    if (jump.cause() instanceof Jump.Firing firing) {
      int[] targets = run.targets(firing);
      Differential effect = prepared.effects.get(firing.pulse());
      for (int d = 0; d < directions.size(); d++) {
        gather(step.before, d, t, t - run.margin, shifts[index][d]);
        double[] values = effect.push(t, firing.input(), jump.before().parameters(), change);
        for (int k = 0; k < targets.length; k++) {
          step.before[d * states + targets[k]] = values[k];
        }
      }
    }
    readAt(index, false);
    slide(index, -1);
  }

  /** Follows the state to a jump's changed time, or back from there. */
  private void slide(int jump, int sign) {
    LinearisedRun.Timing timing = run.timing(jump);
    for (int at = 0; timing != null && at < step.states; at++) {
      double[] rates = sign > 0 ? timing.ratesBefore() : timing.ratesAfter();
      step.before[at] += sign * rates[at % states] * shifts[jump][at / states];
    }
  }

  private void readAt(int jump, boolean before) {
    for (int k = 0; k < readings.size(); k++) {
      if (readings.get(k).jump() == jump && readings.get(k).before() == before) {
        read(k);
      }
    }
  }

  private void read(int index) {
    Reading reading = readings.get(index);
    Jump.Point point = run.point(reading);
    double t = reading.time();
    Differential formula = prepared.formulas.get(reading.formula());
    double[] slopes = formula.pull(t, point.x(), point.parameters(), 1);
    double inside = t + (reading.before() ? -run.margin : run.margin);
    for (int d = 0; d < directions.size(); d++) {
      double shift = reading.jump() < 0 ? 0 : shifts[reading.jump()][d];
      results[index][d] = dot(slopes, gather(step.before, d, t, inside, shift));
    }
    requireFinite(results[index]);
  }

  /** The change of every variable in one direction, where the time itself changes by a shift. */
  private double[] gather(double[] y, int d, double t, double inside, double shift) {
    double[] parameters = directions.get(d).parameters();
    System.arraycopy(y, d * states, change, 0, states);
    System.arraycopy(parameters, 0, change, run.width, parameters.length);
    change[prepared.variables.time()] = shift;
    for (int read = 0; read < run.lags.length; read++) {
      double earlier = run.lagSlopes[read] == null ? 0 : byParameters(run.lagSlopes[read]);
      double later = (run.lags[read] == 0 ? 0 : shift) - earlier;
      change[states + read] =
          pastChange(read, d, t, inside)
              + (later == 0 ? 0 : later * run.readSlope(read, t, inside));
    }
    return change;
  }

  private double pastChange(int read, int d, double t, double inside) {
    int state = run.stateOf[read];
    double lag = run.lags[read];
    if (lag == 0) {
      return change[state];
    }
    if (!run.readsHistory(read, inside) && past.pieces() > 0) {
      return past.piece(past.find(inside - lag, 0)).value(d * states + state, t - lag);
    }
    double[] slopes = run.historySlopes(read, inside);
    double[] start = directions.get(d).start();
    return slopes != null ? byParameters(slopes) : state < start.length ? start[state] : 0;
  }

  private double byParameters(double[] slopes) {
    double sum = 0;
    for (int place = run.width; place < prepared.variables.time(); place++) {
      sum += slopes[place] * change[place];
    }
    return sum;
  }

  private static double dot(double[] slopes, double[] changes) {
    double sum = 0;
    for (int i = 0; i < slopes.length; i++) {
      sum += changes[i] == 0 ? 0 : slopes[i] * changes[i];
    }
    return sum;
  }
}
