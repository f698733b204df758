package org.limen.solver.event;

import java.util.List;
import org.limen.model.expr.Expr;
import org.limen.solver.code.Tape;

/**
 * A place where a formula jumps or bends as its guard passes a level.
 *
 * @param source the part of the model that it stands for, for messages
 * @param slot the entry of the parameter array that holds its mode
 * @param level its guard, with inner switches replaced by their modes
 * @param guard the same as a tape
 * @param guardAndSlope the guard and its rate of change, with the inputs' slopes after the inputs
 * @param inputs the states and delayed reads that the guard uses
 * @param continuous whether the formula only bends there, so that it cannot chatter
 * @param pieces the curves whose pieces it counts, from 1
 */
public record Switch(
    Expr source,
    Kind kind,
    int slot,
    Expr level,
    Tape guard,
    Tape guardAndSlope,
    int[] inputs,
    boolean continuous,
    List<Piece> pieces) {
  /** The mode of a continuous switch that is no longer watched. */
  static final double RETIRED = -1;

  /** How the guard gives the mode. Each way is monotone. */
  public enum Kind {
    POSITIVE,
    NOT_NEGATIVE,
    SIGN,
    FLOOR;

    /** The mode for this value of the guard. */
    double mode(double guard) {
      // Adding 0 makes -0.0 and 0.0 one mode.
      return switch (this) {
        case POSITIVE -> guard > 0 ? 1 : 0;
        case NOT_NEGATIVE -> guard >= 0 ? 1 : 0;
        case SIGN -> Math.signum(guard) + 0.0;
        case FLOOR -> Math.floor(guard) + 0.0;
      };
    }
  }
}
