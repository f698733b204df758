package org.limen.model;

/**
 * An analysis failed or does not apply. The message says why, and is shown to the user as it is.
 */
public class AnalysisException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public AnalysisException(String message) {
    super(message);
  }

  public AnalysisException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Whether the cause is an impossible value that showed only once the work had begun. */
  public boolean isBadInput() {
    return false;
  }
}
