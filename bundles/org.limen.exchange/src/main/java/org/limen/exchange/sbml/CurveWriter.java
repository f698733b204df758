package org.limen.exchange.sbml;

import org.limen.model.data.Curve;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Op;

/** SBML has no tables, so a curve is written as a balanced tree of conditions on its argument. */
final class CurveWriter {
  private CurveWriter() {}

  /** Where in its first period a curve that repeats is read; any other, at the argument itself. */
  static Expr inFirstPeriod(Expr.Lookup lookup) {
    Curve curve = lookup.curve();
    Expr first = Algebra.constant(curve.start(0));
    return curve.period() == 0
        ? lookup.argument()
        : Algebra.add(
            first,
            Apply.of(
                Op.MOD,
                Algebra.subtract(lookup.argument(), first),
                Algebra.constant(curve.period())));
  }

  static Expr formula(Curve curve, Expr x) {
    return pieces(curve, curve.period() > 0 ? 0 : -1, curve.size() - 1, x);
  }

  private static Expr pieces(Curve curve, int first, int last, Expr x) {
    if (first == last) {
      Expr run = Algebra.subtract(x, Algebra.constant(curve.start(first)));
      return Algebra.add(
          Algebra.constant(curve.level(first)),
          Algebra.multiply(Algebra.constant(curve.slope(first)), run));
    }
    int middle = (first + last + 1) / 2;
    return Algebra.choose(
        Apply.of(Op.LESS, x, Algebra.constant(curve.start(middle))),
        pieces(curve, first, middle - 1, x),
        pieces(curve, middle, last, x));
  }
}
