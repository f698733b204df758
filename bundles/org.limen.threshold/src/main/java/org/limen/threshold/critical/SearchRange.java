package org.limen.threshold.critical;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.limen.model.Model;
import org.limen.model.Range;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.model.data.Records;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.model.index.Wholes;

/** The values over which to search a control. */
public final class SearchRange {
  private static final int GUESSED_RATIO = 20;

  private SearchRange() {}

  /** Its own range, widened to its present value, or a guess. */
  public static Range of(Values values, int parameter) {
    double now = values.parameter(parameter);
    Model model = values.model();
    Range range =
        model.parameters().get(parameter).range().orElseGet(() -> guessed(model, parameter, now));
    return Double.isFinite(now)
        ? new Range(Math.min(range.low(), now), Math.max(range.high(), now))
        : range;
  }

  /** Whether the model takes the parameter from 1, as it does with a share. */
  public static boolean isShare(Model model, int parameter) {
    List<Expr> formulas = new ArrayList<>(model.dynamics());
    model.parameters().forEach(each -> formulas.add(each.value()));
    Set<Expr> parts = Set.copyOf(Exprs.parts(formulas));
    return IntStream.concat(
            IntStream.of(parameter), IntStream.of(Wholes.of(model).members(parameter)))
        .anyMatch(
            each ->
                parts.contains(Apply.of(Op.SUBTRACT, Expr.ONE, model.parameterReference(each))));
  }

  private static Range guessed(Model model, int parameter, double now) {
    if (now == 0 || !Double.isFinite(now) || isShare(model, parameter)) {
      return new Range(0, 1);
    }
    // Through whole seasons, a period near zero means millions of pulses.
    double least =
        (model.period().isPresent() || !Records.of(model).isEmpty())
                && isPulsePeriod(model, parameter)
            ? now / GUESSED_RATIO
            : 0;
    return new Range(Math.min(least, GUESSED_RATIO * now), Math.max(least, GUESSED_RATIO * now));
  }

  private static boolean isPulsePeriod(Model model, int parameter) {
    return model.pulses().stream()
        .anyMatch(
            pulse ->
                pulse.schedule() instanceof Schedule.Every every
                    && every.period().equals(model.parameterReference(parameter)));
  }
}
