package org.limen.chance.runs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.data.Records;
import org.limen.model.structure.Structure;

/**
 * Makes stochastic runs at given values. One simulator serves one thread, and a run depends on
 * nothing but the seed and its number.
 */
public final class StochasticSimulator {
  private final StochasticModel code;
  private final double[] times;
  private final double[] start;
  private final List<String> rounded = new ArrayList<>();
  private final List<String> bridged;
  private final RunState run;
  private final Drift drift;
  private final Watches watches;
  private final Waiting waiting;
  private final RandomPulses pulses;
  private final ExactEvents exact;
  private final Optional<Leaps> leaps;
  private final double[] row;

  /** The state at each time, kept where the outputs must wait for the end of the run. */
  private final double[][] states;

  StochasticSimulator(StochasticModel code, Values values, double[] times, Method method) {
    this.code = code;
    this.times = times.clone();
    double from = times[0];
    double to = times[times.length - 1];
    start = code.jumps.counts().start(values, rounded::add);
    Records records =
        Records.in(
            Stream.of(
                    code.jumps.model().dynamics(),
                    code.readings.formulas,
                    code.watched,
                    code.drifts)
                .flatMap(List::stream)
                .toList());
    records
        .refusal(values.parameters(), from, to)
        .ifPresent(
            reason -> {
              throw new InputException(reason);
            });
    bridged = records.notes(values.parameters(), from, to);
    run = new RunState(code, values);
    run.reset(start, from, new Draws(0, 0), Progress.NONE);
    drift = new Drift(run);
    watches = new Watches(run, drift);
    waiting = new Waiting(run, from);
    pulses = new RandomPulses(run, watches, drift, from, to);
    exact = new ExactEvents(run, watches, drift, waiting, pulses, from, to);
    leaps =
        method == Method.EXACT
            ? Optional.empty()
            : Optional.of(new Leaps(run, exact, watches, drift, pulses, method));
    row = new double[code.outputs()];
    states = new double[code.readings.questions.isEmpty() ? 0 : times.length][];
  }

  /** The states whose start was rounded to a whole number. */
  public List<String> rounded() {
    return List.copyOf(rounded);
  }

  /** A sentence on each stage of a delay whose start does not match the history. */
  public List<String> mismatches() {
    return waiting.backlog().mismatches();
  }

  /** A sentence on each gap in an input that the runs bridge. */
  public List<String> bridged() {
    return bridged;
  }

  /** Makes one run. */
  public SamplePath run(long seed, long number, Progress progress) {
    return run(seed, number, progress, () -> false);
  }

  /**
   * The same with no outputs: it stops at the first time at which the infection is gone for good.
   */
  public SamplePath runUntilEliminated(long seed, long number, Progress progress) {
    boolean canReturn = !Structure.of(code.jumps.model()).sources(code.infected).isEmpty();
    return run(seed, number, progress, () -> !canReturn && !Double.isNaN(eliminationTime()));
  }

  private SamplePath run(long seed, long number, Progress progress, BooleanSupplier isOver) {
    run.reset(start, times[0], new Draws(seed, number), progress);
    drift.reset();
    watches.reset();
    waiting.reset();
    pulses.reset();
    exact.bounds.reset();
    leaps.ifPresent(Leaps::reset);
    double[] values = new double[times.length * row.length];
    for (int k = 0; k < times.length && !(k > 0 && isOver.getAsBoolean()); k++) {
      advance(times[k]);
      drift.advance();
      if (states.length == 0) {
        read(k, run.x, values);
      } else {
        states[k] = run.x.clone();
      }
    }
    watches.answer(Readings.Kind.FINAL);
    for (int k = 0; k < states.length; k++) {
      read(k, states[k], values);
    }
    return new SamplePath(
        values,
        run.x[code.tally],
        eliminationTime(),
        run.drawn,
        run.leapt,
        (BitSet) run.blocked.clone(),
        (BitSet) pulses.wanting.clone());
  }

  private double eliminationTime() {
    return waiting.holdsInfected() || code.infected.isEmpty() ? Double.NaN : watches.clearSince();
  }

  private void advance(double time) {
    do {
      double stop = Math.min(time, Math.max(run.t, pulses.next()));
      if (leaps.isPresent()) {
        leaps.get().advance(stop);
      } else {
        exact.advance(stop);
      }
      pulses.fireScheduled();
    } while (run.t < time);
  }

  private void read(int time, double[] state, double[] values) {
    code.outputs.evaluate(times[time], state, run.parameters, row);
    System.arraycopy(row, 0, values, time * row.length, row.length);
  }
}
