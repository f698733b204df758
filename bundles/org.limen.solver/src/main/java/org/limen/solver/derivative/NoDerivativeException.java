package org.limen.solver.derivative;

import org.limen.model.AnalysisException;

/** The run is sound, but its exact derivative does not exist or cannot be computed. */
public final class NoDerivativeException extends AnalysisException {
  private static final long serialVersionUID = 1;

  NoDerivativeException(String reason) {
    super("The run has no derivative that can be computed: " + reason);
  }
}
