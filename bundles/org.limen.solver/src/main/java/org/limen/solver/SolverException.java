package org.limen.solver;

import org.limen.model.AnalysisException;

/** A run could not go on. The message names the state, formula or pulse, and the time. */
public final class SolverException extends AnalysisException {
  private static final long serialVersionUID = 1L;

  private final Reason reason;
  private final String subject;
  private final double time;

  /** The kind of failure, by which the failures of many runs can be counted. */
  public enum Reason {
    /** A formula is not a finite number. */
    UNDEFINED,
    /** A state grows without bound, or changes too fast to follow. */
    BLOW_UP,
    /** A condition or a pulse keeps switching while no time passes. */
    CHATTER,
    /** A period, a count, a pulse time or a delay has an impossible value, or an input has none. */
    BAD_TIMING,
    /** The run would take too many steps or too much memory. */
    TOO_MUCH_WORK
  }

  SolverException(Reason reason, String subject, double time, String message) {
    super(message);
    this.reason = reason;
    this.subject = subject;
    this.time = time;
  }

  public Reason reason() {
    return reason;
  }

  @Override
  public boolean isBadInput() {
    return reason == Reason.BAD_TIMING;
  }

  /** The state, formula or pulse at fault. */
  public String subject() {
    return subject;
  }

  /** The time that the run had reached. */
  public double time() {
    return time;
  }
}
