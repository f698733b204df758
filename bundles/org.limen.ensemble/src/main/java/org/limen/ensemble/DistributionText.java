package org.limen.ensemble;

import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.limen.model.InputException;
import org.limen.model.Range;
import org.limen.model.text.Assignment;

/** Reads a range or a distribution as people write it. */
final class DistributionText {
  private static final String FORMS =
      "Write LOW:HIGH, LOW to HIGH, ±20%, loguniform(low, high), normal(mean, sd, low, high),"
          + " triangular(low, mode, high), lognormal(meanlog, sdlog), gamma(shape, scale) or beta(a, b).";

  /** A colon, the word "to", two dots, or the dash that a word processor puts between numbers. */
  private static final Pattern BETWEEN =
      Pattern.compile(":|(?<=\\h)(?i:to)(?=\\h)|\\.\\.|(?<=[\\d%])–(?=[\\d.])");

  private DistributionText() {}

  static Distribution parse(String text, ToDoubleFunction<String> number) {
    String[] ends = BETWEEN.split(text, -1);
    if (ends.length == 2 && !ends[0].isBlank() && !ends[1].isBlank()) {
      return new Distribution.Uniform(
          new Range(number.applyAsDouble(ends[0].strip()), number.applyAsDouble(ends[1].strip())));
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
      case "lognormal/2" -> new Distribution.LogNormal(a[0], a[1]);
      case "gamma/2" -> new Distribution.Gamma(a[0], a[1]);
      case "beta/2" -> new Distribution.Beta(a[0], a[1]);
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
