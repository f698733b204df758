package org.limen.model.text;

import static org.limen.model.text.Operations.BROKEN;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.limen.model.data.Curve;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Named;

/** Turns a call of a {@code table} into a formula. */
final class TableFunctions {
  private static final int LONGEST_LABEL = 200;

  private TableFunctions() {}

  /**
   * The table at an argument. Its values may be formulas of parameters: a table is linear in them,
   * so each weighs a curve that is 1 at its point and 0 at the others.
   *
   * @param fixed resolves a formula of parameters
   */
  static Expr read(
      Syntax.Points table, Expr argument, Function<Syntax, Expr> fixed, Problems problems) {
    int count = table.xs().size();
    double[] x = new double[count];
    boolean sound = true;
    for (int k = 0; k < count; k++) {
      x[k] = number(fixed.apply(table.xs().get(k)));
      if (!Double.isFinite(x[k])) {
        problems.error(
            table.xs().get(k).span(),
            "A table's point must be a number before its colon.",
            "Only the value after the colon may use parameters.");
      } else if (k > 0 && x[k] <= x[k - 1]) {
        problems.error(
            table.xs().get(k).span(),
            "This point does not come after the one before it.",
            "List the points in rising order, each once.");
      }
      sound &= Double.isFinite(x[k]) && !(k > 0 && x[k] <= x[k - 1]);
    }
    List<Expr> values = table.ys().stream().map(fixed).toList();
    if (!sound || values.contains(BROKEN) || Operations.isBroken(argument)) {
      return BROKEN;
    }
    double[] y = new double[count];
    List<Expr> terms = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      y[k] = number(values.get(k));
      if (!Double.isFinite(y[k])) {
        y[k] = 0;
        double[] alone = new double[count];
        alone[k] = 1;
        terms.add(
            Algebra.multiply(
                values.get(k),
                new Expr.Lookup(Curve.lines(table.name() + "_" + (k + 1), x, alone), argument)));
      }
    }
    if (terms.isEmpty()) {
      return new Expr.Lookup(Curve.lines(table.name(), x, y), argument);
    }
    terms.add(new Expr.Lookup(Curve.lines(table.name() + "_0", x, y), argument));
    String label = ExprPrinter.brief(argument, LONGEST_LABEL);
    return label.length() > LONGEST_LABEL
        ? Algebra.sum(terms)
        : Named.of(table.name() + "(" + label + ")", Algebra.sum(terms));
  }

  /** The value of a formula of numbers alone, or else NaN. */
  static double number(Expr formula) {
    return Exprs.contains(
            formula, part -> part.children().isEmpty() && !(part instanceof Expr.Constant))
        ? Double.NaN
        : Evaluator.of(new double[0]).value(formula);
  }
}
