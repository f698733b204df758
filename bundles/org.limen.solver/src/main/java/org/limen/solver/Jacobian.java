package org.limen.solver;

import org.limen.solver.code.Tape;
import org.limen.solver.code.WideArray;
import org.limen.solver.code.WideTape;
import org.limen.solver.method.Linearisation;
import org.limen.solver.method.SparsePattern;
import org.limen.solver.method.Step;

/** The Jacobian of one run's rates. A delayed read counts where it moves with the present state. */
final class Jacobian implements Linearisation {
  private static final double RELATIVE_SHIFT = 1e-8;

  private final Flow flow;
  private final JacobianCode code;
  private final double[] point;
  private final double[] values;
  private WideTape wideEntries;

  Jacobian(Flow flow, JacobianCode code) {
    this.flow = flow;
    this.code = code;
    point = new double[flow.program.width];
    values = new double[code.symbolic ? code.entries : flow.program.states];
  }

  @Override
  public SparsePattern pattern() {
    return code.pattern;
  }

  @Override
  public void addJacobian(Step step, double[] out) {
    System.arraycopy(step.before, 0, point, 0, point.length);
    if (!step.frame.isPlain()) {
      addScaled(step, out);
      return;
    }
    if (code.symbolic) {
      code.kernel.get().evaluate(step.start, point, flow.parameters, values);
    }
    int first = 0;
    for (int input = 0; input < point.length; input++) {
      int[] slots = code.slots[input];
      if (input < step.states || flow.delays.followsState(input - step.states)) {
        if (code.symbolic) {
          for (int k = 0; k < slots.length; k++) {
            out[slots[k]] += values[first + k];
          }
        } else {
          addDifferences(input, step, out);
        }
      }
      first += slots.length;
    }
  }

  private void addScaled(Step step, double[] out) {
    if (!code.symbolic) {
      for (int state = 0; state < step.states; state++) {
        addDifferences(state, step, out);
      }
      return;
    }
    Tape tape = code.tape.get();
    wideEntries = wideEntries == null ? new WideTape(tape) : wideEntries;
    double t = step.start;
    WideArray nodes = wideEntries.run(t, flow.widen(t, point).numbers(), flow.parameters);
    int entry = 0;
    for (int input = 0; input < point.length; input++) {
      boolean counts = input < step.states || flow.delays.followsState(input - step.states);
      double level = step.frame.level(JacobianCode.column(flow.program, input), t);
      for (int k = 0; k < code.rows[input].length; k++, entry++) {
        double doublings = step.frame.level(code.rows[input][k], t) - level;
        out[code.slots[input][k]] += counts ? nodes.over(tape.output(entry), 0, doublings) : 0;
      }
    }
    for (int state = 0; state < step.states; state++) {
      out[code.pattern.slot(state, state)] -= step.frame.growth(state);
    }
  }

  private void addDifferences(int input, Step step, double[] out) {
    double value = point[input];
    double size =
        Math.max(
            Math.abs(value),
            input < step.states ? step.size() * Math.abs(step.ratesBefore[input]) : 0);
    point[input] = value + RELATIVE_SHIFT * (size > Accuracy.UNDERFLOW ? size : 1);
    double shift = point[input] - value;
    if (step.frame.isPlain()) {
      flow.program.rateKernel.get().evaluate(step.start, point, flow.parameters, values);
    } else {
      flow.rates(step.start, point, values);
    }
    point[input] = value;
    int[] rows = code.rows[input];
    for (int k = 0; k < rows.length; k++) {
      out[code.slots[input][k]] += (values[rows[k]] - step.ratesBefore[rows[k]]) / shift;
    }
  }
}
