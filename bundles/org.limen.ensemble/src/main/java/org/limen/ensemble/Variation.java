package org.limen.ensemble;

import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Range;
import org.limen.model.text.Assignment;

/** A factor and the values that it takes, as {@code --vary} gives them. */
public record Variation(Factor factor, Distribution distribution) {
  private static final String FORMS =
      "Write LOW:HIGH, loguniform(low, high), normal(mean, sd, low, high) or"
          + " triangular(low, mode, high).";

  /**
   * Reads {@code a=0:1}, {@code a=normal(0.4,0.1,0,1)} and the like. A bare name takes the range
   * that the model gives.
   *
   * @param number reads one number, which may be a formula
   */
  public static Variation parse(String text, Model model, ToDoubleFunction<String> number) {
    int equals = text.indexOf('=');
    Factor factor = Factor.named(equals < 0 ? text : text.substring(0, equals), model);
    return new Variation(
        factor,
        equals < 0
            ? new Distribution.Uniform(declaredRange(factor, model))
            : distribution(text.substring(equals + 1).strip(), number));
  }

  /** The name of the parameter or state. */
  public String name() {
    return factor.name();
  }

  /** The least and the greatest value. */
  public Range range() {
    return distribution.range();
  }

  private static Range declaredRange(Factor factor, Model model) {
    String problem =
        "The model gives no range for "
            + factor.label()
            + ". Write "
            + factor.name()
            + "=LOW:HIGH.";
    if (factor.isStart()) {
      throw new InputException(problem);
    }
    return model
        .parameters()
        .get(factor.index())
        .range()
        .orElseThrow(() -> new InputException(problem));
  }

  private static Distribution distribution(String text, ToDoubleFunction<String> number) {
    String[] ends = text.split(":", -1);
    if (ends.length == 2 && !ends[0].isBlank() && !ends[1].isBlank()) {
      return new Distribution.Uniform(
          new Range(number.applyAsDouble(ends[0]), number.applyAsDouble(ends[1])));
    }
    int open = text.indexOf('(');
    if (open < 0 || !text.endsWith(")")) {
      throw new InputException(FORMS);
    }
    String shape = text.substring(0, open).strip().toLowerCase(Locale.ROOT);
    double[] a =
        Assignment.split(text.substring(open + 1, text.length() - 1)).stream()
            .mapToDouble(each -> endOrNumber(each.strip(), number))
            .toArray();
    return switch (shape + "/" + a.length) {
      case "uniform/2" -> new Distribution.Uniform(new Range(a[0], a[1]));
      case "loguniform/2" -> new Distribution.LogUniform(new Range(a[0], a[1]));
      case "triangular/3" -> new Distribution.Triangular(new Range(a[0], a[2]), a[1]);
      case "normal/4" -> normal(a[0], a[1], new Range(a[2], a[3]));
      case "normal/2" ->
          normal(a[0], a[1], new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
      default -> throw new InputException(FORMS);
    };
  }

  private static Distribution normal(double mean, double deviation, Range range) {
    if (!Double.isFinite(mean + deviation)) {
      throw new InputException("The mean and the standard deviation must be finite.");
    }
    return new Distribution.Normal(mean, deviation, range);
  }

  private static double endOrNumber(String text, ToDoubleFunction<String> number) {
    return switch (text) {
      case "inf" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      default -> number.applyAsDouble(text);
    };
  }
}
