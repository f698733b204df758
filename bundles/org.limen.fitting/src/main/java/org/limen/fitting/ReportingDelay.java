package org.limen.fitting;

import org.limen.model.ModelBuilder;
import org.limen.model.State;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;

/**
 * The time from a case to its report: a gamma distribution, as a chain of equal stages.
 *
 * @param mean in the model's unit, a formula of parameters
 */
public record ReportingDelay(Expr mean, int stages) {
  public static final ReportingDelay NONE = new ReportingDelay(Expr.ZERO, 0);

  private static final int MOST_STAGES = 25;

  /** The chain whose standard deviation is nearest to this share of its mean. */
  public static ReportingDelay of(Expr mean, double spread) {
    return new ReportingDelay(mean, Math.clamp(Math.round(1 / (spread * spread)), 1, MOST_STAGES));
  }

  /** Adds the stages to a model that has so many states, and returns the rate of reports. */
  Expr reports(Expr cases, ModelBuilder model, int states) {
    Expr flow = cases;
    for (int stage = 0; stage < stages; stage++) {
      Expr.StateVar waiting = new Expr.StateVar(states + stage, "unreported " + (states + stage));
      Expr leaving = Algebra.multiply(Algebra.divide(Algebra.constant(stages), mean), waiting);
      model.addState(State.of(waiting.name(), Algebra.subtract(flow, leaving)));
      flow = leaving;
    }
    return flow;
  }
}
