package org.limen.exchange.latex;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.limen.model.Numbers;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Op;

/** Gathers the numbers and the sign of each product, as one does after differentiating by hand. */
final class Tidy {
  private final List<Expr> above = new ArrayList<>();
  private final List<Expr> below = new ArrayList<>();
  private double numerator = 1;
  private double denominator = 1;

  private Tidy() {}

  static Expr of(Expr formula) {
    if (!(formula instanceof Apply apply)) {
      return formula;
    }
    if (!isProduct(apply)) {
      return Algebra.apply(apply.op(), apply.children().stream().map(Tidy::of).toList());
    }
    Tidy product = new Tidy();
    product.gather(formula, true);
    return product.result();
  }

  private static boolean isProduct(Apply apply) {
    return apply.op() == Op.MULTIPLY || apply.op() == Op.DIVIDE || apply.op() == Op.NEGATE;
  }

  private void gather(Expr factor, boolean onTop) {
    if (factor instanceof Expr.Constant(double value)) {
      numerator *= onTop ? value : 1;
      denominator *= onTop ? 1 : value;
    } else if (!(factor instanceof Apply apply && isProduct(apply))) {
      (onTop ? above : below).add(of(factor));
    } else if (apply.op() == Op.NEGATE) {
      numerator = -numerator;
      gather(apply.argument(0), onTop);
    } else {
      gather(apply.argument(0), onTop);
      gather(apply.argument(1), onTop == (apply.op() == Op.MULTIPLY));
    }
  }

  private Expr result() {
    boolean whole = numerator % denominator == 0;
    Expr top = product(whole ? numerator / denominator : numerator, above);
    Expr size = Algebra.divide(top, product(whole ? 1 : denominator, below));
    return numerator * denominator < 0 ? Algebra.negate(size) : size;
  }

  /** Rounded, so that 0.3*0.2 prints as 0.06. */
  private static Expr product(double number, List<Expr> factors) {
    double size = Numbers.rounded(Math.abs(number), 14, RoundingMode.HALF_EVEN);
    return factors.stream().reduce(Algebra.constant(size), Algebra::multiply);
  }
}
