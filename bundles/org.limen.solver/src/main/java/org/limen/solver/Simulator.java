package org.limen.solver;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.limen.solver.delay.Echoes;
import org.limen.solver.event.Switchboard;
import org.limen.solver.method.Step;
import org.limen.solver.store.Stages;
import org.limen.solver.store.Trajectory;

/**
 * Integrates a model. One simulator serves one thread for any number of runs, none of which depends
 * on those before it, and it allocates nothing from step to step.
 *
 * <p>A run is a series of smooth stretches. Each ends exactly on a pulse, on a row of an input, on
 * the echo of a jump through a delay, or where a switch moves.
 */
public final class Simulator {
  /** The lowest derivative that jumps at a stop: the state itself, its rate, or none. */
  private static final int STATE_JUMP = 0;

  private static final int RATE_JUMP = 1;

  /** An input's row counts as so smooth a jump that only its first few echoes are followed. */
  private static final int ROW_JUMP = 4;

  private static final int NO_JUMP = Integer.MAX_VALUE;

  final Flow flow;
  final Integrator integrator;

  private final Step step;
  private final Pulser pulser;
  private final LastStep lastStep;
  private final NegativeWatch negatives;
  private final Watchdog watchdog;
  private final boolean switching;
  private final WideState lentStart = new WideState(0);
  private final WideState lentEnd = new WideState(0);
  private Journal journal;
  private Run run;
  private Observer observer;
  private List<String> gaps = List.of();
  private long steps;
  private long stiffSteps;
  private boolean stopped;
  private double stop;
  private double timedMove;

  /** Whether a pulse has fired since the last step. */
  private boolean pulsed;

  /** The step size that suited the moment after the previous pulse, and so may suit the next. */
  private double sizeAfterPulse;

  private final Observer journalist =
      new Observer() {
        @Override
        public boolean pulse(int pulse, double t, WideState before, WideState after) {
          journal.pulse(pulse, pulser.ordinal(), t, before.values(), after.values());
          return observer.pulse(pulse, t, before, after);
        }
      };

  Simulator(Program program) {
    flow = new Flow(program);
    switching = !program.switches.isEmpty();
    integrator = new Integrator(flow);
    step = integrator.step;
    pulser = new Pulser(flow, integrator.underflow);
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
    return finish();
  }

  /**
   * Runs from a state that may be too small for doubles, such as the {@link #state} in which
   * another run ended. It takes the place of the request's start.
   */
  public Outcome run(Run request, WideState start, Observer watcher) {
    begin(request, start.copy(), Stages.NONE, watcher);
    return finish();
  }

  /** Runs with parameters that change on the way. Internal. */
  public Outcome run(Run request, Stages stages, Observer watcher) {
    begin(request, lentStart.wrap(request.start()), stages, watcher);
    return finish();
  }

  /** Runs, and keeps every step and jump. Internal. */
  public Trajectory record(Run request, Stages stages, Observer watcher) {
    journal = new Journal(flow);
    try {
      Outcome outcome = run(request, stages, watcher);
      return journal.finish(
          request.from(), outcome.time(), stages.count(), integrator.accuracy.scale.relative);
    } finally {
      journal = null;
    }
  }

  /** The states in which the latest run ended, with the true sizes of those that are tiny. */
  public WideState state() {
    WideState states = new WideState(step.states);
    states.assign(now());
    return states;
  }

  private Outcome finish() {
    while (!isOver()) {
      openStretch();
      integrateStretch();
    }
    Outcome outcome = outcome();
    if (!stopped) {
      observer.end(run.to(), now());
    }
    return outcome;
  }

  /** The warnings of the latest run, which may explain why it failed. */
  public List<String> warnings() {
    return gaps.isEmpty()
        ? negatives.warnings()
        : Stream.concat(gaps.stream(), negatives.warnings().stream()).toList();
  }

  /** Sets a run up, and fires the pulses at its start. */
  void begin(Run request, Observer watcher) {
    begin(request, lentStart.wrap(request.start()), Stages.NONE, watcher);
  }

  private void begin(Run request, WideState start, Stages stages, Observer watcher) {
    run = request;
    observer = watcher;
    steps = 0;
    stiffSteps = 0;
    stopped = false;
    sizeAfterPulse = Double.NaN;
    negatives.reset(start.values());
    gaps = List.of();
    flow.reset(run, start, stages);
    gaps =
        flow.program.records.isEmpty()
            ? gaps
            : flow.program.records.notes(run.parameters(), run.from(), run.to());
    integrator.reset(run, start);
    watchdog.reset(run);
    flow.settle(run.from(), step.before, false);
    pulser.reset(run, step.before);
    note();
    arrive(STATE_JUMP);
  }

  boolean isOver() {
    return stopped || step.start >= run.to() - rounding();
  }

  /** Ends the run. */
  Outcome outcome() {
    for (int i = 0; i < step.before.length; i++) {
      step.before[i] = Accuracy.reported(step.before[i]);
    }
    double[] state = Arrays.copyOf(now().values(), step.states);
    return new Outcome(
        stopped ? step.start : run.to(), state, stopped, warnings(), steps, stiffSteps);
  }

  /** The true state between steps, which is lent. */
  private WideState now() {
    boolean wide = !step.frame.isPlain();
    for (int i = step.states; i < step.before.length; i++) {
      wide |= step.before[i] == 0;
    }
    return wide ? flow.widen(step.start, step.before) : lentEnd.wrap(step.before);
  }

  /** Begins a smooth stretch, which lasts until {@link #stop} unless the state moves a switch. */
  void openStretch() {
    double scheduled = nextStop();
    timedMove =
        switching ? flow.switchboard.firstTimedMove(step.start, scheduled) : Switchboard.NEVER;
    stop = Math.min(scheduled, timedMove);
    if (flow.delays.varies()) {
      double echo = flow.delays.varying.nextEcho(step.start, stop);
      stop = echo < stop - Times.rounding(stop, run.from()) ? echo : stop;
    }
    if (pulsed && sizeAfterPulse > 0) {
      integrator.propose(sizeAfterPulse);
    }
    integrator.restart(stop);
    note();
  }

  void checkCancelled() {
    run.progress().checkCancelled();
  }

  double stop() {
    return stop;
  }

  /** Notes an accepted step, which a switch may have cut short. */
  void countStep(boolean cut) {
    steps++;
    if (pulsed && !cut) {
      double proposal = integrator.proposal();
      sizeAfterPulse = step.end == stop ? proposal : Math.min(proposal, 2 * step.size());
    }
    pulsed = false;
  }

  /**
   * Notes steps short of the stop that were taken elsewhere, with what the first of them showed.
   */
  void countQuietSteps(int count, double firstSize, double firstProposal) {
    steps += count;
    if (pulsed) {
      sizeAfterPulse = Math.min(firstProposal, 2 * firstSize);
    }
    pulsed = false;
    integrator.skip(count);
  }

  /** Deals with the end of a stretch in which the state has moved no switch. */
  void closeStretch() {
    if (step.start == timedMove) {
      arriveAtMove(1);
    } else {
      settle(false);
      arrive(NO_JUMP);
    }
  }

  private void integrateStretch() {
    do {
      integrator.advance(stop);
      double move = findMove();
      double share = (move - step.start) / step.size();
      integrator.cutAt(move);
      countStep(move < Switchboard.NEVER);
      accept();
      if (stopped) {
        return;
      }
      if (move < Switchboard.NEVER) {
        arriveAtMove(share);
        return;
      }
      watchdog.afterQuietStep();
    } while (step.start < stop && !integrator.crept());
    closeStretch();
  }

  private double nextStop() {
    double next = Math.min(Math.min(pulser.next(), flow.nextStage()), run.to());
    if (flow.rows.next() < next - Times.rounding(next, run.from())) {
      next = flow.rows.next();
    }
    if (flow.delayed && flow.delays.echoes.next() < next - Times.rounding(next, run.from())) {
      next = flow.delays.echoes.next();
    }
    return next < run.to() - Times.rounding(next, run.from()) ? next : run.to();
  }

  private double findMove() {
    if (flow.delays.shortest() < Double.POSITIVE_INFINITY) {
      flow.delays.record(integrator.polynomial());
    }
    return switching
        ? flow.switchboard.firstMove(lastStep, step.start, step.end)
        : Switchboard.NEVER;
  }

  private void accept() {
    stiffSteps += integrator.method.isStiff() ? 1 : 0;
    integrator.accuracy.accept(step);
    if (journal != null) {
      journal.step(integrator.polynomial(), step.end, integrator.method.isStiff());
    }
    negatives.afterStep(lastStep, step.after);
    stopped = !observer.step(lastStep);
    watchdog.afterStep(step.end);
    step.advance();
  }

  private void arriveAtMove(double share) {
    settle(true);
    arrive(RATE_JUMP);
    watchdog.afterMove(step.start, share, pulser.lastFired());
  }

  private void settle(boolean switchMoved) {
    flow.settle(step.start, step.before, switchMoved);
    if (journal != null) {
      journal.arrive(step.start, run.from(), now().values(), switchMoved);
    }
  }

  private void note() {
    if (journal != null) {
      journal.note(now().values());
    }
  }

  /** Begins the stages that are due, and says whether there were any. */
  private boolean changeStage() {
    int stage = flow.stage();
    while (flow.nextStage() <= step.start + rounding()) {
      flow.enter(flow.stage() + 1);
    }
    if (flow.stage() > stage) {
      flow.settle(step.start, step.before, false);
      note();
    }
    return flow.stage() > stage;
  }

  /** Fires what is due, and passes on the jump that results. */
  private void arrive(int jump) {
    double t = step.start;
    int order = changeStage() ? Math.min(jump, RATE_JUMP) : jump;
    pulsed = pulser.fire(t, run.from(), step.before, journal == null ? observer : journalist);
    stopped = pulser.stopped();
    if (pulsed) {
      negatives.afterPulses(t, step.before);
    }
    if (flow.delayed) {
      Echoes echoes = flow.delays.echoes;
      order = pulsed ? STATE_JUMP : flow.takePassedRow() ? Math.min(order, ROW_JUMP) : order;
      order = flow.delays.varying.pass(t + rounding(), echoes.pass(t + rounding(), order));
      echoes.jump(t, order);
      flow.delays.varying.jump(t, order);
    }
  }

  private double rounding() {
    return Times.rounding(step.start, run.from());
  }
}
