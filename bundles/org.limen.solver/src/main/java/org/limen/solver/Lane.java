package org.limen.solver;

import org.limen.solver.code.Cells;
import org.limen.solver.method.DormandPrince;
import org.limen.solver.method.ErrorScale;
import org.limen.solver.method.Step;

/**
 * One run of a batch. A simulator of its own makes every decision, on pulses and step sizes alike;
 * the {@link LaneStepper} does its explicit steps, and calls on it unless they are uneventful. A
 * run that needs anything else, or that may earn a warning, is given up here and run again alone.
 */
final class Lane {
  /** A long record keeps a lane busy, so it looks for a cancellation after so many stretches. */
  private static final int STRETCHES_A_CHECK = 1024;

  /** Where a run stands. */
  enum Status {
    STEPPING,
    FINISHED,
    GIVEN_UP
  }

  private final Simulator simulator;
  private final Integrator integrator;
  private final Step step;
  private final ErrorScale scale;
  private final Program program;
  private final Cells cells;
  private final int lane;
  private final int firstParameterRow;
  private final boolean watchesSigns;
  private int stretches;

  Lane(Program program, Cells cells, int lane) {
    this.program = program;
    this.cells = cells;
    this.lane = lane;
    simulator = new Simulator(program);
    integrator = simulator.integrator;
    step = integrator.step;
    scale = integrator.accuracy.scale;
    firstParameterRow = LaneRows.ofState(program.states);
    watchesSigns = program.model.invasion().isPresent() || program.denominators.outputs() > 0;
  }

  /** Takes on a run, and plans its first step. */
  Status begin(Run run) {
    simulator.begin(run, Observer.NONE);
    set(LaneRows.RELATIVE, scale.relative);
    for (int i = 0; i < step.states; i++) {
      set(LaneRows.ofState(i) + LaneRows.BASE_FLOOR, scale.floor[i]);
    }
    uploadParameters(0);
    return openStretch();
  }

  /** Takes the result of a step that was not a quiet one, and plans the next. */
  Status proceed() {
    int quietSteps = (int) get(LaneRows.QUIET_STEPS);
    if (quietSteps > 0) {
      simulator.countQuietSteps(quietSteps, get(LaneRows.FIRST_SIZE), get(LaneRows.FIRST_PROPOSAL));
      integrator.propose(get(LaneRows.PROPOSAL));
      step.start = get(LaneRows.START);
      step.end = get(LaneRows.END);
    }
    if (!integrator.judge(get(LaneRows.ERROR), DormandPrince.limited(get(LaneRows.SIZE_FACTOR)))) {
      return plan();
    }
    if (watchesSigns && get(LaneRows.LOWEST) < 0) {
      return Status.GIVEN_UP;
    }
    integrator.method.weighExplicit(
        get(LaneRows.STIFFNESS), get(LaneRows.MOVEMENT) * scale.relative);
    simulator.countStep(false);
    step.start = step.end;
    if (step.start < simulator.stop()) {
      return plan();
    }
    download();
    simulator.closeStretch();
    if (!program.switches.isEmpty() || !program.inputs.isEmpty()) {
      uploadParameters(program.model.parameters().size());
    }
    if (++stretches % STRETCHES_A_CHECK == 0) {
      simulator.checkCancelled();
    }
    return openStretch();
  }

  Outcome outcome() {
    return simulator.outcome();
  }

  private Status openStretch() {
    for (int i = 0; watchesSigns && i < step.states; i++) {
      if (step.before[i] < 0) {
        return Status.GIVEN_UP;
      }
    }
    if (!step.frame.isPlain() || integrator.underflow.threatens(true)) {
      return Status.GIVEN_UP;
    }
    if (simulator.isOver()) {
      return Status.FINISHED;
    }
    simulator.openStretch();
    set(LaneRows.STOP, simulator.stop());
    set(
        LaneRows.LEAST_SIZE,
        Integrator.leastSize(Math.abs(step.start) + Math.abs(simulator.stop())));
    for (int i = 0; i < step.states; i++) {
      int row = LaneRows.ofState(i);
      set(row + LaneRows.BEFORE, step.before[i]);
      set(row + LaneRows.SLOPES, step.ratesBefore[i]);
      set(row + LaneRows.FLOOR, scale.floor[i]);
    }
    return plan();
  }

  private Status plan() {
    if (!integrator.isRoutine(simulator.stop())) {
      return Status.GIVEN_UP;
    }
    if (integrator.aim(simulator.stop())) {
      download();
      integrator.accuracy.reviewNoise(step, true);
      if (integrator.accuracy.isNoisy() || integrator.underflow.threatens(false)) {
        return Status.GIVEN_UP;
      }
    }
    set(LaneRows.START, step.start);
    set(LaneRows.END, step.end);
    set(LaneRows.SIZE, step.size());
    set(LaneRows.QUIET_STEPS, 0);
    set(LaneRows.QUOTA, integrator.quota());
    return Status.STEPPING;
  }

  private void uploadParameters(int first) {
    double[] parameters = simulator.flow.parameters;
    for (int slot = first; slot < parameters.length; slot++) {
      set(firstParameterRow + slot, parameters[slot]);
    }
  }

  private void download() {
    for (int i = 0; i < step.states; i++) {
      int row = LaneRows.ofState(i);
      step.before[i] = get(row + LaneRows.BEFORE);
      step.ratesBefore[i] = get(row + LaneRows.SLOPES);
      scale.floor[i] = get(row + LaneRows.FLOOR);
    }
  }

  private double get(int row) {
    return cells.get(row, lane);
  }

  private void set(int row, double value) {
    cells.set(row, lane, value);
  }
}
