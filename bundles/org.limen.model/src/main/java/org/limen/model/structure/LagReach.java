package org.limen.model.structure;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.model.Model;
import org.limen.model.data.Curve;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;

/** How far back a model's delays reach, where a lag may follow the time or an input. */
public final class LagReach {
  private static final int SAMPLES = 512;

  /** Room for a crest that falls between two samples. */
  private static final double MARGIN = 1.02;

  /** The span that is sampled where neither a period nor a record gives one. */
  private static final double USUAL_SPAN = 1000;

  private LagReach() {}

  public static boolean varies(Expr.Delayed read) {
    return Exprs.readsTime(read.lag());
  }

  /** The lag, or if it varies, a little more than its greatest over a period or a record. */
  public static double longest(Expr.Delayed read, Model model, double[] parameters) {
    if (!varies(read)) {
      return Evaluator.of(parameters).value(read.lag());
    }
    double span = model.period().map(Evaluator.of(parameters)::value).orElse(USUAL_SPAN);
    DoubleStream knots =
        Exprs.find(List.of(read.lag()), Expr.Lookup.class).stream()
            .filter(lookup -> lookup.argument() instanceof Expr.Time)
            .flatMapToDouble(lookup -> knots(lookup.curve()));
    return MARGIN
        * DoubleStream.concat(
                IntStream.range(0, SAMPLES).mapToDouble(k -> span * k / SAMPLES), knots)
            .map(time -> Evaluator.at(time, new double[0], parameters).value(read.lag()))
            .max()
            .orElseThrow();
  }

  private static DoubleStream knots(Curve curve) {
    return IntStream.range(0, curve.size()).mapToDouble(curve::start);
  }
}
