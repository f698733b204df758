package org.limen.planning;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.limen.model.InputException;
import org.limen.model.Range;
import org.limen.model.Values;

/**
 * What a search works on. A point holds a number for each unknown.
 *
 * @param margin above zero where the goal is reached; NaN counts as not reached
 * @param jumps whether the margin may jump at the edge, as that of a lasting goal does
 * @param cost to be made least
 */
public record Problem(
    Values base,
    List<Unknown> unknowns,
    ToDoubleFunction<Values> margin,
    boolean jumps,
    ToDoubleFunction<Values> cost) {
  public Problem {
    unknowns = List.copyOf(unknowns);
  }

  public Values at(double[] point) {
    return Unknown.apply(unknowns, base, point);
  }

  /** For the run with no control: each unknown goes to the end of its range that costs less. */
  public Values withLeastEffort(double[] plan) {
    double[] point = plan.clone();
    for (int i = 0; i < point.length; i++) {
      Range range = unknowns.get(i).range();
      double[] high = point.clone();
      high[i] = range.high();
      point[i] = range.low();
      point[i] = costAt(high) < costAt(point) ? range.high() : range.low();
    }
    return at(point);
  }

  public Problem withMargin(ToDoubleFunction<Values> other) {
    return new Problem(base, unknowns, other, jumps, cost);
  }

  /** A plan with its margin and its cost. */
  public Candidate judge(double[] point) {
    return new Candidate(point, marginAt(point), costAt(point));
  }

  double marginAt(double[] point) {
    return evaluate(margin, point);
  }

  /** Infinite where the cost does not exist. */
  public double costAt(double[] point) {
    double value = evaluate(cost, point);
    return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
  }

  private double evaluate(ToDoubleFunction<Values> function, double[] point) {
    try {
      return function.applyAsDouble(at(point));
    } catch (InputException impossibleValues) {
      return Double.NaN;
    }
  }
}
