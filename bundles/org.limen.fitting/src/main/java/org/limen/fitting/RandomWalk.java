package org.limen.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.limen.ensemble.Factor;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.Parameter;
import org.limen.model.Values;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Op;
import org.limen.model.structure.TimeVarying;

/**
 * A parameter that drifts: its logarithm takes one smooth, normally distributed step in each span
 * of time. The parameter itself is the value at the end, which is the one that bears on today.
 *
 * @param values those of a model that has the steps as further parameters
 * @param steps the unknowns of those, in order of time
 * @param course the parameter over time, a formula of that model
 * @param rewrite turns the first model's formulas into that one's
 */
public record RandomWalk(
    Values values, List<Unknown> steps, Expr course, UnaryOperator<Expr> rewrite) {
  /** The most steps. */
  public static final int MOST = 24;

  /**
   * @param deviation of the logarithm in one step
   */
  public static RandomWalk of(
      Values plain, int parameter, double from, double to, int count, double deviation) {
    Model model = plain.model();
    ModelBuilder builder = model.toBuilder();
    String name = model.parameterNames().get(parameter);
    double span = (to - from) / count;
    List<Unknown> steps = new ArrayList<>();
    List<Expr> terms = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Expr.Param step = builder.addParameter(Parameter.of("step " + (k + 1) + " of " + name, 0));
      steps.add(Unknown.step(new Factor(step.name(), false, step.index()), deviation));
      double middle = from + (k + 0.5) * span;
      terms.add(
          Algebra.multiply(
              step,
              Algebra.subtract(
                  rise(Expr.TIME, middle, span), rise(Algebra.constant(to), middle, span))));
    }
    Expr course =
        Algebra.multiply(
            model.parameterReference(parameter), Algebra.apply(Op.EXP, Algebra.sum(terms)));
    TimeVarying varying = new TimeVarying(plain, Map.of(parameter, course));
    return new RandomWalk(plain.inModel(varying.rewrite(builder).build()), steps, course, varying);
  }

  /**
   * Rises by 1 around the middle of a span, so that equal steps add up to nearly a straight line.
   */
  private static Expr rise(Expr time, double middle, double span) {
    Expr within =
        Algebra.multiply(
            Algebra.constant(1.5 / span), Algebra.subtract(time, Algebra.constant(middle)));
    return Algebra.multiply(Algebra.constant(0.5), Algebra.apply(Op.TANH, within));
  }
}
