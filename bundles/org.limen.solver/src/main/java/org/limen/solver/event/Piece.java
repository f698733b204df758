package org.limen.solver.event;

import org.limen.model.data.Curve;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;

/**
 * The straight piece of a curve that a stretch of a run reads. It is held in three slots of the
 * parameter array, so the rates stay plain arithmetic, which vector code can take.
 *
 * @param slot the first of the slots, which hold the piece's level, slope and start
 */
public record Piece(Curve curve, int slot) {
  static final int SLOTS = 3;

  /** The curve at an argument that lies in the piece. */
  Expr at(Expr argument) {
    Expr level = new Expr.Param(slot, "level");
    return curve.isStepped()
        ? level
        : Algebra.add(
            level,
            Algebra.multiply(
                new Expr.Param(slot + 1, "slope"),
                Algebra.subtract(argument, new Expr.Param(slot + 2, "start"))));
  }

  void hold(long piece, double[] parameters) {
    parameters[slot] = curve.level(piece);
    parameters[slot + 1] = curve.slope(piece);
    parameters[slot + 2] = curve.start(piece);
  }
}
