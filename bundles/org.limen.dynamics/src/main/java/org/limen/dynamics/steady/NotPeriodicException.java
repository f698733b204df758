package org.limen.dynamics.steady;

import org.limen.model.AnalysisException;

/** A pulse that ends or is triggered leaves the model with no long run that repeats. */
public final class NotPeriodicException extends AnalysisException {
  private static final long serialVersionUID = 1L;

  NotPeriodicException(String obstacle) {
    super("The model does not repeat itself on a schedule: " + obstacle + ".");
  }
}
