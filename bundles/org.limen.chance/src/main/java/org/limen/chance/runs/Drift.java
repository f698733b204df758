package org.limen.chance.runs;

import java.util.Arrays;
import java.util.Optional;
import org.limen.solver.CompiledModel;
import org.limen.solver.Run;
import org.limen.solver.Simulator;

/**
 * Moves the continuous states. They lag behind the run until they are read, or until a head count
 * that they read is about to change.
 */
final class Drift {
  private final RunState run;
  private final DriftCode code;
  private final Optional<Simulator> solver;
  private final double[] parameters;
  private final double[] rates;
  private double reached;

  Drift(RunState run) {
    this.run = run;
    code = run.code.driftCode();
    solver = code.equations.map(CompiledModel::simulator);
    parameters = run.values.parameters();
    rates = new double[code.states.length];
  }

  void reset() {
    reached = run.t;
  }

  boolean reads(int state) {
    return code.read.get(state);
  }

  /** Brings them up to the run's time. */
  void advance() {
    if (code.states.length == 0 || run.t <= reached) {
      return;
    }
    if (solver.isPresent()) {
      Run stretch = Run.of(parameters, Arrays.copyOf(run.x, run.code.width), reached, run.t);
      double[] after = solver.get().run(stretch.withProgress(run.progress)).state();
      for (int state : code.states) {
        run.x[state] = after[state];
      }
    } else {
      code.steadyRates.orElseThrow().evaluate(reached, run.x, parameters, rates);
      for (int k = 0; k < rates.length; k++) {
        run.x[code.states[k]] += rates[k] * (run.t - reached);
      }
    }
    reached = run.t;
  }
}
