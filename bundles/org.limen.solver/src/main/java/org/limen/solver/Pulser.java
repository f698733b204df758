package org.limen.solver;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.model.Pulse;
import org.limen.solver.code.Tape;

/** Fires the pulses of a run: those whose time has come, and those whose condition turned true. */
final class Pulser {
  private static final int MOST_ROUNDS = 1000;

  private final Flow flow;
  private final PulseCode[] pulses;
  private final Train[] trains;
  private final int[] triggerable;
  private final boolean[] holding;
  private final boolean[] triggered;
  private final double[] before;
  private final double[] values;
  private int lastFired;
  private boolean stopped;

  Pulser(Flow flow) {
    this.flow = flow;
    pulses = flow.program.pulses.toArray(PulseCode[]::new);
    trains = Arrays.stream(pulses).map(Train::new).toArray(Train[]::new);
    triggerable =
        IntStream.range(0, pulses.length).filter(k -> pulses[k].trigger().isPresent()).toArray();
    holding = new boolean[pulses.length];
    triggered = new boolean[pulses.length];
    before = new double[flow.program.width];
    int longest = 0;
    for (PulseCode pulse : pulses) {
      longest =
          Math.max(longest, pulse.effect().size() + pulse.trigger().map(Tape::size).orElse(0));
    }
    values = new double[longest];
  }

  /** Begins a run from a state whose modes are settled. */
  void reset(Run run, double[] x) {
    stopped = false;
    for (Train train : trains) {
      train.reset(flow.parameters, run.from(), run.to(), run.pulsesAtStart());
    }
    Arrays.fill(holding, false);
    if (!run.pulsesAtStart()) {
      noteTriggers(run.from(), x);
    }
    Arrays.fill(triggered, false);
  }

  /** The time of the next timed pulse, or infinity. */
  double next() {
    double next = Double.POSITIVE_INFINITY;
    for (Train train : trains) {
      next = Math.min(next, train.next());
    }
    return next;
  }

  /** The last pulse that fired in the latest call of {@link #fire}. */
  Optional<Pulse> lastFired() {
    return lastFired < 0 ? Optional.empty() : Optional.of(pulses[lastFired].source());
  }

  /** Whether the observer asked to stop. */
  boolean stopped() {
    return stopped;
  }

  /**
   * Applies all that is due to a state whose modes are settled, in written order, and again while
   * pulses trigger one another. Says whether any fired.
   */
  boolean fire(double t, double origin, double[] x, Observer observer) {
    lastFired = -1;
    noteTriggers(t, x);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      boolean any = false;
      for (int k = 0; k < pulses.length && !stopped; k++) {
        boolean timed = trains[k].isDue(t, origin);
        if (timed || triggered[k]) {
          if (timed) {
            trains[k].advance();
          }
          triggered[k] = false;
          any = true;
          apply(k, t, x, observer);
        }
      }
      if (!any) {
        return lastFired >= 0;
      }
    }
    if (lastFired < 0) {
      return false;
    }
    throw Failures.retriggering(pulses[lastFired].source(), t);
  }

  private void apply(int k, double t, double[] x, Observer observer) {
    PulseCode pulse = pulses[k];
    System.arraycopy(x, 0, before, 0, before.length);
    if (flow.delayed) {
      flow.delays.readBefore(t, before);
    }
    pulse.effect().run(t, before, flow.parameters, values);
    if (!pulse.applies(values)) {
      return;
    }
    int[] targets = pulse.targets();
    for (int j = 0; j < targets.length; j++) {
      x[targets[j]] = values[pulse.effect().output(j)];
      if (!Double.isFinite(x[targets[j]])) {
        throw Failures.undefinedPulse(flow, pulse.source(), j, t, before);
      }
    }
    lastFired = k;
    flow.settle(t, x, false);
    noteTriggers(t, x);
    stopped = !observer.pulse(k, t, before, x);
  }

  private void noteTriggers(double t, double[] x) {
    for (int k : triggerable) {
      boolean holds = pulses[k].trigger().orElseThrow().value(t, x, flow.parameters, values) != 0;
      triggered[k] |= holds && !holding[k];
      holding[k] = holds;
    }
  }
}
