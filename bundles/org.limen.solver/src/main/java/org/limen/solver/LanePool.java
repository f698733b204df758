package org.limen.solver;

import static org.limen.solver.code.LaneKernel.LANES;

import java.util.Arrays;
import java.util.List;
import org.limen.solver.code.Cells;

/** Steps the lanes together, and gives a lane the next run as soon as it is free. */
final class LanePool {
  /** With fewer lanes at work than this, a step of them all costs more than stepping each alone. */
  static final int FEWEST_RUNS = 6;

  private static final int IDLE = -1;

  private final LaneStepper stepper;
  private final Cells cells;
  private final Lane[] lanes = new Lane[LANES];
  private final int[] runOf = new int[LANES];
  private List<Run> runs;
  private Batch.Result[] results;
  private int next;
  private int busy;

  LanePool(Program program) {
    stepper = program.laneStepper.get();
    cells = stepper.newCells();
    Arrays.setAll(lanes, lane -> new Lane(program, cells, lane));
  }

  /** Fills in the results from {@code first} on, but leaves null those that must be run alone. */
  void run(List<Run> all, int first, Batch.Result[] out) {
    runs = all;
    results = out;
    next = first;
    busy = LANES;
    stepper.align(cells);
    for (int lane = 0; lane < LANES; lane++) {
      refill(lane);
    }
    while (busy > 0) {
      stepper.step(cells);
      proceed();
    }
  }

  private void proceed() {
    for (int lane = 0; lane < LANES; lane++) {
      if (cells.get(LaneRows.QUIET, lane) == 0 && runOf[lane] != IDLE && !goesOn(lane, null)) {
        refill(lane);
      }
    }
  }

  private void refill(int lane) {
    while (next < runs.size()) {
      runOf[lane] = next++;
      if (goesOn(lane, runs.get(runOf[lane]))) {
        return;
      }
    }
    runOf[lane] = IDLE;
    busy--;
  }

  /** Begins a run in a lane, or with null, carries on with the one that it has. */
  private boolean goesOn(int lane, Run fresh) {
    Lane.Status status;
    try {
      status = fresh == null ? lanes[lane].proceed() : lanes[lane].begin(fresh);
    } catch (SolverException failure) {
      results[runOf[lane]] = new Batch.Failure(failure);
      return false;
    }
    if (status == Lane.Status.FINISHED) {
      results[runOf[lane]] = lanes[lane].outcome();
    }
    return status == Lane.Status.STEPPING;
  }
}
