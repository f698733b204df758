package org.limen.solver;

import java.util.function.DoubleUnaryOperator;
import org.limen.solver.code.Tape;
import org.limen.solver.code.WideArray;
import org.limen.solver.code.WideTape;
import org.limen.solver.delay.Echoes;
import org.limen.solver.event.Switchboard;
import org.limen.solver.method.Bounds;

/** The states before the start of a run: the caller's history, or else the model's. */
final class Prehistory {
  private static final int MOST_JUMPS = 100_000;
  private static final int SAMPLES = 8;

  private final Program program;
  private final double[] parameters;
  private final Tape[] formulas;
  private final double[] scratch;
  private final Switchboard switchboard;
  private Run run;
  private WideState start;

  Prehistory(Program program, double[] parameters) {
    this.program = program;
    this.parameters = parameters;
    formulas = new Tape[program.states];
    program.histories.forEach((state, tape) -> formulas[state] = tape);
    scratch = new double[program.histories.values().stream().mapToInt(Tape::size).max().orElse(0)];
    switchboard = new Switchboard(program.historySwitches, 0, parameters);
  }

  /** Begins a run, and tells the echoes of the jumps within {@code reach} of its start. */
  void reset(Run next, WideState first, double reach, Echoes echoes) {
    run = next;
    start = first;
    if (run.history().isPresent()) {
      for (double jump : run.history().get().jumps()) {
        echoes.jump(jump, 0);
      }
    } else if (!program.historySwitches.isEmpty()) {
      double t = run.from() - reach;
      for (int found = 0; found < MOST_JUMPS && t < run.from(); found++) {
        switchboard.settle(t, scratch, false);
        t = switchboard.firstTimedMove(t, run.from());
        echoes.jump(t, 0);
      }
    }
  }

  double value(int state, double t) {
    if (run.history().isPresent()) {
      return run.history().get().value(state, t);
    }
    Tape formula = formulas[state];
    return formula == null ? start.value(state) : formula.value(t, scratch, parameters, scratch);
  }

  /** Writes a state's true value, however small. */
  void value(int state, double t, WideArray out, int at) {
    double value = value(state, t);
    if (Math.abs(value) >= Double.MIN_NORMAL) {
      out.set(at, value);
    } else if (run.history().isPresent()) {
      out.setLog(at, value, run.history().get().logSize(state, t));
    } else if (formulas[state] == null) {
      start.write(state, out, at);
    } else {
      Tape formula = formulas[state];
      out.copy(at, new WideTape(formula).run(t, out, parameters), formula.output(0));
    }
  }

  /** Estimates the range from samples, as a caller's function has no formula to bound. */
  void enclose(int state, double from, double to, Bounds bounds) {
    sample(t -> value(state, t), from, to, bounds);
  }

  static void sample(DoubleUnaryOperator function, double from, double to, Bounds bounds) {
    double gap = (to - from) / SAMPLES;
    double earlier = function.applyAsDouble(from);
    bounds.include(earlier, 0, 0, 0);
    for (int k = 1; k <= SAMPLES && gap > 0; k++) {
      double value = function.applyAsDouble(from + k * gap);
      double change = value - earlier;
      bounds.include(value, Math.abs(change), change / gap, 1.5 * Math.abs(change) / gap);
      earlier = value;
    }
  }
}
