package org.limen.ensemble.output;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.limen.model.AnalysisException;

/** The outputs of one run. Each is a finite number, or is missing for a reason. */
public final class Evaluation {
  private final double[] values;
  private final Gap[] gaps;
  private final List<String> warnings;

  /**
   * Why a value is missing.
   *
   * @param reason a sentence
   * @param failure false where "none" is the answer, as for a condition that never comes true
   */
  public record Gap(String reason, boolean failure) {}

  /** Takes over the arrays; a value is NaN exactly where it has a gap. */
  Evaluation(double[] values, Gap[] gaps, List<String> warnings) {
    this.values = values;
    this.gaps = gaps;
    this.warnings = warnings;
  }

  /** A run none of whose outputs exists. */
  public static Evaluation failed(int outputs, String reason) {
    double[] values = new double[outputs];
    Arrays.fill(values, Double.NaN);
    return of(values, reason);
  }

  /** These values, of which those that are not finite failed for one reason. */
  public static Evaluation of(double[] values, String reason) {
    double[] finite = values.clone();
    Gap[] gaps = new Gap[values.length];
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        finite[i] = Double.NaN;
        gaps[i] = new Gap(reason, true);
      }
    }
    return new Evaluation(finite, gaps, List.of());
  }

  /** An output, or NaN if it is missing. */
  public double value(int output) {
    return values[output];
  }

  /** Why an output is missing, if it is. */
  public Optional<Gap> gap(int output) {
    return Optional.ofNullable(gaps[output]);
  }

  /** Why an output is missing, as a sentence. */
  public Optional<String> problem(int output) {
    return gap(output).map(Gap::reason);
  }

  /** An output, or an {@link AnalysisException} that says why it is missing. */
  public double require(int output) {
    if (gaps[output] != null) {
      throw new AnalysisException(gaps[output].reason());
    }
    return values[output];
  }

  /** What may make the values wrong, such as a compartment that turned negative. */
  public List<String> warnings() {
    return warnings;
  }
}
