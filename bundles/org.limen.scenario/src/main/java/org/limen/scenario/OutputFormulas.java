package org.limen.scenario;

import org.limen.model.Progress;
import org.limen.model.Values;

/** Answers output formulas, such as {@code peak(I)} or {@code r0()}, for an installed analysis. */
@FunctionalInterface
public interface OutputFormulas {

  /**
   * The value of a formula about the run from time 0 to another. Its warnings go to the sink.
   *
   * @throws org.limen.model.InputException if the text is no formula of this model
   * @throws org.limen.model.AnalysisException if it has no value
   */
  double value(String formula, Values values, double to, Sink sink, Progress progress);
}
