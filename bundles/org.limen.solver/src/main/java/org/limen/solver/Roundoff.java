package org.limen.solver;

import org.limen.model.expr.Op;
import org.limen.solver.code.Tape;
import org.limen.solver.method.Step;

/** Bounds the rounding error of the rates by running error analysis (Wilkinson 1963). */
final class Roundoff {
  private static final double EPSILON = Math.ulp(1.0);

  /** The error estimates sum the rates with weights of about this total size. */
  private static final double AMPLIFICATION = 4;

  private final Tape tape;
  private final double[] values;
  private final double[] errors;
  private final double[] inputErrors;

  Roundoff(Tape tape, int width) {
    this.tape = tape;
    values = new double[tape.size()];
    errors = new double[tape.size()];
    inputErrors = new double[width];
  }

  /**
   * Writes the error of each rate at the start of a step.
   *
   * @param x the true values of the states there
   * @param spread whether to add what reaches a rate through another state within the step
   */
  void measure(Step step, double[] x, double[] parameters, boolean spread, double[] out) {
    tape.run(step.start, x, parameters, values);
    for (int i = 0; i < inputErrors.length; i++) {
      inputErrors[i] = EPSILON * Math.abs(x[i]);
    }
    propagate();
    if (spread) {
      for (int i = 0; i < step.states; i++) {
        inputErrors[i] += step.size() * errors[tape.output(i)];
      }
      propagate();
    }
    for (int i = 0; i < step.states; i++) {
      out[i] = AMPLIFICATION * errors[tape.output(i)];
    }
  }

  private void propagate() {
    for (int at = 0; at < tape.size(); at++) {
      Tape.Node node = tape.node(at);
      double error = 0;
      if (node instanceof Tape.Operation operation) {
        error = inherited(operation, values[at]) + EPSILON * Math.abs(values[at]);
      } else if (node instanceof Tape.Input input) {
        error = inputErrors[input.index()];
      } else if (node instanceof Tape.Lookup lookup) {
        double shifted =
            lookup.curve().value(values[lookup.argument()] + errors[lookup.argument()]);
        error = Math.abs(shifted - values[at]) + EPSILON * Math.abs(values[at]);
      } else if (node instanceof Tape.Clock) {
        error = EPSILON * Math.abs(values[at]);
      }
      errors[at] = Double.isFinite(error) ? error : 0;
    }
  }

  private double inherited(Tape.Operation operation, double result) {
    Op op = operation.op();
    double a = values[operation.first()];
    double shiftedA = a + errors[operation.first()];
    if (op == Op.IF) {
      return errors[a != 0 ? operation.second() : operation.third()];
    }
    if (op.arity() == 1) {
      return Math.abs(op.apply(shiftedA) - result);
    }
    double b = values[operation.second()];
    return Math.abs(op.apply(shiftedA, b) - result)
        + Math.abs(op.apply(a, b + errors[operation.second()]) - result);
  }
}
