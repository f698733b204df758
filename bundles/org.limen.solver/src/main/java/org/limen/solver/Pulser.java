package org.limen.solver;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.limen.model.Pulse;
import org.limen.model.expr.Op;
import org.limen.solver.code.Tape;
import org.limen.solver.code.WideArray;
import org.limen.solver.code.WideTape;

/** Fires the pulses of a run: those whose time has come, and those whose condition turned true. */
final class Pulser {
  private static final int MOST_ROUNDS = 1000;
  private static final Set<Op> SHRINKING = EnumSet.of(Op.MULTIPLY, Op.DIVIDE, Op.POWER, Op.EXP);

  private final Flow flow;
  private final PulseCode[] pulses;
  private final Train[] trains;
  private final int[] triggerable;
  private final boolean[] holding;
  private final boolean[] triggered;
  private final double[] before;
  private final double[] values;
  private final Underflow underflow;
  private final WideTape[] wideEffects;
  private final WideState lentBefore = new WideState(0);
  private final WideState lentAfter = new WideState(0);
  private double ordinal;
  private int lastFired;
  private boolean stopped;

  Pulser(Flow flow, Underflow underflow) {
    this.flow = flow;
    this.underflow = underflow;
    pulses = flow.program.pulses.toArray(PulseCode[]::new);
    trains = Arrays.stream(pulses).map(Train::new).toArray(Train[]::new);
    triggerable =
        IntStream.range(0, pulses.length).filter(k -> pulses[k].trigger().isPresent()).toArray();
    wideEffects = new WideTape[pulses.length];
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

  /** The place in its schedule of the pulse that is firing; NaN if it was triggered. */
  double ordinal() {
    return ordinal;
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
          ordinal = timed ? trains[k].ordinal() : Double.NaN;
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
    if (!flow.step.frame.isPlain() || mayUnderflow(pulse)) {
      applyWide(k, t, x, observer);
      return;
    }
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
    noteFired(k, t, x);
    stopped = !observer.pulse(k, t, lentBefore.wrap(before), lentAfter.wrap(x));
  }

  /** Whether a product in the effect has come out tiny, or zero though its factors are not. */
  private boolean mayUnderflow(PulseCode pulse) {
    for (int at = 0; at < pulse.effect().size(); at++) {
      if (Math.abs(values[at]) < Underflow.TINY
          && pulse.effect().node(at) instanceof Tape.Operation operation
          && SHRINKING.contains(operation.op())
          && values[operation.first()] != 0
          && (operation.second() < 0 || values[operation.second()] != 0)) {
        return true;
      }
    }
    return false;
  }

  private void applyWide(int k, double t, double[] x, Observer observer) {
    PulseCode pulse = pulses[k];
    Tape effect = pulse.effect();
    wideEffects[k] = wideEffects[k] == null ? new WideTape(effect) : wideEffects[k];
    WideState earlier = flow.widen(t, before).copy();
    WideArray nodes = wideEffects[k].run(t, earlier.numbers(), flow.parameters);
    int[] targets = pulse.targets();
    if (nodes.signum(effect.output(targets.length)) == 0) {
      return;
    }
    WideArray after = earlier.copy().numbers();
    for (int j = 0; j < targets.length; j++) {
      after.copy(targets[j], nodes, effect.output(j));
      if (!Double.isFinite(after.value(targets[j]))) {
        throw Failures.undefinedPulse(flow, pulse.source(), j, t, earlier.values());
      }
    }
    underflow.store(after);
    noteFired(k, t, x);
    stopped = !observer.pulse(k, t, earlier, flow.widen(t, x));
  }

  private void noteFired(int k, double t, double[] x) {
    lastFired = k;
    flow.settle(t, x, false);
    noteTriggers(t, x);
  }

  private void noteTriggers(double t, double[] x) {
    for (int k : triggerable) {
      boolean holds = pulses[k].trigger().orElseThrow().value(t, x, flow.parameters, values) != 0;
      triggered[k] |= holds && !holding[k];
      holding[k] = holds;
    }
  }
}
