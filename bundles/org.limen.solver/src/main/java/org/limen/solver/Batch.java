package org.limen.solver;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.limen.solver.code.LaneKernel;

/**
 * Runs many parameter sets of one model, side by side in SIMD lanes where that pays. Each result is
 * bit for bit what a {@link Simulator} gives for that run, so it depends on neither the threads,
 * nor the other runs, nor the Vector API. One batch serves one thread, for any number of calls.
 */
public final class Batch {
  /** Vector code is slow until the JVM has compiled it, which takes as long as so many steps. */
  private static final double STEPS_WORTH_VECTORS = 2e6;

  /** Larger equations take the JVM too long to compile as vector code. */
  private static final int MOST_VECTOR_NODES = 1500;

  private final Program program;
  private final long plannedRuns;
  private final Simulator simulator;
  private final boolean suitsLanes;
  private final Map<Outcome, WideState> tinyEnds = new IdentityHashMap<>();
  private LanePool pool;

  /** How one run of a batch ended. */
  public sealed interface Result permits Outcome, Failure {}

  /** A run that could not go on. It has no effect on the others. */
  public record Failure(SolverException cause) implements Result {}

  Batch(Program program, long plannedRuns) {
    this.program = program;
    this.plannedRuns = plannedRuns;
    simulator = new Simulator(program);
    suitsLanes =
        program.reads.isEmpty()
            && program.rateTape.size() <= MOST_VECTOR_NODES
            && !program.switchesOnState;
  }

  /** The result of each run, in order. */
  public List<Result> run(List<Run> runs) {
    Result[] results = new Result[runs.size()];
    tinyEnds.clear();
    boolean lanesTried = false;
    for (int k = 0; k < results.length; k++) {
      if (!lanesTried && pool != null && results.length - k >= LanePool.FEWEST_RUNS) {
        pool.run(runs, k, results);
        lanesTried = true;
      }
      if (results[k] == null) {
        results[k] = alone(runs.get(k));
      }
    }
    return List.of(results);
  }

  /** The end of a run of the latest call, with the true sizes of the states that are tiny. */
  public WideState state(Outcome outcome) {
    WideState tiny = tinyEnds.isEmpty() ? null : tinyEnds.get(outcome);
    return tiny == null ? new WideState(0).wrap(outcome.state()) : tiny;
  }

  /** Whether the batch has come to use SIMD lanes. */
  public boolean usesLanes() {
    return pool != null;
  }

  private Result alone(Run run) {
    try {
      Outcome outcome = simulator.run(run);
      if (!simulator.flow.step.frame.isPlain()) {
        tinyEnds.put(outcome, simulator.state());
      }
      if (pool == null && suitsLanes && outcome.stiffSteps() == 0) {
        considerLanes(outcome.steps());
      }
      return outcome;
    } catch (SolverException failure) {
      return new Failure(failure);
    }
  }

  private void considerLanes(long steps) {
    double work = Math.max(program.batchSteps.addAndGet(steps), (double) plannedRuns * steps);
    double compiling = STEPS_WORTH_VECTORS * (1 + program.rateTape.size() / 1000.0);
    if (work > compiling && LaneKernel.isAvailable()) {
      program.batchSteps.addAndGet((long) compiling);
      pool = new LanePool(program);
    }
  }
}
