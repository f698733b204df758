package org.limen.analyses.ensemble;

import org.limen.ensemble.Ensemble;
import org.limen.model.Progress;

/** Collects what a sweep's figures need as the runs come. */
@FunctionalInterface
interface SweepView extends Ensemble.Listener {
  /** Draws nothing. */
  SweepView NONE = (run, point, result) -> {};

  /** A larger grid is drawn from a sample of its runs. */
  int MOST_CELLS = 1_000_000;

  /** Outputs past this many are in the table alone. */
  int MOST_OUTPUTS = 8;

  /** Adds what takes further work, once every row is out. */
  default void complete(Progress progress) {}

  /** Emits the figures as they now stand. */
  default void draw() {}
}
