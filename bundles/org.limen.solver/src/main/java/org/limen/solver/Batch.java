package org.limen.solver;

import java.util.List;

/** Runs many parameter sets of one model. One batch serves one thread, for any number of calls. */
public final class Batch {
  private final Simulator simulator;

  /** How one run of a batch ended. */
  public sealed interface Result permits Outcome, Failure {}

  /** A run that could not go on. It has no effect on the others. */
  public record Failure(SolverException cause) implements Result {}

  Batch(Program program) {
    simulator = new Simulator(program);
  }

  /** The result of each run, in order. It depends on that run alone, to the last bit. */
  public List<Result> run(List<Run> runs) {
    return runs.stream().map(this::alone).toList();
  }

  private Result alone(Run run) {
    try {
      return simulator.run(run);
    } catch (SolverException failure) {
      return new Failure(failure);
    }
  }
}
