package org.limen.solver;

import java.util.Arrays;
import java.util.List;
import org.limen.solver.delay.Echoes;
import org.limen.solver.event.Switchboard;
import org.limen.solver.method.Step;

/**
 * Integrates a model. One simulator serves one thread for any number of runs, none of which depends
 * on those before it, and it allocates nothing from step to step.
 *
 * <p>A run is a series of smooth stretches. Each ends exactly on a pulse, on the echo of a jump
 * through a delay, or where a switch moves.
 */
public final class Simulator {
  /** The lowest derivative that jumps at a stop: the state itself, its rate, or none. */
  private static final int STATE_JUMP = 0;

  private static final int RATE_JUMP = 1;
  private static final int NO_JUMP = Integer.MAX_VALUE;

  private final Flow flow;
  private final Integrator integrator;
  private final Step step;
  private final Pulser pulser;
  private final LastStep lastStep;
  private final NegativeWatch negatives;
  private final Watchdog watchdog;
  private Run run;
  private Observer observer;
  private long steps;
  private long stiffSteps;
  private boolean stopped;

  /** The step size that suited the moment after the previous pulse, and so may suit the next. */
  private double sizeAfterPulse;

  Simulator(Program program) {
    flow = new Flow(program);
    integrator = new Integrator(flow);
    step = integrator.step;
    pulser = new Pulser(flow);
    lastStep = new LastStep(integrator, flow.delays);
    negatives = new NegativeWatch(program, integrator.accuracy);
    watchdog = new Watchdog(flow, integrator);
  }

  /** Runs with nobody watching. */
  public Outcome run(Run request) {
    return run(request, Observer.NONE);
  }

  /**
   * Runs to the end time, or until the observer says to stop.
   *
   * @throws SolverException if the run cannot go on
   */
  public Outcome run(Run request, Observer watcher) {
    begin(request, watcher);
    boolean pulsed = arrive(STATE_JUMP);
    while (!stopped && step.start < run.to() - rounding()) {
      pulsed = stretch(pulsed);
    }
    if (!stopped) {
      observer.end(run.to(), step.before);
    }
    double[] state = Arrays.copyOf(step.before, step.states);
    return new Outcome(
        stopped ? step.start : run.to(), state, stopped, negatives.warnings(), steps, stiffSteps);
  }

  /** The warnings of the latest run, which may explain why it failed. */
  public List<String> warnings() {
    return negatives.warnings();
  }

  private void begin(Run request, Observer watcher) {
    run = request;
    observer = watcher;
    steps = 0;
    stiffSteps = 0;
    stopped = false;
    sizeAfterPulse = Double.NaN;
    negatives.reset(run.start());
    watchdog.reset(run);
    flow.reset(run);
    integrator.reset(run);
    flow.settle(run.from(), step.before, false);
    pulser.reset(run, step.before);
  }

  /** Integrates one smooth stretch and deals with its end. Says whether a pulse fired there. */
  private boolean stretch(boolean afterPulse) {
    double scheduled = nextStop();
    double timedMove = flow.switchboard.firstTimedMove(step.start, scheduled);
    double stop = Math.min(scheduled, timedMove);
    if (afterPulse && sizeAfterPulse > 0) {
      integrator.propose(sizeAfterPulse);
    }
    integrator.restart(stop);
    for (boolean first = true; ; first = false) {
      integrator.advance(stop);
      double size = step.size();
      double move = findMove();
      if (first && afterPulse && move == Switchboard.NEVER) {
        sizeAfterPulse = Math.max(size, Math.min(integrator.proposal(), 2 * size));
        sizeAfterPulse = step.end == stop ? integrator.proposal() : sizeAfterPulse;
      }
      double share = (move - step.start) / size;
      integrator.cutAt(move);
      accept();
      if (stopped) {
        return false;
      }
      if (move < Switchboard.NEVER) {
        return arriveAtMove(share);
      }
      if (step.start == timedMove) {
        return arriveAtMove(1);
      }
      watchdog.afterQuietStep();
      if (step.start == stop || integrator.crept()) {
        flow.settle(step.start, step.before, false);
        return arrive(NO_JUMP);
      }
    }
  }

  private double nextStop() {
    double stop = Math.min(pulser.next(), run.to());
    double echo = flow.delays.echoes.next();
    stop = echo < stop - Times.rounding(stop, run.from()) ? echo : stop;
    return stop < run.to() - Times.rounding(stop, run.from()) ? stop : run.to();
  }

  private double findMove() {
    if (flow.delays.shortest() < Double.POSITIVE_INFINITY) {
      flow.delays.record(integrator.polynomial());
    }
    return flow.switchboard.firstMove(lastStep, step.start, step.end);
  }

  private void accept() {
    steps++;
    stiffSteps += integrator.method.isStiff() ? 1 : 0;
    integrator.accuracy.accept(step);
    negatives.afterStep(lastStep, step.after);
    stopped = !observer.step(lastStep);
    watchdog.afterStep(step.end);
    step.advance();
  }

  private boolean arriveAtMove(double share) {
    flow.settle(step.start, step.before, true);
    boolean pulsed = arrive(RATE_JUMP);
    watchdog.afterMove(step.start, share, pulser.lastFired());
    return pulsed;
  }

  /** Fires what is due, and passes on the jump that results. Says whether a pulse fired. */
  private boolean arrive(int jump) {
    double t = step.start;
    boolean pulsed = pulser.fire(t, run.from(), step.before, observer);
    stopped = pulser.stopped();
    if (pulsed) {
      negatives.afterPulses(t, step.before);
    }
    Echoes echoes = flow.delays.echoes;
    echoes.jump(t, echoes.pass(t + rounding(), pulsed ? STATE_JUMP : jump));
    flow.delays.readAfter(t, step.before);
    return pulsed;
  }

  private double rounding() {
    return Times.rounding(step.start, run.from());
  }
}
