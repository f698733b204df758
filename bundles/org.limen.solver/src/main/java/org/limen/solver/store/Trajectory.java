package org.limen.solver.store;

import java.util.List;
import org.limen.solver.method.Polynomial;

/**
 * A whole run. The arrays are shared, and must not be changed.
 *
 * @param first the start, before any pulse
 * @param last the end, after any pulse
 * @param stages how many {@link Stages} it had
 * @param tolerance the relative tolerance of its steps
 */
public record Trajectory(
    double from,
    double to,
    Jump.Point first,
    Jump.Point last,
    List<Piece> pieces,
    List<Jump> jumps,
    int stages,
    double tolerance) {

  /**
   * One step.
   *
   * @param parameters the model's, then the solver's own constants and modes
   * @param stiff whether the implicit method took it
   */
  public record Piece(
      double start, double end, Polynomial states, double[] parameters, int stage, boolean stiff) {

    /** A state's true value. */
    public double value(int state, double t) {
      return states.frame().value(state, t, states.value(state, t));
    }

    /** A state's rate of change. */
    public double slope(int state, double t) {
      double stored = states.slope(state, t);
      return states.frame().scales(state)
          ? states
              .frame()
              .value(state, t, stored + states.frame().growth(state) * states.value(state, t))
          : stored;
    }
  }

  /** The last step that starts at or before a time; the first for an earlier time. */
  public Piece pieceAt(double t) {
    int low = 0;
    int high = pieces.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (pieces.get(middle).start() <= t) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return pieces.get(low);
  }
}
