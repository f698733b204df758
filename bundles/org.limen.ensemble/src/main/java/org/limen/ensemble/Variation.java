package org.limen.ensemble;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Range;
import org.limen.model.Values;

/** A factor and the values that it takes, as {@code --vary} gives them. */
public record Variation(Factor factor, Distribution distribution) {
  private static final Pattern EITHER_SIDE = Pattern.compile("(?:±|\\+/?[-−])(.+)");
  private static final MathContext TIDY = new MathContext(15);

  /**
   * Reads {@code a=0:1}, {@code a=±20%}, {@code a=normal(0.4,0.1,0,1)} and the like. A bare name
   * takes the range that the model gives.
   *
   * @param number reads one number, which may be a formula
   */
  public static Variation parse(String text, Values values, ToDoubleFunction<String> number) {
    int equals = text.indexOf('=');
    Factor factor = Factor.named(equals < 0 ? text : text.substring(0, equals), values.model());
    if (equals < 0) {
      return new Variation(factor, new Distribution.Uniform(declaredRange(factor, values.model())));
    }
    String spread = text.substring(equals + 1).strip();
    return new Variation(
        factor,
        eitherSide(spread, factor.in(values), number)
            .<Distribution>map(Distribution.Uniform::new)
            .orElseGet(() -> Distribution.parse(spread, number)));
  }

  /** Whether a text is {@code ±20%} or the like, with no name. */
  public static boolean isEitherSide(String text) {
    return EITHER_SIDE.matcher(text).matches();
  }

  /** The range of {@code ±20%} or {@code ±0.1} around a value, if the text is of that form. */
  private static Optional<Range> eitherSide(
      String text, double value, ToDoubleFunction<String> number) {
    Matcher form = EITHER_SIDE.matcher(text);
    if (!form.matches()) {
      return Optional.empty();
    }
    double amount = number.applyAsDouble(form.group(1).strip());
    double reach = Math.abs(text.endsWith("%") ? amount * value : amount);
    return Optional.of(new Range(tidy(value - reach), tidy(value + reach)));
  }

  /** Without the rounding error of the sum, so that 0.3 ± 20% is the same study as 0.24:0.36. */
  private static double tidy(double end) {
    return Double.isFinite(end) ? BigDecimal.valueOf(end).round(TIDY).doubleValue() : end;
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
}
