package org.limen.chance.runs;

import java.util.Arrays;
import java.util.BitSet;
import org.limen.model.AnalysisException;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Values;

/** Where a run is. Its parts all work on this one. */
final class RunState {
  final StochasticModel code;
  final Values values;

  /** The model's parameters, then the answers to the readings' questions. */
  final double[] parameters;

  /** The head counts and the continuous states, then one cell that events with few changes fill. */
  final double[] x;

  final Reach reach;
  final BitSet blocked = new BitSet();
  double t;
  Draws draws;
  Progress progress;
  double drawn;
  double leapt;

  /** Whether the state has been changed without the bounds on the rates being told. */
  boolean unsettled;

  private final double[] nodes;

  RunState(StochasticModel code, Values values) {
    this.code = code;
    this.values = values;
    double[] own = values.parameters();
    parameters = Arrays.copyOf(own, own.length + code.readings.questions.size());
    x = new double[code.width + 1];
    reach = new Reach(code.tape, code.width);
    nodes = new double[code.tape.size()];
    code.tape.run(0, x, parameters, nodes);
  }

  void reset(double[] start, double from, Draws random, Progress watcher) {
    Arrays.fill(x, 0);
    System.arraycopy(start, 0, x, 0, start.length);
    t = from;
    draws = random;
    progress = watcher;
    drawn = 0;
    leapt = 0;
    blocked.clear();
    unsettled = true;
  }

  /** One of the tape's formulas, now. */
  double value(int formula) {
    code.tape.run(reach.nodesOf(formula), t, x, parameters, nodes);
    return nodes[code.tape.output(formula)];
  }

  /** Makes an event happen so many times; backwards, if that is negative. */
  void apply(int event, double times) {
    int[] states = code.changed[event];
    double[] amounts = code.amounts[event];
    for (int k = 0; k < states.length; k++) {
      x[states[k]] += times * amounts[k];
    }
  }

  /** Undoes as many of so many events as took from a state that was empty, and says how many. */
  double undoExcess(int event, double times) {
    int[] states = code.changed[event];
    double excess = 0;
    for (int k = 0; k < states.length; k++) {
      if (x[states[k]] < 0 && states[k] != code.tally) {
        excess = Math.max(excess, Math.ceil(-x[states[k]] / Math.abs(code.amounts[event][k])));
      }
    }
    if (excess > 0) {
      apply(event, -Math.copySign(excess, times));
    }
    return excess;
  }

  AnalysisException failure(String what) {
    return new AnalysisException(
        "At t = " + Numbers.significant(t, 6) + " of a stochastic run, " + what);
  }
}
