package org.limen.solver.derivative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.limen.model.Progress;
import org.limen.solver.code.Kernel;
import org.limen.solver.method.Polynomial;
import org.limen.solver.store.Jump;
import org.limen.solver.store.Trajectory;

/**
 * The transpose of the {@link ForwardSweep}: carries back from the end what a change of each state
 * is worth. After those entries come two sums: the worth of each parameter within the present
 * stage, and of each read's constant history.
 */
final class AdjointSweep extends Sweep {
  private static final Runnable NOTHING = () -> {};

  private final List<Reading> readings;
  private final double[] weights;
  private final Map<Integer, List<Integer>> readingsAtJump = new HashMap<>();
  private final Queue<Stop> stops =
      new PriorityQueue<>(Comparator.comparingDouble(stop -> -stop.position()));

  /** For each jump, the worth of a change of its time to the jumps that follow from it. */
  private final double[] timeWorth;

  private final double[][] byStage;
  private final double[] distinctLags;
  private final Kernel puller;
  private final double[] input;
  private final double[] slopes;
  private int stage;
  private boolean awake;

  /** Something to do at a time, in the order of {@code position}. */
  private record Stop(double position, double time, Runnable action) {}

  AdjointSweep(LinearisedRun run, List<Reading> readings, double[] weights, Progress progress) {
    super(run, 1, run.width + run.prepared.parameters, -1, progress);
    this.readings = readings;
    this.weights = weights;
    timeWorth = new double[run.run.jumps().size()];
    byStage = new double[run.run.stages()][prepared.parameters];
    distinctLags = Arrays.stream(run.lags).filter(lag -> lag > 0).distinct().toArray();
    puller = prepared.rates.puller();
    input = new double[run.width + states];
    slopes = new double[prepared.variables.size()];
  }

  Gradient run() {
    planStops();
    List<Trajectory.Piece> pieces = run.run.pieces();
    List<Jump> jumps = run.run.jumps();
    int next = jumps.size() - 1;
    double end = pieces.isEmpty() ? Double.NEGATIVE_INFINITY : pieces.getLast().end();
    while (!stops.isEmpty() && stops.peek().position() >= end) {
      stops.poll().action().run();
    }
    for (int steps = pieces.size(); steps >= 0; steps--) {
      while (next >= 0 && jumps.get(next).steps() == steps) {
        jump(next--);
      }
      if (steps > 0) {
        crossBack(pieces.get(steps - 1));
      }
    }
    enter(-1);
    double[] start = Arrays.copyOf(step.before, states);
    for (int read = 0; read < run.lags.length; read++) {
      start[run.stateOf[read]] += step.before[states + read];
    }
    requireFinite(start);
    Arrays.stream(byStage).forEach(Sweep::requireFinite);
    return new Gradient(byStage, start);
  }

  private void planStops() {
    for (int k = 0; k < readings.size(); k++) {
      Reading reading = readings.get(k);
      int index = k;
      if (weights[k] != 0 && reading.jump() >= 0) {
        readingsAtJump.computeIfAbsent(reading.jump(), key -> new ArrayList<>()).add(k);
      } else if (weights[k] != 0) {
        stops.add(new Stop(run.position(reading), reading.time(), () -> read(index)));
        expectEchoes(reading.time());
      }
    }
    List<Trajectory.Piece> pieces = run.run.pieces();
    for (int k = 1; distinctLags.length > 0 && k < pieces.size(); k++) {
      // Each smooth stretch has a parameter array of its own.
      if (pieces.get(k).parameters() != pieces.get(k - 1).parameters()) {
        expectEchoes(pieces.get(k).start());
      }
    }
    expectEchoes(run.run.to());
  }

  /** Ends steps one and two lags before a jump, where it is felt again. */
  private void expectEchoes(double time) {
    for (double lag : distinctLags) {
      stops.add(new Stop(time - lag, time - lag, NOTHING));
      stops.add(new Stop(time - 2 * lag, time - 2 * lag, NOTHING));
    }
  }

  private void crossBack(Trajectory.Piece earlier) {
    piece = earlier;
    enter(piece.stage());
    double now = piece.end();
    // Nothing is worth anything after the last reading.
    if (!awake
        && run.lags.length == 0
        && (stops.isEmpty() || stops.peek().position() < piece.start())) {
      return;
    }
    while (!stops.isEmpty() && stops.peek().position() >= piece.start()) {
      Stop stop = stops.poll();
      double time = Math.clamp(stop.time(), piece.start(), now);
      if (stop.action() != NOTHING || Math.min(now - time, time - piece.start()) > run.margin) {
        cross(now, time);
        now = time;
        stop.action().run();
      }
    }
    cross(now, piece.start());
  }

  /** Books the parameters' sums to the stage that has been crossed. */
  private void enter(int other) {
    if (other != stage) {
      for (int k = 0; k < prepared.parameters; k++) {
        byStage[stage][k] += step.before[run.width + k];
        step.before[run.width + k] = 0;
      }
      stage = other;
    }
  }

  @Override
  public void rates(double time, double[] y, double[] out) {
    double t = -time;
    double inside = inside(time);
    run.fill(piece, t, inside, input);
    System.arraycopy(y, 0, input, run.width, states);
    puller.evaluate(t, input, piece.parameters(), slopes);
    System.arraycopy(slopes, 0, out, 0, step.states);
    if (run.lags.length > 0) {
      shareReads(slopes, t, inside, out);
      for (double lag : distinctLags) {
        addLaterReads(lag, t + lag, inside + lag, out);
      }
    }
  }

  /** Adds what the state is worth to the rates that will read it one lag later. */
  private void addLaterReads(double lag, double later, double inside, double[] out) {
    if (inside < run.run.to() && past.pieces() > 0) {
      Trajectory.Piece then = run.run.pieceAt(inside);
      run.fill(then, later, inside, input);
      Polynomial worth = past.piece(past.find(-inside, 0));
      for (int i = 0; i < states; i++) {
        input[run.width + i] = worth.value(i, -later);
      }
      puller.evaluate(later, input, then.parameters(), slopes);
      for (int read = 0; read < run.lags.length; read++) {
        out[run.stateOf[read]] += run.lags[read] == lag ? slopes[states + read] : 0;
      }
    }
  }

  /**
   * Passes the worth of each read, which {@code sums} holds in the read's place, on to its lag and
   * its history, and to its state if it has no lag. What is left there is due to a constant
   * history.
   */
  private void shareReads(double[] worth, double t, double inside, double[] sums) {
    for (int read = 0; read < run.lags.length; read++) {
      double weight = worth[states + read];
      boolean early = run.readsHistory(read, inside);
      double[] history = early ? run.historySlopes(read, inside) : null;
      sums[states + read] -= early && history == null ? 0 : weight;
      sums[run.stateOf[read]] += run.lags[read] == 0 ? weight : 0;
      addByParameters(history, weight, sums);
      if (run.lagSlopes[read] != null) {
        addByParameters(run.lagSlopes[read], -weight * run.readSlope(read, t, inside), sums);
      }
    }
  }

  private void addByParameters(double[] derivatives, double weight, double[] sums) {
    for (int place = run.width; derivatives != null && place < step.states; place++) {
      sums[place] += weight * derivatives[place];
    }
  }

  private void jump(int index) {
    Jump jump = run.run.jumps().get(index);
    enter(jump.before().stage());
    LinearisedRun.Timing timing = run.timing(index);
    double t = jump.time();
    double worth = timeWorth[index] - (timing == null ? 0 : worthOf(timing.ratesAfter()));
    worth += readAt(index, false);
    if (jump.cause() instanceof Jump.Firing firing) {
      int[] targets = run.targets(firing);
      double[] assigned = new double[targets.length];
      for (int k = 0; k < targets.length; k++) {
        assigned[k] = step.before[targets[k]];
        step.before[targets[k]] = 0;
      }
      Differential effect = prepared.effects.get(firing.pulse());
      double[] parameters = jump.before().parameters();
      worth += scatter(effect.pull(t, firing.input(), parameters, assigned), t, t - run.margin);
    }
    worth += readAt(index, true);
    if (timing != null) {
      double total = worth + worthOf(timing.ratesBefore());
      if (timing.source() >= 0) {
        timeWorth[timing.source()] += total;
      }
      if (timing.slopes() != null) {
        scatter(Arrays.stream(timing.slopes()).map(s -> s * total).toArray(), t, t - run.margin);
      }
    }
  }

  private double worthOf(double[] rates) {
    double sum = 0;
    for (int i = 0; i < states; i++) {
      sum += step.before[i] * rates[i];
    }
    return sum;
  }

  private double readAt(int jump, boolean before) {
    double worth = 0;
    for (int index : readingsAtJump.getOrDefault(jump, List.of())) {
      worth += readings.get(index).before() == before ? read(index) : 0;
    }
    return worth;
  }

  /** Takes in a reading, and returns what a change of its time is worth. */
  private double read(int index) {
    awake = true;
    Reading reading = readings.get(index);
    Jump.Point point = run.point(reading);
    enter(point.stage());
    double t = reading.time();
    Differential formula = prepared.formulas.get(reading.formula());
    return scatter(
        formula.pull(t, point.x(), point.parameters(), weights[index]),
        t,
        t + (reading.before() ? -run.margin : run.margin));
  }

  /** Takes in the worth of every variable at a moment, and returns that of the time. */
  private double scatter(double[] worth, double t, double inside) {
    for (int place = 0; place < step.states; place++) {
      step.before[place] += worth[place];
    }
    shareReads(worth, t, inside, step.before);
    double ofTime = worth[prepared.variables.time()];
    for (int read = 0; read < run.lags.length; read++) {
      double weight = worth[states + read];
      double lag = run.lags[read];
      int state = run.stateOf[read];
      if (weight != 0 && lag > 0) {
        ofTime += weight * run.readSlope(read, t, inside);
        if (!run.readsHistory(read, inside)) {
          stops.add(new Stop(inside - lag, t - lag, () -> step.before[state] += weight));
          expectEchoes(t - lag);
        }
      }
    }
    return ofTime;
  }
}
