package org.limen.fitting;

import java.util.Arrays;
import org.limen.model.Model;
import org.limen.model.expr.Expr;
import org.limen.surveillance.Timeline;

/**
 * What one column of a file measures.
 *
 * @param isLevel whether it is the formula's value at each time, as a prevalence is; otherwise it
 *     is its integral between each time and the next, as new cases are
 * @param times in the model's unit, ascending
 */
public record Series(Expr formula, boolean isLevel, double[] times) {

  /**
   * A level stands at the first day of its period.
   *
   * @param firstTime the model's time at the start of the first period; the run starts at 0
   */
  public static Series of(
      Model model, Expr formula, boolean isLevel, double firstTime, Timeline periods) {
    double daysPerUnit = Predictions.daysPerUnit(model);
    double[] times = new double[periods.size() + (isLevel ? 0 : 1)];
    Arrays.setAll(times, i -> firstTime + periods.elapsed(i) / daysPerUnit);
    return new Series(formula, isLevel, times);
  }

  /** The number of its values. */
  public int size() {
    return times.length - (isLevel ? 0 : 1);
  }
}
