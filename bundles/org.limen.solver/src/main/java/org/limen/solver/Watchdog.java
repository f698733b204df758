package org.limen.solver;

import java.util.Optional;
import org.limen.model.Pulse;
import org.limen.solver.event.Switch;
import org.limen.solver.method.Step;

/**
 * Keeps a run from going on for ever: by cancellation, by a limit on work, and by seeing chatter.
 */
final class Watchdog {
  /** No run is judged before it has tried so many steps. */
  private static final int UNWATCHED_STEPS = 20_000;

  /** Nor before it has tried so many for each row of its inputs, up to so many rows. */
  private static final int STEPS_A_ROW = 8;

  private static final double MOST_UNWATCHED_ROWS = 200_000;

  /** The most operations in one run: some ten million steps of a small model. */
  private static final double MOST_WORK = 2e10;

  private static final double LEAST_STEPS = 200_000;
  private static final double WORK_BETWEEN_REPORTS = 1e6;

  /** The pace is judged this many times within the limit, and ends a run that is far too slow. */
  private static final int PACE_CHECKS = 100;

  private static final double HOPELESS = 20;
  private static final int STEPS_A_SEARCH = 50;
  private static final double INSTANT_SHARE = 1e-7;
  private static final int MOST_INSTANT_MOVES = 100;
  private static final int MOST_INSTANT_KINKS = 10;

  private final Flow flow;
  private final Integrator integrator;
  private final double mostSteps;
  private final long reportInterval;
  private Run run;
  private long nextReport;
  private long nextPaceCheck;
  private double timeAtPaceCheck;
  private long moves;

  /** The work of finding where the state moved a switch, counted in steps. */
  private long searches;

  private int instantMoves;

  Watchdog(Flow flow, Integrator integrator) {
    this.flow = flow;
    this.integrator = integrator;
    mostSteps = Math.max(LEAST_STEPS, MOST_WORK / (flow.program.stepCost() + 1000));
    reportInterval = 1 + (long) (WORK_BETWEEN_REPORTS / flow.program.stepCost());
  }

  static long unwatchedSteps(double rows) {
    return UNWATCHED_STEPS + STEPS_A_ROW * (long) Math.min(rows, MOST_UNWATCHED_ROWS);
  }

  void reset(Run next) {
    run = next;
    run.progress().checkCancelled();
    nextReport = reportInterval;
    nextPaceCheck = Math.max(paceInterval(), integrator.unwatched());
    timeAtPaceCheck = run.from();
    moves = 0;
    searches = 0;
    instantMoves = 0;
  }

  /** Takes a step that ended at {@code t}. */
  void afterStep(double t) {
    long attempts = integrator.attempts() + searches;
    if (attempts >= nextReport || integrator.method.isStiff()) {
      nextReport = attempts + reportInterval;
      run.progress().checkCancelled();
      run.progress().report((t - run.from()) / (run.to() - run.from()));
    }
    if (attempts >= nextPaceCheck) {
      double stepsLeft = paceInterval() * (run.to() - t) / (t - timeAtPaceCheck);
      if (attempts > mostSteps + integrator.unwatched() - UNWATCHED_STEPS
          || stepsLeft > HOPELESS * mostSteps) {
        throw Failures.tooMuchWork(culprit(), t, run.to());
      }
      nextPaceCheck = attempts + paceInterval();
      timeAtPaceCheck = t;
      moves = 0;
    }
  }

  /** Takes the move of a switch after this share of a step, with the pulse that it fired. */
  void afterMove(double t, double share, Optional<Pulse> fired) {
    Switch mover = flow.switchboard.mover();
    moves++;
    searches += mover.inputs().length > 0 ? STEPS_A_SEARCH : 0;
    if (share > INSTANT_SHARE) {
      instantMoves = 0;
    } else if (mover.inputs().length > 0) {
      instantMoves++;
      if (mover.continuous() && instantMoves > MOST_INSTANT_KINKS) {
        flow.switchboard.retireMover();
      } else if (instantMoves > MOST_INSTANT_MOVES + 2 * flow.program.switches.size()) {
        throw fired.isPresent()
            ? Failures.retriggering(fired.get(), t)
            : Failures.chatter(mover.source(), t);
      }
    }
  }

  /** Takes a step in which no switch moved. */
  void afterQuietStep() {
    instantMoves /= 2;
  }

  private long paceInterval() {
    return (long) Math.max(mostSteps / PACE_CHECKS, UNWATCHED_STEPS);
  }

  private String culprit() {
    if (moves > paceInterval() / (4 * STEPS_A_SEARCH)) {
      return "the switching of " + Failures.quote(flow.switchboard.mover().source());
    }
    Step step = integrator.step;
    int fastest = 0;
    double greatest = 0;
    for (int i = 0; i < step.states; i++) {
      double change =
          Math.abs(step.after[i] - step.before[i])
              / integrator.accuracy.scale.allowed(i, step.before[i], step.after[i]);
      if (change > greatest) {
        greatest = change;
        fastest = i;
      }
    }
    return "the change in " + flow.program.stateName(fastest);
  }
}
