package org.limen.analyses.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.ensemble.Distribution;
import org.limen.ensemble.Factor;
import org.limen.ensemble.Variation;
import org.limen.ensemble.design.Grid;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.text.Assignment;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;

/**
 * The values of one parameter or start value, for each of which a curve is drawn.
 *
 * @param values in the order of the curves
 */
record CurveFamily(Factor factor, List<Double> values) {
  private static final int MOST_CURVES = 24;

  static final Setting<Integer> CURVES =
      Setting.integer(
              "curves", "Curves", "How many values of the family's range to draw.", 2, MOST_CURVES)
          .orElse("5");

  static final Setting<CurveFamily> FAMILY =
      Setting.of(
          "family",
          "A curve for each",
          "A parameter or start value to draw several curves for, as a=0:1, or a=0,0.5,0.9 for just those values.",
          Setting.Kind.RANGE,
          CurveFamily::parse);

  private static CurveFamily parse(String text, Request request) {
    List<String> listed = Assignment.split(text.substring(text.indexOf('=') + 1));
    if (text.contains("=") && listed.size() > 1) {
      if (listed.size() > MOST_CURVES) {
        throw new InputException("Give at most " + MOST_CURVES + " values.");
      }
      return new CurveFamily(
          Factor.named(text.substring(0, text.indexOf('=')), request.model()),
          listed.stream().map(request::number).distinct().toList());
    }
    Variation range = Variation.parse(text, request.values(), request::number);
    if (!(range.distribution() instanceof Distribution.Uniform
        || range.distribution() instanceof Distribution.LogUniform)) {
      throw new InputException("It must be a range, a loguniform range or a list of values.");
    }
    double[] values = new Grid(List.of(range), request.get(CURVES)).axis(0);
    return new CurveFamily(range.factor(), Arrays.stream(values).boxed().toList());
  }

  /** The name of a value's curve, with as many digits as tell all the curves apart. */
  String name(double value) {
    int digits =
        IntStream.rangeClosed(3, 17)
            .filter(
                n ->
                    values.stream().map(each -> Numbers.significant(each, n)).distinct().count()
                        == values.size())
            .findFirst()
            .orElseThrow();
    return factor.label() + " = " + Numbers.significant(value, digits);
  }
}
