package org.limen.threshold;

import org.limen.model.AnalysisException;

/**
 * Without infection, a population grows without bound or vanishes. {@link Drift} may still apply.
 */
public final class DriftException extends AnalysisException {
  private static final long serialVersionUID = 1L;

  DriftException(String message) {
    super(message);
  }
}
