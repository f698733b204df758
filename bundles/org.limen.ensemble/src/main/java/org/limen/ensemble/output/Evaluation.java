package org.limen.ensemble.output;

import java.util.Arrays;
import java.util.Optional;
import org.limen.model.AnalysisException;

/** The outputs of one run. Each is a finite number, or is missing for a reason. */
public final class Evaluation {
  private final double[] values;
  private final String[] problems;

  /** Takes over the arrays; a value is NaN exactly where it has a problem. */
  Evaluation(double[] values, String[] problems) {
    this.values = values;
    this.problems = problems;
  }

  /** A run none of whose outputs exists. */
  public static Evaluation failed(int outputs, String problem) {
    double[] values = new double[outputs];
    String[] problems = new String[outputs];
    Arrays.fill(values, Double.NaN);
    Arrays.fill(problems, problem);
    return new Evaluation(values, problems);
  }

  /** The number of outputs. */
  public int size() {
    return values.length;
  }

  /** An output, or NaN if it is missing. */
  public double value(int output) {
    return values[output];
  }

  /** Why an output is missing, as a sentence. */
  public Optional<String> problem(int output) {
    return Optional.ofNullable(problems[output]);
  }

  /** An output, or an {@link AnalysisException} that says why it is missing. */
  public double require(int output) {
    if (problems[output] != null) {
      throw new AnalysisException(problems[output]);
    }
    return values[output];
  }
}
