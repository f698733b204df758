package org.limen.solver;

import org.limen.solver.code.Kernel;
import org.limen.solver.code.Tape;
import org.limen.solver.code.WideArray;
import org.limen.solver.code.WideTape;

/**
 * Formulas of a run's state that stay right where the state is too small for a double, as {@code
 * ln(I)} or the share of one strain should. Any number of threads may use one at once.
 */
public final class Readout {
  /** A product of three values above this is still a double. */
  private static final double SAFE_FACTOR = 1e-100;

  private final Tape tape;
  private final Kernel kernel;
  private final int[] inputs;

  Readout(Tape tape) {
    this.tape = tape;
    kernel = Kernel.compile(tape);
    inputs = tape.inputs();
  }

  /** Writes the value of each formula to {@code out}. */
  public void evaluate(double t, WideState x, double[] parameters, double[] out) {
    if (!readsTiny(x)) {
      kernel.evaluate(t, x.values(), parameters, out);
      return;
    }
    WideArray input = new WideArray(x.size());
    for (int index : inputs) {
      x.write(index, input, index);
    }
    WideArray nodes = new WideTape(tape).run(t, input, parameters);
    for (int k = 0; k < tape.outputs(); k++) {
      double value = nodes.value(tape.output(k));
      out[k] = Math.abs(value) < Double.MIN_NORMAL ? 0 : value;
    }
  }

  private boolean readsTiny(WideState x) {
    for (int index : inputs) {
      if (Math.abs(x.value(index)) < SAFE_FACTOR && x.signum(index) != 0) {
        return true;
      }
    }
    return false;
  }
}
