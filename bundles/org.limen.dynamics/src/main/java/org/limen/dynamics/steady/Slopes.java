package org.limen.dynamics.steady;

import java.util.List;
import org.limen.dynamics.linear.DelayedMatrix;
import org.limen.model.Model;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.solver.code.Kernel;

/** Reads the matrix off formulas that are linear in a block of a model's states, lag by lag. */
public final class Slopes {
  private final Model model;
  private final Kernel kernel;
  private final int offset;
  private final int size;

  /**
   * There is one formula for each state of the block, which runs from the offset to the last state.
   */
  public Slopes(Model model, int offset, List<Expr> formulas) {
    this.model = model;
    this.offset = offset;
    size = formulas.size();
    kernel = Kernel.compile(model, formulas);
  }

  /** A kernel's input for a state that has always been as it is. States past its end are zero. */
  public static double[] steadyInput(Model model, double[] state) {
    int states = model.states().size();
    double[] input = new double[states + model.delayedReads().size()];
    System.arraycopy(state, 0, input, 0, state.length);
    for (int read = 0; read < model.delayedReads().size(); read++) {
      input[states + read] = input[model.delayedReads().get(read).state().index()];
    }
    return input;
  }

  /** The matrix where the states before the block have always had the given values. */
  public DelayedMatrix at(double time, double[] base, double[] parameters) {
    DelayedMatrix matrix = new DelayedMatrix(size);
    forEach(time, base, parameters, matrix::add);
    return matrix;
  }

  /** Takes the entries of the matrix that are not zero. */
  @FunctionalInterface
  interface Entries {
    void accept(double lag, int row, int column, double value);
  }

  void forEach(double time, double[] base, double[] parameters, Entries entries) {
    double[] input = steadyInput(model, base);
    double[] column = new double[size];
    int states = model.states().size();
    for (int slot = offset; slot < input.length; slot++) {
      Expr.Delayed read = slot < states ? null : model.delayedReads().get(slot - states);
      int state = read == null ? slot : read.state().index();
      if (state >= offset) {
        double lag = read == null ? 0 : Lags.of(read, Evaluator.at(time, base, parameters));
        input[slot] = 1;
        kernel.evaluate(time, input, parameters, column);
        input[slot] = 0;
        for (int row = 0; row < size; row++) {
          if (column[row] != 0) {
            entries.accept(lag, row, state - offset, column[row]);
          }
        }
      }
    }
  }
}
