package org.limen.scenario.run;

import org.limen.model.AnalysisException;
import org.limen.model.InputException;

/**
 * Why some work stopped, in words for the user.
 *
 * @param cause what was thrown, for a log
 */
public record Failure(Kind kind, String message, Throwable cause) {

  /** Whose move it is. */
  public enum Kind {
    /** The user's input is at fault. */
    BAD_INPUT,
    /** The analysis failed or does not apply. */
    NO_ANSWER,
    /** Limen is at fault. */
    DEFECT
  }

  /** Puts what was thrown into words. */
  public static Failure of(Throwable cause) {
    return switch (cause) {
      case InputException bad -> new Failure(Kind.BAD_INPUT, bad.getMessage(), cause);
      case AnalysisException failed when failed.isBadInput() ->
          new Failure(Kind.BAD_INPUT, failed.getMessage(), cause);
      case AnalysisException failed -> new Failure(Kind.NO_ANSWER, failed.getMessage(), cause);
      case OutOfMemoryError full ->
          new Failure(
              Kind.NO_ANSWER,
              "There is not enough memory for this. Ask for less, or give Java more with -Xmx.",
              cause);
      default -> new Failure(Kind.DEFECT, describeDefect(cause), cause);
    };
  }

  private static String describeDefect(Throwable cause) {
    String detail = cause.getMessage() == null ? "" : ": " + cause.getMessage();
    return "This is a fault in Limen, not in your input ("
        + cause.getClass().getSimpleName()
        + detail
        + "). Please report it with the files that caused it.";
  }
}
