package org.limen.surveillance.rt;

import org.limen.model.AnalysisException;

/** The counts of a window do not support an estimate. A series has a gap there. */
public final class NoEstimate extends AnalysisException {
  private static final long serialVersionUID = 1L;

  NoEstimate(String reason) {
    super(reason);
  }
}
