package org.limen.analyses.ensemble;

import java.util.List;
import org.limen.ensemble.Ensemble;
import org.limen.ensemble.output.OutputFormula;

/** Collects what a sweep's figures need as the runs come. */
@FunctionalInterface
interface SweepView extends Ensemble.Listener {
  /** Draws nothing. */
  SweepView NONE = (run, point, result) -> {};

  /** A larger grid is drawn from a sample of its runs. */
  int MOST_CELLS = 1_000_000;

  /** Outputs past this many are in the table alone. */
  int MOST_OUTPUTS = 8;

  /** Formulas that it needs besides the user's, which follow those in each result. */
  default List<OutputFormula> extras() {
    return List.of();
  }

  /** Emits the figures as they now stand. */
  default void draw() {}
}
