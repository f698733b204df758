package org.limen.ensemble.output;

import java.util.List;
import org.limen.model.Progress;
import org.limen.model.Values;

/** Turns values into numbers, on one thread. A run's result depends on that run alone. */
public interface RunEvaluator {

  /** How many numbers a run gives. */
  int size();

  /** Says how many runs are to come, which decides whether faster code is worth making. */
  default void expect(long runs) {}

  /** The result of each run, in order. Only cancellation is thrown. */
  List<Evaluation> evaluateAll(List<Values> runs, Progress progress);
}
