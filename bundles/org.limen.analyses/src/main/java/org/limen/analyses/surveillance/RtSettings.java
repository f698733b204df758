package org.limen.analyses.surveillance;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.limen.analyses.CommonSettings;
import org.limen.ensemble.Variation;
import org.limen.model.InputException;
import org.limen.model.TextFiles;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.surveillance.rt.NamedInterval;
import org.limen.surveillance.rt.Renewal.GammaBelief;
import org.limen.surveillance.rt.SerialInterval;

/** The settings of {@code rt}. */
final class RtSettings {
  enum Method {
    GROWTH,
    CUMULATIVE,
    RENEWAL
  }

  static final Setting<Method> METHOD =
      Setting.choice(
              "method",
              "Method",
              "growth: the trend of new cases. renewal: Cori's estimator. cumulative: the trend of the running total, for rising outbreaks only.",
              Method.class)
          .orElse("growth");

  static final Setting<SerialInterval.Parametric> SERIAL_INTERVAL =
      Setting.of(
              "serial-interval",
              "Serial interval",
              "A disease ("
                  + String.join(", ", NamedInterval.keys())
                  + "), or a mean and standard deviation in days. It is used in place of a model.",
              Setting.Kind.TEXT,
              RtSettings::serialInterval)
          .suggesting(model -> NamedInterval.keys())
          .hint("DISEASE|MEAN,SD");

  static final Setting<String> ERRORS =
      Setting.choice(
              "errors",
              "Scatter of the counts",
              "For renewal: negative-binomial widens the interval where counts scatter more than Poisson ones. poisson gives EpiEstim's, and is the default with --serial-weights.",
              "negative-binomial",
              "poisson")
          .advanced();

  static final Setting<double[]> SERIAL_WEIGHTS =
      Setting.of(
              "serial-weights",
              "Serial interval by period",
              "The probability of 0, 1, 2... periods of the counts, as a list or as the last column of a file.",
              Setting.Kind.TEXT,
              RtSettings::weights)
          .hint("0,P1,P2..|FILE")
          .advanced();

  static final Setting<Double> SUSCEPTIBLE =
      Setting.number(
              "susceptible",
              "Susceptible share",
              "The share of people who can be infected. It does not change rt.")
          .check(share -> share > 0 && share <= 1, "above 0 and at most 1")
          .orElse("1")
          .hint("SHARE");

  static final Setting<Integer> WIDTH =
      Setting.integer(
              "width",
              "Sliding width",
              "Periods in the sliding window: by default 6 weeks or 4 longer periods for growth, and 7 days or 3 longer periods for renewal. For cumulative, the shortest window: by default 10 weeks.",
              1,
              10_000)
          .advanced();

  static final Setting<Boolean> SEARCH =
      Setting.flag(
              "search",
              "Search for the end",
              "For cumulative: keep the window's start, and end it where R² is largest.")
          .advanced();

  static final Setting<Variation> VARY =
      CommonSettings.parameterRange(
              "vary",
              "Uncertain parameters",
              "Gives the range of Rt over these. For cumulative the default is each that matters and has a range in the model.")
          .repeatable()
          .advanced();

  static final Setting<GammaBelief> PRIOR =
      Setting.of(
              "prior",
              "Prior",
              "For renewal: the mean and standard deviation of the gamma prior.",
              Setting.Kind.TEXT,
              (text, request) -> pair(text, request, GammaBelief::of))
          .orElse("5,5")
          .hint("MEAN,SD")
          .advanced();

  static final Setting<String> IMPORTED =
      Setting.text(
              "imported",
              "Imported cases",
              "For renewal: the column of imported cases. --count then names the local ones.")
          .hint("COLUMN")
          .advanced();

  private static final Pattern LAST_NUMBER =
      Pattern.compile("(?:^|[,;\\s\"])(-?\\d*\\.?\\d+(?:[eE][+-]?\\d+)?)[\"\\s]*$");

  private interface OfPair<T> {
    T of(double mean, double sd);
  }

  private RtSettings() {}

  private static SerialInterval.Parametric serialInterval(String text, Request request) {
    if (text.contains(",")) {
      return pair(text, request, SerialInterval.Parametric::new);
    }
    return NamedInterval.of(text)
        .orElseThrow(
            () ->
                new InputException(
                    "Give a mean and a standard deviation, as in 17,5, or one of "
                        + String.join(", ", NamedInterval.keys())
                        + "."))
        .interval();
  }

  private static <T> T pair(String text, Request request, OfPair<T> make) {
    String[] parts = text.split(",", -1);
    if (parts.length != 2) {
      throw new InputException("Give a mean and a standard deviation, as in 17,5.");
    }
    return make.of(request.number(parts[0]), request.number(parts[1]));
  }

  private static double[] weights(String text, Request request) {
    if (text.matches("[-+\\d.eE,\\s]+")) {
      return Arrays.stream(text.split(",", -1)).mapToDouble(request::number).toArray();
    }
    Path file = request.resolve(text);
    List<String> lines =
        TextFiles.read(file)
            .lines()
            .map(line -> line.contains(";") ? line.replace(',', '.') : line)
            .toList();
    return lines.stream()
        .filter(line -> line.length() < 200)
        .flatMap(line -> LAST_NUMBER.matcher(line).results())
        .mapToDouble(match -> Double.parseDouble(match.group(1)))
        .toArray();
  }
}
