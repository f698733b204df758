package org.limen.solver.code;

import java.util.List;
import org.limen.model.Model;
import org.limen.model.expr.Expr;

/** Formulas compiled to bytecode. Any number of threads may use one at once. */
@FunctionalInterface
public interface Kernel {
  /**
   * Writes the value of each formula to {@code out}, which must not be one of the inputs.
   *
   * @param x the states, then the delayed reads
   * @param p the parameters
   */
  void evaluate(double t, double[] x, double[] p, double[] out);

  /** Compiles formulas of a model, whose delayed reads follow the states in the model's order. */
  static Kernel compile(Model model, List<? extends Expr> formulas) {
    return compile(Tape.of(formulas, model.states().size(), model.delayedReads()));
  }

  /** Compiles a tape. */
  static Kernel compile(Tape tape) {
    return KernelCompiler.compile(tape);
  }
}
