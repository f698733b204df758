package org.limen.solver;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.solver.code.Tape;
import org.limen.solver.method.Step;

/**
 * Catches a step that leaps over a pole just below zero. A saturated loss such as {@code I/(k + I)}
 * with a tiny {@code k} looks constant from both sides, so no error estimate sees it end.
 */
final class Poles {
  private final Tape denominators;
  private final double[] parameters;
  private final double[] before;
  private final double[] after;

  Poles(Flow flow) {
    denominators = flow.program.denominators;
    parameters = flow.parameters;
    before = new double[denominators.size()];
    after = new double[denominators.size()];
  }

  /** The denominators in these rates that depend on the state. */
  static Tape denominators(List<Expr> rates) {
    Set<Expr> varying = new HashSet<>();
    List<Expr> found = new ArrayList<>();
    for (Expr part : Exprs.parts(rates)) {
      if (part instanceof Expr.StateVar || part.children().stream().anyMatch(varying::contains)) {
        varying.add(part);
      }
      if (part instanceof Apply apply
          && apply.op() == Op.DIVIDE
          && varying.contains(apply.argument(1))) {
        found.add(apply.argument(1));
      }
    }
    return Tape.of(found);
  }

  /** Whether a state turns negative in a step, and a denominator changes sign with it. */
  boolean crossedBy(Step step) {
    boolean turnsNegative = false;
    for (int i = 0; i < step.states; i++) {
      turnsNegative |= step.after[i] < 0 && step.before[i] > Accuracy.NEGLIGIBLE;
    }
    if (!turnsNegative) {
      return false;
    }
    denominators.run(step.start, step.before, parameters, before);
    denominators.run(step.end, step.after, parameters, after);
    for (int k = 0; k < denominators.outputs(); k++) {
      int node = denominators.output(k);
      if (Math.signum(before[node]) * Math.signum(after[node]) < 0) {
        return true;
      }
    }
    return false;
  }
}
